using System.Diagnostics;
using System.Runtime.CompilerServices;
using QapSharp.Model;
using QapSharp.Moves;
using QapSharp.Stopping;

namespace QapSharp.Search;

/// <summary>A search from one layout by swaps.</summary>
internal interface IImprover
{
    /// <summary>Returns when the walk is over, or no swap is legal.</summary>
    void Improve(int[] start, Walk walk);
}

/// <summary>One stretch of search on one thread: its random numbers, its swap limit and its best layout. The ticket numbers it within the run.</summary>
internal sealed class Walk(Run run, long ticket, long limit) : Pace(run.Referee, limit, SwapsPerPoll(run.Instance.Size))
{
    private readonly SearchObserver? observer = run.Options.Observer;
    private long currentCost;

    public RandomSource Random { get; } = new(RandomSource.Derive(run.Seed, ticket));

    public int[] Best { get; } = new int[run.Instance.Size];

    public long BestCost { get; private set; } = long.MaxValue;

    public void Begin(Field field, int[] start)
    {
        field.Load(start, run.Poll);
        Begin(start, field.Cost);
    }

    public void Begin(int[] start, long cost)
    {
        currentCost = cost;
        observer?.OnStart(Permutations.Complete(run.Instance.ToPlaces(start), start.Length), Approximate(cost));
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

    public override void NoteLocalMinimum() => observer?.OnLocalMinimum(Approximate(currentCost));

    // Some tens of microseconds, or one swap.
    private static int SwapsPerPoll(int n) => Math.Clamp(500_000 / (n * n), 1, 256);

    private double Approximate(long cost) => run.Instance.Scaling.ToApproximateCost(cost);

    private void Notify(SearchObserver listener, Swap swap, int[] permutation, long cost)
    {
        Instance instance = run.Instance;
        listener.OnSwap(instance.Facility(swap.First, permutation[swap.First]), instance.Facility(swap.Second, permutation[swap.Second]), Approximate(currentCost = cost));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepBest(int[] permutation, long cost)
    {
        Debug.Assert(permutation.Length > 64 || cost == run.Instance.Cost(permutation), "The sum of the changes must be the cost.");
        permutation.AsSpan().CopyTo(Best);
        BestCost = cost;
        if (run.Incumbent.MayImprove(cost))
        {
            Report();
            if (run.Incumbent.Offer(permutation, cost, ticket))
            {
                observer?.OnNewBest(Approximate(cost));
            }
        }
    }
}
