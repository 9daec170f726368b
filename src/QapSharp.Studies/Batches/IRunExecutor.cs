namespace QapSharp.Studies;

/// <summary>Somewhere to make runs: this machine or a cluster.</summary>
internal interface IRunExecutor
{
    /// <summary>The hardware that made the runs, for the folder's record.</summary>
    IReadOnlyCollection<string> Machines { get; }

    /// <summary>Calls <paramref name="finished"/> once for each job, from any thread. Returns early if cancelled, and reports no run that was cut short.</summary>
    void Execute(IReadOnlyList<RunJob> jobs, Action<RunJob, RunOutcome> finished, CancellationToken cancellation);
}
