using System.Diagnostics;
using System.Runtime.CompilerServices;
using QapSharp.Common;
using QapSharp.Model;
using QapSharp.Moves;
using QapSharp.Stopping;

namespace QapSharp.Search;

/// <summary>One stretch of search on one thread: its random numbers, its swap limit and its best layout. The ticket numbers it within the run.</summary>
internal sealed class Walk(Run run, long ticket, long limit) : Pace(run.Stopping, limit, SwapsPerPoll(run.Space.Size))
{
    private readonly SearchObserver? observer = run.Options.Observer;
    private TimeSpan began = run.Stopping.Elapsed;
    private long swapsBefore;
    private long currentCost;
    private double earlierWork, presentWork;

    public RandomSource Random { get; } = new(SplitMix.Derive(run.Seed, ticket));

    public int[] Best => field ??= new int[run.Space.Size];

    public long BestCost { get; private set; } = long.MaxValue;

    /// <summary>What a search that cools may spend. A deadline makes it depend on the clock.</summary>
    public Effort Effort { get; set; }

    /// <summary>How far to stray from the start, from 0 to 1. For annealing, it is where cooling begins.</summary>
    public double Heat { get; set; }

    /// <summary>
    /// What the improver measured on earlier walks. If it is null, the improver may measure and set it.
    /// </summary>
    public ICalibration? Calibration { get; set; }

    /// <summary>If so, the incumbent hears of a new best only through <see cref="OfferTheBest"/>.</summary>
    public bool HoldsItsBestBack { get; set; }

    /// <summary>What its improver has done, if that counts its work.</summary>
    public double Work => earlierWork + presentWork;

    /// <summary>How long its improver took, by the <see cref="Speedometer"/>.</summary>
    public TimeSpan Duration { get; set; }

    /// <summary>
    /// How much of the effort, the swaps or the time until the deadline is spent, from 0 to 1, after this much work.
    /// </summary>
    public double Progress(double work)
    {
        NoteWork(work);
        double bySwaps = (double)(Swaps - swapsBefore) / Math.Max(1, Limit - swapsBefore);
        return Math.Max(Effort.ShareOfTime(began, Stopping), Math.Max(work / Effort.Work, bySwaps));
    }

    /// <summary>All the work of the present improver so far.</summary>
    public void NoteWork(double work) => presentWork = work;

    /// <summary>
    /// Hands the rest of the walk to another improver, with a share of the work. Progress starts anew.
    /// </summary>
    public void NarrowTo(double share, double heat)
    {
        Effort = Effort with { Work = share * Effort.Work };
        (Heat, began, swapsBefore) = (heat, Stopping.Elapsed, Swaps);
        (earlierWork, presentWork) = (Work, 0);
    }

    public void Begin(Field field, int[] start)
    {
        field.Load(start, run.Poll);
        Begin(start, field.Cost);
    }

    public void Begin(int[] start, long cost)
    {
        began = Stopping.Elapsed;
        currentCost = cost;
        observer?.OnStart(Permutations.Complete(run.Space.ToPlaces(start), start.Length), Approximate(cost));
        Keep(start, cost);
    }

    /// <summary>Accounts for a swap that was just made on the field.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Step(Swap swap, Field field)
    {
        Count();
        Observe(swap, field.Permutation, field.Cost);
        Keep(field.Permutation, field.Cost);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Observe(Swap swap, int[] permutation, long cost)
    {
        if (observer is not null)
        {
            Notify(observer, swap, permutation, cost);
        }
    }

    /// <summary>Keeps a layout if it is this walk's best.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Keep(int[] permutation, long cost)
    {
        if (cost < BestCost)
        {
            KeepBest(permutation, cost);
        }
    }

    public void OfferTheBest()
    {
        if (BestCost != long.MaxValue && run.Incumbent.MayImprove(BestCost))
        {
            Report();
            if (run.Incumbent.Offer(Best, BestCost, ticket))
            {
                observer?.OnNewBest(Approximate(BestCost));
            }
        }
    }

    public void Finish()
    {
        // A start with no swap to make counts as one, so that a run limited by swaps ends.
        if (Swaps == 0 && Running)
        {
            Count();
        }

        Report();
    }

    public override void NoteLocalMinimum() => observer?.OnLocalMinimum(Approximate(currentCost));

    // Some tens of microseconds, or one swap.
    private static int SwapsPerPoll(int n) => Math.Clamp((int)(500_000 / ((long)n * n)), 1, 256);

    private double Approximate(long cost) => run.Space.Scaling.ToApproximateCost(cost);

    private void Notify(SearchObserver listener, Swap swap, int[] permutation, long cost)
    {
        // Only a search over permutations takes an observer.
        var instance = (Instance)run.Space;
        listener.OnSwap(instance.Facility(swap.First, permutation[swap.First]), instance.Facility(swap.Second, permutation[swap.Second]), Approximate(currentCost = cost));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepBest(int[] permutation, long cost)
    {
        Debug.Assert(
            permutation.Length > 64 || cost == run.Space.Cost(permutation), "The sum of the changes must be the cost.");
        permutation.AsSpan().CopyTo(Best);
        BestCost = cost;
        if (!HoldsItsBestBack)
        {
            OfferTheBest();
        }
    }
}
