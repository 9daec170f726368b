using System.Runtime.CompilerServices;
using QapSharp.Moves;
using QapSharp.Moves.Kernels;
using QapSharp.Search.Improvers;
using QapSharp.Search.Structure;

namespace QapSharp.Search.Starts;

/// <summary>
/// Clusters in zones, annealed by moves and swaps of whole clusters. A region may be overfull, at about what it costs for the
/// surplus to sit outside it, away from its cluster.
/// </summary>
internal sealed class ClusterPacking
{
    private readonly WeightedGraph between;
    private readonly int[] sizes, surplus;
    private readonly Zones zones;

    // By cluster and zone: what the cluster's ties would cost there.
    private readonly float[][] costs;
    private readonly float[] weights, penalties, change;

    /// <summary>A region pays its penalty for each member too many.</summary>
    public ClusterPacking(WeightedGraph between, int[] sizes, Zones zones, float[][] ownCosts, float[] penalties, int[] zoneOf)
    {
        (this.between, this.sizes, this.zones, costs) = (between, sizes, zones, ownCosts);
        surplus = Array.ConvertAll(zones.Regions, region => -region.Count);
        this.penalties = penalties;
        change = new float[zones.Distances[0].Length];
        weights = new float[sizes.Length * sizes.Length];
        ZoneOf = zoneOf;
        for (int cluster = 0; cluster < sizes.Length; cluster++)
        {
            for (int region = ZoneOf[cluster]; region != Zones.NoParent; region = zones.Parents[region])
            {
                surplus[region] += sizes[cluster];
            }

            for (int edge = between.Starts[cluster]; edge < between.Starts[cluster + 1]; edge++)
            {
                weights[(cluster * sizes.Length) + between.Targets[edge]] = between.Weights[edge];
                FloatRows.Blend(costs[between.Targets[edge]], 1, zones.Distances[ZoneOf[cluster]], between.Weights[edge]);
            }
        }
    }

    public int[] ZoneOf { get; }

    /// <summary>
    /// Gives how many of the trials went through. Penalties count in the share <paramref name="strictness"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Try(int trials, float temperature, float strictness, RandomSource random)
    {
        float[] draws = Thresholds.Draws;
        int made = 0, draw = random.Next(Thresholds.Count - trials), clusters = sizes.Length;
        for (int trial = 0; trial < trials; trial++)
        {
            // A partner past the last cluster stands for an empty place in a zone.
            int cluster = random.Next(clusters), partner = random.Next(clusters + zones.Count);
            bool swaps = partner < clusters;
            int from = ZoneOf[cluster], to = swaps ? ZoneOf[partner] : partner - clusters;
            float rise = costs[cluster][to] - costs[cluster][from];
            if (swaps)
            {
                float[] fromRow = zones.Distances[from];
                float ofThePair = (2 * fromRow[to]) - fromRow[from] - zones.Distances[to][to];
                rise += costs[partner][from] - costs[partner][to] + (weights[(cluster * clusters) + partner] * ofThePair);
            }

            int load = sizes[cluster] - (swaps ? sizes[partner] : 0);
            if (from != to
                && rise + (strictness * Shift(load, from, to, commits: false)) <= temperature * draws[draw + trial])
            {
                Shift(load, from, to, commits: true);
                Move(cluster, to);
                if (swaps)
                {
                    Move(partner, from);
                }

                made++;
            }
        }

        return made;
    }

    /// <summary>The change in penalties, over the regions that hold one zone and not the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Shift(int load, int from, int to, bool commits)
    {
        float rise = 0;
        while (from != to)
        {
            bool leaves = from < to;
            (int region, int step) = leaves ? (from, -load) : (to, load);
            int before = surplus[region], after = before + step;
            rise += penalties[region] * ((after & ~(after >> 31)) - (before & ~(before >> 31)));
            surplus[region] = commits ? after : before;
            (from, to) = leaves ? (zones.Parents[from], to) : (from, zones.Parents[to]);
        }

        return rise;
    }

    private void Move(int cluster, int to)
    {
        zones.Distances[to].CopyTo(change, 0);
        FloatRows.Blend(change, 1, zones.Distances[ZoneOf[cluster]], -1);
        ZoneOf[cluster] = to;
        FloatRows.AddToRows(costs, between, cluster, change);
    }
}
