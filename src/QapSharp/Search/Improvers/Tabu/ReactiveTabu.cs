using System.Runtime.CompilerServices;
using QapSharp.Common;
using QapSharp.Moves;

namespace QapSharp.Search.Improvers;

/// <summary>Battiti and Tecchiolli's reactive tabu search: the tenure follows how often layouts repeat, and a random walk escapes a trap.</summary>
internal sealed class ReactiveTabu(Neighbourhood neighbourhood) : IImprover
{
    private const int LongestCycle = 50, OftenSeen = 3, ChaosLimit = 3;
    private const double Growth = 1.1, Decay = 0.9;

    private readonly TabuMemory memory = new(neighbourhood, neighbourhood.CreateField(), SwapFilter.ForRules(neighbourhood.Instance));
    private readonly VisitLog visits = VisitLog.OfThisThread;
    private double tenure, meanCycle;
    private long lastChange;
    private int oftenSeenCount;
    private ulong hash;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Improve(int[] start, Walk walk)
    {
        SwapTable table = memory.Table;
        memory.Begin(start, walk, first: -(1 << 29), stagger: 0);
        visits.Clear();
        (tenure, meanCycle, lastChange, oftenSeenCount, hash) = (1, 1, 0, 0, 0);
        while (walk.Running && table.LeastDelta != SwapTable.None)
        {
            if (table.LeastKey == SwapTable.None)
            {
                Retune(Decay, walk.Swaps);
            }

            Apply(memory.BestAdmissible(walk), walk);
            if (IsTrapped(walk.Swaps))
            {
                Escape(walk);
            }
        }
    }

    private static ulong Key(int position, int item) => SplitMix.Mix(((ulong)position << 32) | (uint)item);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Apply(Swap swap, Walk walk)
    {
        (int u, int v) = swap;
        int[] p = memory.Table.Field.Permutation;
        hash ^= Key(u, p[u]) ^ Key(v, p[v]) ^ Key(u, p[v]) ^ Key(v, p[u]);
        memory.Apply(swap, walk, 0, 0, lag: (int)tenure);
    }

    /// <summary>Logs the current layout, and lets the tenure react.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsTrapped(long now)
    {
        (int count, long cycle) = visits.Visit(hash, now);
        if (count == OftenSeen + 1 && ++oftenSeenCount > ChaosLimit)
        {
            return true;
        }

        if (count > 1 && cycle < LongestCycle)
        {
            meanCycle = (0.9 * meanCycle) + (0.1 * cycle);
            Retune(Growth, now);
        }
        else if (now - lastChange > meanCycle)
        {
            Retune(Decay, now);
        }

        return false;
    }

    private void Retune(double factor, long now)
    {
        tenure = Math.Clamp(tenure * factor, 1, 1 << 28);
        lastChange = now;
    }

    private void Escape(Walk walk)
    {
        visits.Clear();
        oftenSeenCount = 0;
        for (int steps = 1 + (int)((1 + walk.Random.NextDouble()) * meanCycle / 2); steps > 0 && walk.Running; steps--)
        {
            Apply(memory.Table.AnySwap(walk.Random), walk);
        }
    }
}
