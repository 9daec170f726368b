using System.Runtime.CompilerServices;
using QapSharp.Moves;
using QapSharp.Moves.Kernels;

namespace QapSharp.Search.Improvers;

/// <summary>
/// A time for each assignment of an item to a position, and the swap table that is marked with them. A swap's mark is the
/// earlier time of its two assignments, so it is tabu only if both are.
/// </summary>
internal sealed class TabuMemory(Neighbourhood neighbourhood, Field loader, SwapFilter? filter)
{
    private const int ClockLimit = 1 << 29;

    public SwapTable Table { get; } = neighbourhood.CreateTable(loader, filter);

    /// <summary>The number of the coming iteration. It is wound back before it can overflow.</summary>
    public int Now { get; private set; }

    /// <summary>Starts a walk with the time of item f at position u at <paramref name="first"/> − <paramref name="stagger"/> · (n · u + f).</summary>
    public void Begin(int[] start, Walk walk, int first, int stagger)
    {
        walk.Begin(Table.Field, start);
        Table.ResetMarks(first, stagger);
        Now = 1;
        Table.Load(Ranking.MarkedBelow(Now));
    }

    /// <summary>Makes a swap, stamps the two assignments that it ends with now + a delay each, and ranks the swaps marked before now − <paramref name="lag"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(Swap swap, Walk walk, int firstDelay, int secondDelay, int lag = 0)
    {
        int[] p = Table.Field.Permutation;
        Table.Mark(swap.First, p[swap.First], Now + firstDelay);
        Table.Mark(swap.Second, p[swap.Second], Now + secondDelay);
        Table.Apply(swap, Ranking.MarkedBelow(++Now - lag));
        walk.Step(swap, Table.Field);
        if (Now == ClockLimit)
        {
            WindBack(lag);
        }
    }

    /// <summary>The swap that gives a new best if there is one; else the best that is not tabu; else the best of all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Swap BestAdmissible(Walk walk)
    {
        if (Table.LeastDelta >= 0)
        {
            walk.NoteLocalMinimum();
        }

        return GivesNewBest(walk) || Table.LeastKey == SwapTable.None ? Table.Cheapest(walk.Random) : Table.BestRanked(walk.Random);
    }

    public bool GivesNewBest(Walk walk) => Table.Field.Cost + Table.LeastDelta < walk.BestCost;

    private void WindBack(int lag)
    {
        for (int u = 0, n = Table.Field.Instance.Size; u < n; u++)
        {
            for (int f = 0; f < n; f++)
            {
                Table.Mark(u, f, Math.Max(Table.MarkOf(u, f) - Now, -ClockLimit));
            }
        }

        Now = 0;
        Table.Load(Ranking.MarkedBelow(-lag));
    }
}
