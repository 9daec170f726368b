using QapSharp.Model;
using QapSharp.Moves;
using QapSharp.Search.Improvers;
using QapSharp.Search.Structure;

namespace QapSharp.Search.Starts;

/// <summary>
/// Finds the clusters among the positions, packs them whole into zones of the items, and seats each zone's members side
/// by side. Unlike pairing, it cuts no cluster to fit a size.
/// </summary>
internal sealed class ClusterStart(SearchContext context) : IStart
{
    private const int MostClusters =
        600, ClustersToAZone = 2, FewestDepartments = 4, PartsAtLeast = 5, TrialsPerBatch = 2000;
    private const double WorkOfATrial = 30, SteeringGain = 0.2, ShareOfDepartments = 0.3;

    // The shares of trials that go through: from a random packing, from that of the departments, and at the end.
    private const double HotShare = 0.5, WarmShare = 0.05, ColdShare = 0.01;

    // The share in which penalties count at first, and the weight of a parted cluster in them.
    private const double FirstStrictness = 0.7, PenaltyForParting = 1.3;

    public static double LeastWork(Instance instance) => 20_000.0 * instance.Size;

    public int[] Create(Allowance allowance, RandomSource random)
    {
        Topology topology = context.Topology;
        Coarsening clusters = topology.FindClusters(random);
        if (clusters.Count is 0 or > MostClusters)
        {
            return topology.ToLayout(topology.QuickOrder(random));
        }

        double work = Math.Max(LeastWork(context.Instance), allowance.Work);
        return topology.ToLayout(Place(clusters, work, allowance, random));
    }

    /// <summary>
    /// Gives an order of the positions. Clusters that gather into larger ones start from where those were put.
    /// </summary>
    private int[] Place(Coarsening clusters, double work, Allowance allowance, RandomSource random)
    {
        WeightedGraph graph = context.Topology.Graph;
        WeightedGraph between = clusters.Contract(graph);
        Coarsening larger =
            clusters.Then(Coarsening.ByPropagation(between, clusters.Sizes, graph.Count / PartsAtLeast, random));
        bool gathers = larger.Count >= FewestDepartments && 2 * larger.Count <= clusters.Count;
        int[]? earlier =
            gathers ? Place(larger, ShareOfDepartments * work, allowance.Part(ShareOfDepartments), random) : null;

        int members = clusters.Sizes.Sum();
        var zones =
            new Zones(context.Topology.Tree, context.Instance.Items, ClustersToAZone * members / clusters.Count);
        double outerTie = between.TotalWeight() / members, tie = (graph.TotalWeight() / members) - outerTie;
        int[] start = earlier is null
            ? Array.ConvertAll(clusters.Sizes, _ => random.Next(zones.Count))
            : ZonesIn(earlier, clusters, zones);
        var packing =
            new ClusterPacking(
                between, clusters.Sizes, zones, OwnCosts(clusters, zones), Penalties(zones, tie, outerTie), start);
        double workOfAMove = between.EdgeEnds / (double)clusters.Count * (10 + (zones.Count / 4.0));
        double firstShare = gathers ? WarmShare : HotShare;
        double firstTemperature = outerTie * zones.Spreads[^1] * (gathers ? ColdShare : 1);
        Anneal(packing, firstTemperature, firstShare, work, workOfAMove, allowance, random);
        return Seat(clusters, zones, packing.ZoneOf);
    }

    private static int[] ZonesIn(int[] order, Coarsening clusters, Zones zones)
    {
        var zoneOf = new int[clusters.Count];
        for (int zone = 0; zone < zones.Count; zone++)
        {
            foreach (int position in order.AsSpan(zones.Regions[zone].Range))
            {
                if (clusters.ClusterOf[position] != Coarsening.None)
                {
                    zoneOf[clusters.ClusterOf[position]] = zone;
                }
            }
        }

        return zoneOf;
    }

