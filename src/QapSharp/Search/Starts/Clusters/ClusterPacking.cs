using System.Runtime.CompilerServices;
using QapSharp.Moves;
using QapSharp.Search.Constraints;
using QapSharp.Search.Improvers;
using QapSharp.Search.Structure;

namespace QapSharp.Search.Starts;

/// <summary>
/// Clusters in zones, as groups at shared locations. A region of zones may be overfull, at about what it costs for the
/// surplus to sit outside it, away from its cluster.
/// </summary>
internal sealed class ClusterPacking
{
    // The flows and distances keep this many steps.
    private const double Resolution = 1e5;

    private readonly Arrangement state;
    private readonly int[] sizes, surplus;
    private readonly Zones zones;
    private readonly float[] penalties;
    private readonly float toCost;

    /// <summary>A region pays its penalty for each member too many.</summary>
    public ClusterPacking(
        WeightedGraph between, int[] sizes, Zones zones, float[][] ownCosts, float[] penalties, int[] zoneOf)
    {
        (this.sizes, this.zones, this.penalties) = (sizes, zones, penalties);
        double ofFlows = Resolution / Math.Max(1, between.Weights.DefaultIfEmpty().Max());
        double ofDistances = Resolution / Math.Max(1, zones.Distances.Max(row => row.Max(Math.Abs)));
        toCost = (float)(1 / (ofFlows * ofDistances));
        ProblemMatrix flows = DerivedMatrix.Of(sizes.Length, (i, j) => ofFlows * between.WeightOf(i, j) / 2);
        ProblemMatrix distances = DerivedMatrix.Of(zones.Count, (k, l) => ofDistances * zones.Distances[k][l]);
        ProblemMatrix costs = DerivedMatrix.Of(sizes.Length, zones.Count, (i, k) => ownCosts[i][k] / toCost);
        var model =
            new ConstrainedModel(new Problem(flows, distances, new() { Shares = true, PlacementCosts = costs }));
        state = new Arrangement(model, Arrangement.PaysForAField(model));
        state.Load(zoneOf, poll: () => { });
        surplus = Array.ConvertAll(zones.Regions, region => -region.Count);
        for (int cluster = 0; cluster < sizes.Length; cluster++)
        {
            for (int region = zoneOf[cluster]; region != Zones.NoParent; region = zones.Parents[region])
            {
                surplus[region] += sizes[cluster];
            }
        }
    }

    public int[] ZoneOf => state.Places;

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
            float rise = toCost * state.Change(cluster, to, swaps ? partner : Arrangement.Nowhere);
            int load = sizes[cluster] - (swaps ? sizes[partner] : 0);
            rise += strictness * Shift(load, from, to, commits: false);
            if (from != to && rise <= temperature * draws[draw + trial])
            {
                Shift(load, from, to, commits: true);
                state.Move(cluster, to);
                if (swaps)
                {
                    state.Move(partner, from);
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
}
