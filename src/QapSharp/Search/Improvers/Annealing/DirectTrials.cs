using System.Runtime.CompilerServices;
using QapSharp.Model;
using QapSharp.Moves;

namespace QapSharp.Search.Improvers;

/// <summary>
/// Metropolis's trials of swaps on one layout, with no field. On a sparse problem they mostly try to move a position's
/// item close to that of a neighbour. It serves one thread.
/// </summary>
internal sealed class DirectTrials(SearchContext context)
{
    // The share of trials that go uphill, at heat 1 and at heat 0.
    private const double HotShare = 0.1, ColdShare = 0.003;
    private const double SteeringGain = 0.05;
    private const double WorkPerBatch = 200_000;
    private const int SmallestBatch = 16, LargestBatch = 4096;
    private const int BlindTrialOneIn = 16;

    // A few trials in a row at one position find its rows in the cache.
    private const int TrialsPerPosition = 8;

    private readonly Couplings couplings = context.Neighbourhood.Couplings;
    private readonly SwapFilter? filter = context.Filter;
    private readonly int[] holder = new int[context.Instance.Size];
    private readonly int[][]? neighbours = context.Neighbourhood.Couplings.Neighbours;
    private readonly int[][]? closest =
        context.Neighbourhood.Couplings is { Neighbours: not null } sparse ? sparse.Closest : null;
    private readonly int usualLinks = UsualLinks(context.Instance.Positions);
    private readonly int batch = (int)Math.Clamp(WorkPerBatch / context.Model.DirectTrial, SmallestBatch, LargestBatch);

    // A trial begins with a position that has something to gain.
    private int[] movers = [], starters = [];
    private bool[]? mayMove;
    private int nextMover;

    public int[] Layout { get; } = new int[context.Instance.Size];

    /// <summary>The change in cost since the layout was loaded.</summary>
    public long Change { get; private set; }

    /// <summary>It is steered up from 0, which spares a good start.</summary>
    public double Temperature { get; set; }

    public double WorkOfABatch => batch * context.Model.DirectTrial;

    /// <summary>Only the positions in <paramref name="region"/> will move, in that order; by default all.</summary>
    public void Load(int[] layout, int[]? region = null)
    {
        layout.CopyTo(Layout, 0);
        for (int u = 0; u < layout.Length; u++)
        {
            holder[layout[u]] = u;
        }

        (Change, nextMover) = (0, 0);
        movers = region ?? Permutations.Identity(layout.Length);
        int[] linked = Array.FindAll(movers, position => neighbours?[position].Length != 0);
        starters = linked.Length > 0 && !context.Instance.HasLinearTerm ? linked : movers;
        mayMove = region is null ? null : new bool[layout.Length];
        Array.ForEach(region ?? [], position => mayMove![position] = true);
    }

    /// <summary>A batch of trials. It then steers towards the share of uphill swaps that belongs to a heat.</summary>
    public void Climb(double heat, Walk walk, long costAtLoad)
    {
        (int uphill, long leastRise) = Try(Temperature, walk, costAtLoad);
        double wanted = batch * ColdShare * Math.Pow(HotShare / ColdShare, heat);
        Temperature = Temperature == 0
            ? leastRise / 10.0
            : Temperature * (1 + (SteeringGain * Math.Max(-2, 1 - (uphill / wanted))));
    }

    public void Descend(Walk walk, long costAtLoad) => Try(temperature: 0, walk, costAtLoad);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Uphill, long LeastRise) Try(double temperature, Walk walk, long costAtLoad)
    {
        RandomSource random = walk.Random;
        (float[] draws, int[] p) = (Thresholds.Draws, Layout);
        int firstDraw = random.Next(Thresholds.Count - batch);
        int u = 0, uphill = 0;
        long leastRise = long.MaxValue, swapsAllowed = walk.SwapsAllowed;
        for (int trial = 0; trial < batch && walk.Swaps < swapsAllowed; trial++)
        {
            if (trial % TrialsPerPosition == 0)
            {
                u = starters[nextMover = nextMover + 1 < starters.Length ? nextMover + 1 : 0];
            }

            int v = Partner(u, random);
            if (u == v || mayMove?[v] == false || (filter is not null && filter.Blocks(u, v, p[u], p[v])))
            {
                continue;
            }

            if (neighbours is not null && IsTooDear(neighbours[u].Length + neighbours[v].Length, random))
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
                Change += delta;
                uphill += delta > 0 ? 1 : 0;
                walk.Count();
                walk.Observe(new Swap(u, v), p, costAtLoad + Change);
            }
        }

        return (uphill, leastRise == long.MaxValue ? 0 : leastRise);
    }

    /// <summary>The most links that two positions have together, unless one is a hub.</summary>
    private static int UsualLinks(Side flows)
    {
        const int TimesTheMean = 6, Spare = 8;
        return (int)(TimesTheMean * flows.Profile.NonZeros / flows.RealCount) + Spare;
    }

    /// <summary>A swap of a hub takes long to price and hardly ever passes, so it is tried only now and then.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsTooDear(int links, RandomSource random) =>
        links > usualLinks && random.Next(links) * (long)links >= (long)usualLinks * usualLinks;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Partner(int u, RandomSource random)
    {
        if (neighbours?[u] is not { Length: > 0 } others || random.Next(BlindTrialOneIn) == 0)
        {
            return movers[random.Next(movers.Length)];
        }

        int neighbour = others[random.Next(others.Length)];
        int[] nearby = closest![Layout[neighbour]];
        return holder[nearby[random.Next(nearby.Length)]];
    }
}