    /// <summary>
    /// A member who spills over is farther from the other clusters than the zone promised. Across a gap, as between
    /// floors, the member is parted from its own cluster too.
    /// </summary>
    private static float[] Penalties(Zones zones, double tie, double outerTie)
    {
        float usualGap = zones.Gaps.Skip(zones.Count).DefaultIfEmpty().Min();
        var penalties = new float[zones.Regions.Length];
        for (int region = 0; region + 1 < penalties.Length; region++)
        {
            int parent = zones.Parents[region];
            double ofParting = PenaltyForParting * tie * (zones.Gaps[parent] - usualGap);
            penalties[region] = (float)((outerTie * zones.Spreads[parent]) + ofParting);
        }

        return penalties;
    }

    private static int[] Seat(Coarsening clusters, Zones zones, int[] zoneOf)
    {
        var loads = new int[zones.Regions.Length];
        for (int cluster = 0; cluster < clusters.Count; cluster++)
        {
            for (int region = zoneOf[cluster]; region != Zones.NoParent; region = zones.Parents[region])
            {
                loads[region] += clusters.Sizes[cluster];
            }
        }

        // From the top down, empty places go where there is room, so that a surplus spills only within its region.
        var empties = new int[loads.Length];
        empties[^1] = zones.Regions[^1].Count - loads[^1];
        var isShared = new bool[loads.Length];
        for (int region = loads.Length - 2; region >= 0; region--)
        {
            int parent = zones.Parents[region];
            empties[region] = isShared[parent]
                ? empties[parent]
                : Math.Clamp(zones.Regions[region].Count - loads[region], 0, empties[parent]);
            empties[parent] -= empties[region];
            isShared[parent] = true;
        }

        int[] keys = new int[clusters.ClusterOf.Length];
        for (int position = 0, zone = 0; position < keys.Length; position++)
        {
            int cluster = clusters.ClusterOf[position];
            zone = cluster == Coarsening.None ? Array.FindIndex(empties, zone, count => count > 0) : zone;
            empties[zone] -= cluster == Coarsening.None ? 1 : 0;
            keys[position] = cluster == Coarsening.None
                ? (zone * (clusters.Count + 1)) + clusters.Count
                : (zoneOf[cluster] * (clusters.Count + 1)) + cluster;
        }

        return StableSort.By(Permutations.Identity(keys.Length), keys, zones.Count * (clusters.Count + 1));
    }

    /// <summary>What each cluster's own ties, placement costs and rules come to in each zone.</summary>
    private float[][] OwnCosts(Coarsening clusters, Zones zones)
    {
        Instance instance = context.Instance;
        float[][] costs = Array.ConvertAll(clusters.Sizes, _ => new float[zones.Count]);
        bool hasAny = instance.HasLinearTerm || instance.Rules is not null;
        for (int position = 0; hasAny && position < instance.Size; position++)
        {
            for (int zone = 0; clusters.ClusterOf[position] != Coarsening.None && zone < zones.Count; zone++)
            {
                double least = instance.DeltaBound;
                foreach (int item in context.Topology.Tree.Order.AsSpan(zones.Regions[zone].Range))
                {
                    least = Math.Min(least, instance.LinearOrPenalty(position, item));
                }

                costs[clusters.ClusterOf[position]][zone] += (float)least;
            }
        }

        return costs;
    }

    private static void Anneal(
        ClusterPacking packing,
        double temperature,
        double hotShare,
        double allowed,
        double workOfAMove,
        Allowance allowance,
        RandomSource random)
    {
        for (double work = 0; allowance.Progress(work / allowed) is < 1 and double progress;)
        {
            double strictness = FirstStrictness + ((1 - FirstStrictness) * progress);
            bool climbs = progress < DirectAnnealer.DescendsFrom;
            int made = packing.Try(TrialsPerBatch, climbs ? (float)temperature : 0, (float)strictness, random);
            double wanted = TrialsPerBatch * hotShare * Math.Pow(ColdShare / hotShare, progress);
            temperature *= 1 + (SteeringGain * Math.Max(-2, 1 - (made / wanted)));
            work += (TrialsPerBatch * WorkOfATrial) + (made * workOfAMove);
        }
    }
}
