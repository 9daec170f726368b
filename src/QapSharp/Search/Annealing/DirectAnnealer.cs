using System.Runtime.CompilerServices;
using QapSharp.Moves;

namespace QapSharp.Search.Annealing;

/// <summary>
/// Annealing with no field to set up or update. On a sparse problem it mostly tries to move a position's item close to
/// that of a neighbour. Unless it <paramref name="climbs"/>, it only descends.
/// </summary>
internal sealed class DirectAnnealer(SearchContext context, Couplings couplings, bool climbs) : IImprover
{
    // The share of trials that go uphill, at heat 1 and at heat 0.
    private const double HotShare = 0.1, ColdShare = 0.003;
    private const double SteeringGain = 0.05, DescendsFrom = 0.98;
    private const double WorkPerBatch = 200_000;
    private const int SmallestBatch = 16, LargestBatch = 4096;
    private const int BlindTrialOneIn = 16;

    // A few trials in a row at one position find its rows in the cache.
    private const int TrialsPerPosition = 8;

    private readonly SwapFilter? filter = context.Filter;
    private readonly int[] p = new int[context.Instance.Size], holder = new int[context.Instance.Size];
    private readonly int[][]? neighbours = couplings.Neighbours;
    private readonly int[][]? closest = couplings.Neighbours is null ? null : couplings.Closest;
    private long cost;

    public static ImproverRecipe Recipe(SearchContext context, bool climbs)
    {
        Couplings couplings = context.Neighbourhood.Couplings;
        return new ImproverRecipe
        {
            Create = _ => new DirectAnnealer(context, couplings, climbs),
            SwapsFor = work => work / context.Model.DirectTrial,
        };
    }

    public void Improve(int[] start, Walk walk)
    {
        Load(start);
        walk.Begin(p, cost);
        if (filter?.BlocksAll(p) == true)
        {
            return;
        }

        double trialWork = context.Model.DirectTrial;
        int batch = (int)Math.Clamp(WorkPerBatch / trialWork, SmallestBatch, LargestBatch);
        double temperature = 0;
        for (double work = 0; walk.Progress(work) is < 1 and double progress && walk.Poll(); work += batch * trialWork)
        {
            (int uphill, long leastRise) = Try(batch, progress < DescendsFrom ? temperature : 0, walk);
            walk.Keep(p, cost);
            if (climbs)
            {
                double wantedUphill = batch * ColdShare * Math.Pow(HotShare / ColdShare, walk.Heat * (1 - progress));
                temperature = Steer(temperature, uphill / wantedUphill, leastRise);
            }
        }
    }

    /// <summary>
    /// Steers towards the wanted share of uphill swaps. The temperature rises from 0, which spares a good start.
    /// </summary>
    private static double Steer(double temperature, double uphillPerWanted, long leastRise) => temperature == 0
        ? leastRise / 10.0
        : temperature * (1 + (SteeringGain * Math.Max(-2, 1 - uphillPerWanted)));

    private void Load(int[] start)
    {
        start.CopyTo(p, 0);
        for (int u = 0; u < p.Length; u++)
        {
            holder[p[u]] = u;
        }

        cost = context.Instance.Cost(p);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Uphill, long LeastRise) Try(int trials, double temperature, Walk walk)
    {
        RandomSource random = walk.Random;
        float[] draws = Thresholds.Draws;
        int firstDraw = random.Next(Thresholds.Count - trials);
        int u = random.Next(p.Length);
        int uphill = 0;
        long leastRise = long.MaxValue;
        for (int trial = 0; trial < trials && walk.Running; trial++)
        {
            if (trial % TrialsPerPosition == 0)
            {
                u = u + 1 < p.Length ? u + 1 : 0;
            }

            int v = Partner(u, random);
            if (u == v || (filter is not null && filter.Blocks(u, v, p[u], p[v])))
            {
                continue;
            }

            // Without its sign, a change of 0 or less is larger than any rise.
            long delta = couplings.Delta(p, u, v);
            leastRise = (ulong)(delta - 1) < (ulong)leastRise ? delta : leastRise;
            if (delta <= temperature * draws[firstDraw + trial])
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

        int neighbour = others[random.Next(others.Length)];
        int[] nearby = closest![p[neighbour]];
        return holder[nearby[random.Next(nearby.Length)]];
    }
}
