using System.Runtime.CompilerServices;
using QapSharp.Model;
using QapSharp.Moves;
using QapSharp.Stopping;

namespace QapSharp.Search;

/// <summary>
/// The best layout that any thread has found, and when each earlier best came. Until there is a legal one, it holds the
/// one that breaks the fewest constraints.
/// </summary>
internal sealed class Incumbent(ISearchSpace space, StoppingCriterion stopping)
{
    private const int LongestHistory = 4096, FewFlowsEach = 30;
    private const long NoLayout = long.MaxValue / 4;

    // As a share of the cost. Exact costs are too dear for every entry of a run on measured values.
    private const double LargestErrorInTheHistory = 1e-4;

    private readonly Lock gate = new();
    private readonly int[] best = new int[space.Size];
    private readonly List<Entry> history = new(256);
    private readonly long targetCeiling =
        stopping.Limits.Target is { } target ? space.Scaling.Ceiling(target) : long.MinValue;
    private readonly long margin = 2 * space.Scaling.Error;
    private long cost = NoLayout, finder;

    public long Cost => Volatile.Read(ref cost);

    /// <summary>
    /// On rounded values an offer may take an exact cost, which many flows make far dearer than a swap.
    /// </summary>
    public bool IsDearToAsk => margin > 0 && space.Problem.Flows.Cells.Profile.NonZeros > FewFlowsEach * space.Size;

    public bool IsLegal => Cost < ISearchSpace.Illegal;

    /// <summary>
    /// Keeps a layout if it is the best, and says whether its cost is new. Of equals, the lowest <paramref name="ticket"/>
    /// wins, so that the answer does not depend on which thread came first.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Offer(ReadOnlySpan<int> layout, long offered, long ticket)
    {
        lock (gate)
        {
            bool areLegal = Math.Max(offered, cost) < ISearchSpace.Illegal;
            bool isACloseCall = margin > 0 && areLegal && Math.Abs(offered - cost) <= margin;
            int order = isACloseCall ? CompareExactly(layout) : offered.CompareTo(cost);
            if (order > 0 || (order == 0 && ticket >= finder))
            {
                return false;
            }

            layout.CopyTo(best);
            finder = ticket;
            Volatile.Write(ref cost, offered);
            if (order < 0 && IsLegal)
            {
                Record();
            }

            return order < 0;
        }
    }

    public bool MayImprove(long offered) => offered <= Cost + margin;

    /// <summary>A copy of the best layout, or null before there is one.</summary>
    public int[]? Layout()
    {
        lock (gate)
        {
            return cost == NoLayout ? null : [.. best];
        }
    }

    public List<Improvement> History()
    {
        lock (gate)
        {
            return history.ConvertAll(entry =>
                new Improvement(entry.Swaps, entry.Elapsed, entry.ExactCost ?? space.Scaling.ToCost(entry.Cost)));
        }
    }

    /// <summary>The best layout so far in the user's terms, or null before there is one.</summary>
    public SolveProgress? Snapshot(decimal? bound, double? shareProven)
    {
        lock (gate)
        {
            return history.Count == 0 ? null : new(ExactCost(), space.ToPlaces(best), stopping.Swaps, stopping.Elapsed)
            {
                Bound = bound,
                ShareProven = shareProven,
            };
        }
    }

    private void Record()
    {
        stopping.NoteNewBest();
        if (history.Count == LongestHistory)
        {
            for (int kept = 0; kept < LongestHistory / 2; kept++)
            {
                history[kept] = history[2 * kept];
            }

            history.RemoveRange(LongestHistory / 2, LongestHistory / 2);
        }

        bool isCoarse = margin > LargestErrorInTheHistory * Math.Abs(cost);
        history.Add(new Entry(stopping.Swaps, stopping.Elapsed, cost, isCoarse ? ExactCost() : null));
        if (cost <= targetCeiling && !space.Problem.IsBetter(stopping.Limits.Target!.Value, ExactCost()))
        {
            stopping.End(StopReason.Target);
        }
    }

    private decimal ExactCost() => margin == 0 ? space.Scaling.ToCost(cost) : space.Problem.Cost(space.ToPlaces(best));

    private int CompareExactly(ReadOnlySpan<int> layout)
    {
        (Problem problem, int[] places) = (space.Problem, space.ToPlaces(layout));
        int sign = NearbyLayouts.SignOfChange(problem, space.ToPlaces(best), places)
            ?? problem.Cost(places).CompareTo(ExactCost());
        return problem.Maximize ? -sign : sign;
    }

    private readonly record struct Entry(long Swaps, TimeSpan Elapsed, long Cost, decimal? ExactCost);
}
