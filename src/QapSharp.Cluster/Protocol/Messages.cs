using System.Text.Json.Serialization;
using QapSharp.Studies;

namespace QapSharp.Cluster;

internal sealed record WorkerInfo(string Version, int Threads, string Machine);

/// <summary>A run for a worker. An island reports its progress and takes immigrants.</summary>
internal sealed record Job(long Id, string ProblemHash, RunRequest Request, int Threads = 1, bool IsIsland = false, int[]? Start = null);

/// <summary>
/// From a client: the jobs that the worker is not known to hold, the results that arrived, a layout for its island, and
/// whether to end every job now and report it.
/// </summary>
internal sealed record Ask(Job[] Jobs, long[] Received, int[]? Immigrant, bool WindUp);

/// <summary>From a worker: every result not yet received, the jobs that it holds, the problems that it lacks, and its island's best.</summary>
internal sealed record Tell(JobResult[] Results, long[] Holding, string[] MissingProblems, IslandNews? News);

internal sealed record JobResult(long Id, RunOutcome? Outcome, string? Failure);

internal sealed record IslandNews(long Id, decimal Cost, int[] Permutation, long Iterations);

[JsonSerializable(typeof(WorkerInfo))]
[JsonSerializable(typeof(Ask))]
[JsonSerializable(typeof(Tell))]
internal sealed partial class Wire : JsonSerializerContext;
