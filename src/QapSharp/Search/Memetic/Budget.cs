namespace QapSharp.Search.Memetic;

/// <summary>
/// What a run has to spend, and how much is gone, in units of work. With a limit on swaps or effort it never looks at
/// the clock, so that such a run repeats exactly.
/// </summary>
internal sealed class Budget
{
    private readonly Run run;
    private readonly double workPerSwap;
    private readonly bool usesClock, usesSwaps;
    private double charged;

    public Budget(Run run, double workPerSwap)
    {
        this.run = run;
        this.workPerSwap = workPerSwap;
        Stop limits = run.Referee.Limits;
        double byTime = WorkModel.WithinTime(limits) * run.Threads;
        double bySwaps = (limits.Iterations - run.Referee.Swaps ?? double.PositiveInfinity) * workPerSwap;
        Total = Math.Min(byTime, bySwaps);
        usesClock = limits is { Time: not null, Iterations: null } && limits.Time == limits.Duration;
        usesSwaps = bySwaps < byTime;
    }

    /// <summary>Infinite if neither time nor swaps are limited.</summary>
    public double Total { get; }

    public double Spent => usesClock ? run.Referee.Elapsed.TotalSeconds * WorkModel.PerSecond * run.Threads : charged;

    public bool IsEffortSpent => !usesClock && !usesSwaps && run.Referee.Limits.Effort is not null && charged >= Total;

    /// <summary>When the time is up, if the clock counts.</summary>
    public TimeSpan? Deadline => usesClock ? run.Referee.Limits.Time : null;

    public void Charge(double work, long swaps) => charged += usesSwaps ? swaps * workPerSwap : work;
}
