namespace QapSharp.Cluster;

/// <summary>The work that a client has for the cluster: a batch, or the islands of one solve. Calls come one at a time.</summary>
internal interface IErrands
{
    bool IsComplete { get; }

    /// <summary>Whether running jobs should end now and report.</summary>
    bool WindUp => false;

    /// <summary>More jobs for a worker that already holds some. <paramref name="team"/> is every worker, this one included.</summary>
    List<Job> Take(WorkerInfo worker, int holding, IReadOnlyCollection<WorkerInfo> team);

    PackedProblem ProblemOf(string hash);

    void Finished(Job job, Studies.RunOutcome outcome);

    /// <summary>The job's worker is gone.</summary>
    void Lost(Job job);

    /// <summary>Hears an island's best, and gives a better layout for it, if there is one.</summary>
    int[]? Trade(IslandNews news) => null;

    /// <summary>Called about twenty times a second.</summary>
    void Tick()
    {
    }
}
