using System.Runtime.CompilerServices;
using QapSharp.Common;

namespace QapSharp.Shapes;

/// <summary>One thread's search: its share of the limits, and its best find. Work is in nominal nanoseconds.</summary>
internal sealed class Walk(Run run, int number)
{
    private const double WorkBetweenLooks = 1e5, WorkOfASecond = 1e9;

    // A search that has no legal layout yet overruns its limits by this much.
    private const double WorkOwedToALayout = 1e8;

    // An open-ended search goes on for so many times the work that led to its best.
    private const double Persistence = 3;

    // A cost in floats that is this near the target is recomputed.
    private const double NearATarget = 1e-5;

    private readonly long? mostIterations = (run.Limits.Iterations + run.Threads - 1 - number) / run.Threads;
    private readonly long? longestStall = (run.Limits.Stall + run.Threads - 1) / run.Threads;
    private (long Iterations, double Work) atBest;
    private double nextLook;
    private bool isOver;

    public RandomSource Random { get; } = new(SplitMix.Derive(run.Seed, number));

    public Run Run => run;

    public bool IsTheFirst => number == 0;

    public long Iterations { get; private set; }

    public double Work { get; private set; }

    /// <summary>The least work without a new best after which an open-ended search ends.</summary>
    public double Patience { get; set; } = double.PositiveInfinity;

    public Find? Best { get; private set; }

    /// <summary>The illegal placement with the least violation, which stands in its cost.</summary>
    public Find? Nearest { get; set; }

    public StopReason Reason { get; private set; } = StopReason.Stall;

    public bool GoesOn => Spend(0, 0);

    /// <summary>
    /// The share of the budget that is spent, or 0 without one. A run that must repeat reads no clock.
    /// </summary>
    public double Used
    {
        get
        {
            double? byIterations = (Iterations + 1.0) / (mostIterations + 1);
            double? byEffort = (Work + 1) / ((WorkOfASecond * run.Limits.Effort?.TotalSeconds) + 1);
            return (byIterations ?? byEffort) is null
                ? (run.Elapsed.Ticks + 1.0) / (run.Limits.Time?.Ticks + 1) ?? 0
                : Math.Max(byIterations ?? 0, byEffort ?? 0);
        }
    }

    /// <summary>Counts what has been done, and says whether to go on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Spend(int iterations, double work)
    {
        Iterations += iterations;
        Work += work;
        if (Work >= nextLook || Iterations >= mostIterations)
        {
            Look();
        }

        return !isOver;
    }

    public bool IsANewBest(double cost) => Best is null || cost < Best.Cost;

    public void Offer(double cost, Box[] boxes)
    {
        bool isAGain = Best is null || cost < Best.Cost - (1e-6 * Math.Abs(Best.Cost));
        Best = new Find(boxes, cost, isAGain ? run.Elapsed : Best!.Time);
        atBest = isAGain ? (Iterations, Work) : atBest;
        if (run.Limits.Target is { } target
            && cost <= (double)target + (NearATarget * Math.Abs((double)target))
            && run.Problem.Cost(boxes) <= target)
        {
            run.End(StopReason.Target);
        }
    }

    private void Look()
    {
        nextLook = Work + WorkBetweenLooks;
        StopReason? reached = LimitReached();
        bool owesALayout = Best is null && !run.HasAStart && Work < WorkOwedToALayout;
        Reason = reached ?? Reason;
        isOver |= run.IsOver || (reached is not null && !owesALayout);
    }

    private StopReason? LimitReached()
    {
        bool hasLostHope = run.IsOpenEnded
            && Best is not null
            && Work - atBest.Work > Math.Max(Patience, Persistence * atBest.Work);
        bool isLate = run.Elapsed >= run.Limits.Time || Work >= WorkOfASecond * run.Limits.Effort?.TotalSeconds;
        return Iterations >= mostIterations ? StopReason.Iterations
            : isLate ? StopReason.Time
            : hasLostHope || Iterations - atBest.Iterations >= longestStall ? StopReason.Stall
            : null;
    }
}
