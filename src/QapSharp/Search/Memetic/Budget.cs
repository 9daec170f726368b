namespace QapSharp.Search.Memetic;

/// <summary>
/// What a run has to spend, and how much is gone. A timed run counts nanoseconds of its threads, and measures how much
/// work they buy. Any other counts work and never looks at the clock, so that it repeats exactly.
/// </summary>
internal sealed class Budget
{
    // A limit of a few swaps is no reason to go without the cheaper starts, which make none.
    private const double LeastWorkForStarts = 1.5e8;

    private readonly Run run;
    private readonly Speedometer speedometer = new();
    private readonly double workPerSwap;
    private readonly bool usesSwaps;
    private double charged, chargedForStarts, probedSpeed;

    public Budget(Run run, double workPerSwap)
    {
        this.run = run;
        this.workPerSwap = workPerSwap;
        Stop limits = run.Stopping.Limits;
        // The clock shows what a simpler problem has spent. Without it, that is taken off here.
        double share = limits.Deadline is null ? run.ShareLeft : 1;
        double byTime = share * WorkModel.WithinTime(limits) * run.Threads;
        double bySwaps = (limits.Iterations - run.Stopping.Swaps ?? double.PositiveInfinity) * workPerSwap;
        Total = Math.Min(byTime, bySwaps);
        Deadline = limits.Deadline;
        usesSwaps = bySwaps < byTime;
    }

    /// <summary>Infinite if neither time nor swaps are limited.</summary>
    public double Total { get; }

    public double Spent => UsesClock ? run.Stopping.Elapsed.TotalNanoseconds * run.Threads : charged;

    /// <summary>When the time is up, if the clock counts.</summary>
    public TimeSpan? Deadline { get; }

    /// <summary>The work that one unit of the budget buys.</summary>
    public double Speed => UsesClock ? speedometer.Speed : 1;

    /// <summary>The work of a thread, of which a start's try may take a share.</summary>
    public double WorkOfAThread =>
        Math.Min(Left / run.Threads, WorkModel.ForPreparation(run.Stopping.Limits)) * SpeedOfStarts;

    /// <summary>Under a limit on swaps, the starts together may work as much again as the swaps.</summary>
    public double WorkLeftForStarts =>
        usesSwaps ? Math.Max(Total, LeastWorkForStarts) - chargedForStarts : Left * SpeedOfStarts;

    public bool IsEffortSpent => !UsesClock && !usesSwaps && run.Stopping.Limits.Effort is not null && charged >= Total;

    private bool UsesClock => Deadline is not null;

    private double Left => Math.Max(0, Total - Spent);

    private double SpeedOfStarts => Math.Max(Speed, probedSpeed);

    public void Charge(double work, long swaps) => charged += usesSwaps ? swaps * workPerSwap : work;

    /// <summary>It is charged before it is made, so that threads do not all begin one on the same budget.</summary>
    public void ChargeForAStart(double work)
    {
        chargedForStarts += work;
        Charge(work, swaps: 0);
    }

    public void Measure(Walk walk) => speedometer.Add(walk);

    /// <summary>For starts whose speed an improver's says little about. It spends this much work.</summary>
    public void Probe(double work) => probedSpeed = UsesClock ? Speedometer.Probe(work) : 0;
}
