using QapSharp.Search.Annealing;

namespace QapSharp.Search.Memetic;

/// <summary>
/// What a run has to spend, and how much is gone, in units of work. With a swap limit it never looks at the clock, so that
/// such a run repeats exactly.
/// </summary>
internal sealed class Budget
{
    private const int SparseTrialsPerSwap = 30;

    private readonly Run run;
    private readonly double perSwap;
    private readonly bool usesClock, usesSwaps;
    private double charged;

    public Budget(Run run, WorkModel model)
    {
        this.run = run;
        Stop limits = run.Referee.Limits;
        perSwap = DirectAnnealer.Suits(run.Instance) ? SparseTrialsPerSwap * DirectAnnealer.TrialWork(run.Instance) : model.TableSwap;
        double byTime = (limits.Time?.TotalSeconds ?? double.PositiveInfinity) * PerSecond, bySwaps = (limits.Iterations - run.Referee.Swaps ?? double.PositiveInfinity) * perSwap;
        (Total, usesClock, usesSwaps) = (Math.Min(byTime, bySwaps), limits is { Time: not null, Iterations: null }, bySwaps < byTime);
    }

    /// <summary>Infinite if neither time nor swaps are limited.</summary>
    public double Total { get; }

    public double Spent => usesClock ? run.Referee.Elapsed.TotalSeconds * PerSecond : charged;

    /// <summary>When the time is up, if the clock counts.</summary>
    public TimeSpan? Deadline => usesClock ? run.Referee.Limits.Time : null;

    private double PerSecond => WorkModel.PerSecond * run.Threads;

    public void Charge(double work, long swaps) => charged += usesSwaps ? swaps * perSwap : work;
}
