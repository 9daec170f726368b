using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;

namespace QapSharp.Cluster;

/// <summary>One client's jobs on a worker. A result is kept until the client says that it has it.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The token source has no timer, and searches may outlive the session.")]
internal sealed class Session
{
    private readonly Lock gate = new();
    private readonly CancellationTokenSource cancellation = new();
    private readonly Dictionary<long, JobResult?> jobs = [];
    private TaskCompletionSource anyResult = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private byte[] upload = [];
    private int[]? immigrant;
    private volatile IslandNews? news;

    public Stopwatch Silence { get; } = Stopwatch.StartNew();

    public Task AnyResult
    {
        get
        {
            lock (gate)
            {
                anyResult = anyResult.Task.IsCompleted ? new(TaskCreationOptions.RunContinuationsAsynchronously) : anyResult;
                return jobs.Values.Any(result => result is not null) ? Task.CompletedTask : anyResult.Task;
            }
        }
    }

    /// <summary>Gives the whole upload once its last piece is in.</summary>
    public byte[]? Collect(int offset, int total, byte[] piece)
    {
        byte[] whole = offset == 0 ? new byte[total] : upload;
        piece.CopyTo(whole, offset);
        upload = offset + piece.Length < total ? whole : [];
        return upload.Length == 0 ? whole : null;
    }

    public void Hear(Ask ask)
    {
        lock (gate)
        {
            Array.ForEach(ask.Received, id => jobs.Remove(id));
            immigrant = ask.Immigrant ?? immigrant;
        }

        if (ask.WindUp)
        {
            cancellation.Cancel();
        }
    }

    /// <summary>Says whether the job is new.</summary>
    public bool Accept(Job job)
    {
        lock (gate)
        {
            return jobs.TryAdd(job.Id, null);
        }
    }

    public void Run(Job job, Lazy<Problem> problem)
    {
        JobResult result;
        try
        {
            SolveOptions island = new() { Threads = job.Threads, Start = job.Start, Progress = new Herald(this, job.Id), Immigrants = () => Interlocked.Exchange(ref immigrant, null) };
            result = new JobResult(job.Id, job.Request.Execute(problem.Value, job.IsIsland ? island : null, cancellation.Token), null);
        }
        catch (Exception error)
        {
            // One job's failure is for its client to hear of, and must not end the worker.
            result = new JobResult(job.Id, null, error.Message);
        }

        lock (gate)
        {
            jobs[job.Id] = result;
            anyResult.TrySetResult();
        }
    }

    public Tell Report(string[] missingProblems)
    {
        lock (gate)
        {
            return new Tell([.. jobs.Values.OfType<JobResult>()], [.. jobs.Keys], missingProblems, news);
        }
    }

    /// <summary>Stops every job, and says how many were unfinished.</summary>
    public int Abandon()
    {
        lock (gate)
        {
            cancellation.Cancel();
            return jobs.Values.Count(result => result is null);
        }
    }

    private sealed class Herald(Session session, long id) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => session.news = new IslandNews(id, value.Cost, [.. value.Permutation], value.Iterations);
    }
}
