using System.Runtime.CompilerServices;
using QapSharp.Moves;

namespace QapSharp.Search.Annealing;

/// <summary>
/// Annealing for large problems, with no field to set up or update. On a sparse one it mostly tries to move a position's
/// item close to that of a neighbour. On a dense one a trial is so dear that there is only time to descend.
/// </summary>
internal sealed class DirectAnnealer(Instance instance, Couplings couplings, SwapFilter? filter) : IImprover
{
    // The share of trials that go uphill, at heat 1 and at heat 0.
    private const double HotShare = 0.1, ColdShare = 0.003;
    private const int BlindTrialOneIn = 16;

    private readonly int[] p = new int[instance.Size], holder = new int[instance.Size];
    private readonly int[][]? neighbours = couplings.Neighbours, closest = couplings.Neighbours is null ? null : couplings.Closest;
    private readonly double trialWork = TrialWork(instance);
    private long cost;

    /// <summary>Where cooling begins, from 0 for cold to 1 for hot.</summary>
    public double Heat { get; set; } = 1;

    /// <summary>Whether the problem is large and sparse enough that a field would not pay, however long the search.</summary>
    public static bool Suits(Instance instance) => instance.Size >= Instance.LargeFrom && instance.GreyBlock == 0 && instance.Positions.IsSparse;

    public static double TrialWork(Instance instance) => (instance.IsGeneral ? 2 : 1) * (20 + (instance.Size * (instance.Positions.IsSparse ? 5 * instance.Density : 0.8))) * Math.Clamp(instance.Size / 1000.0, 1, 2);

    public void Improve(int[] start, Walk walk)
    {
        start.CopyTo(p, 0);
        for (int u = 0; u < p.Length; u++)
        {
            holder[p[u]] = u;
        }

        walk.Begin(p, cost = instance.Cost(p));
        if (filter?.BlocksAll(p) == true)
        {
            return;
        }

        // The temperature is steered so that a falling share of the trials goes uphill. It rises from 0, which spares a good start.
        int batch = (int)Math.Clamp(200_000 / trialWork, 16, 4096);
        double temperature = 0;
        for (double work = 0; walk.Progress(work) is < 1 and double progress && walk.Poll(); work += batch * trialWork)
        {
            (int uphill, long leastRise) = Try(batch, progress < 0.98 ? temperature : 0, walk);
            walk.Keep(p, cost);
            if (neighbours is not null)
            {
                double wanted = batch * ColdShare * Math.Pow(HotShare / ColdShare, Heat * (1 - progress));
                temperature = temperature == 0 ? leastRise / 10.0 : temperature * (1 + (0.05 * Math.Max(-2, 1 - (uphill / wanted))));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Uphill, long LeastRise) Try(int trials, double temperature, Walk walk)
    {
        RandomSource random = walk.Random;
        float[] draws = Thresholds.Draws;
        int uphill = 0, draw = random.Next(Thresholds.Count - trials);
        long leastRise = long.MaxValue;
        for (int trial = 0, u = random.Next(p.Length); trial < trials && walk.Running; trial++)
        {
            // A few trials in a row at one position find its rows in the cache.
            u = trial % 8 != 0 ? u : u + 1 < p.Length ? u + 1 : 0;
            int v = Partner(u, random);
            if (u == v || (filter is not null && filter.Blocks(u, v, p[u], p[v])))
            {
                continue;
            }

            long delta = couplings.Delta(p, u, v);
            leastRise = (ulong)(delta - 1) < (ulong)leastRise ? delta : leastRise;
            if (delta <= temperature * draws[draw + trial])
            {
                (p[u], p[v]) = (p[v], p[u]);
                (holder[p[u]], holder[p[v]]) = (u, v);
                cost += delta;
                uphill += delta > 0 ? 1 : 0;
                walk.Count();
                walk.Observe(new Swap(u, v), p, cost);
            }
        }

        return (uphill, leastRise == long.MaxValue ? 0 : leastRise);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Partner(int u, RandomSource random)
    {
        if (neighbours?[u] is not { Length: > 0 } others || random.Next(BlindTrialOneIn) == 0)
        {
            return random.Next(p.Length);
        }

        int[] nearby = closest![p[others[random.Next(others.Length)]]];
        return holder[nearby[random.Next(nearby.Length)]];
    }
}
