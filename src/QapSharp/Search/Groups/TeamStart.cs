using QapSharp.Model;
using QapSharp.Moves;
using QapSharp.Search.Annealing;
using QapSharp.Search.Splitting;
using QapSharp.Search.Starts;

namespace QapSharp.Search.Groups;

/// <summary>
/// Finds the teams among the positions, packs them whole into zones of the items, and seats each zone's members side by
/// side. Unlike pairing, it cuts no team to fit a size.
/// </summary>
internal sealed class TeamStart(SearchContext context) : IStart
{
    private const int MostTeams = 600, TeamsToAZone = 2, FewestDepartments = 4, TrialsPerBatch = 2000;
    private const double WorkOfATrial = 30, SteeringGain = 0.2, ShareOfDepartments = 0.3;

    // The shares of trials that go through: from a random packing, from that of the departments, and at the end.
    private const double HotShare = 0.5, WarmShare = 0.05, ColdShare = 0.01;

    // The share in which fines count at first, and the weight of a parted team in them.
    private const double FirstStrictness = 0.7, FineForParting = 1.3;

    public static double LeastWork(Instance instance) => 20_000.0 * instance.Size;

    public int[] Create(Allowance allowance, RandomSource random)
    {
        Landscape landscape = context.Landscape;
        var teams = Teams.Find(landscape.Graph, random);
        if (teams.Count is 0 or > MostTeams)
        {
            return landscape.ToLayout(landscape.QuickOrder(random));
        }

        double work = Math.Max(LeastWork(context.Instance), allowance.Work);
        return landscape.ToLayout(Place(teams, work, allowance, random));
    }

    /// <summary>
    /// Gives an order of the positions. Teams that gather into larger ones start from where those were put.
    /// </summary>
    private int[] Place(Teams teams, double work, Allowance allowance, RandomSource random)
    {
        WeightedGraph graph = context.Landscape.Graph;
        (WeightedGraph between, double shareWithin) = teams.Contract(graph);
        Teams larger = teams.Gather(between, random);
        bool gathers = larger.Count >= FewestDepartments && 2 * larger.Count <= teams.Count;
        int[]? earlier =
            gathers ? Place(larger, ShareOfDepartments * work, allowance.Part(ShareOfDepartments), random) : null;

        int members = teams.Sizes.Sum();
        var zones = new Zones(context.Landscape.Tree, context.Instance.Items, TeamsToAZone * members / teams.Count);
        double tie = shareWithin * graph.TotalWeight() / members, outerTie = (graph.TotalWeight() / members) - tie;
        int[] start = earlier is null
            ? Array.ConvertAll(teams.Sizes, _ => random.Next(zones.Count))
            : ZonesIn(earlier, teams, zones);
        var packing =
            new TeamPacking(between, teams.Sizes, zones, OwnCosts(teams, zones), Fines(zones, tie, outerTie), start);
        double workOfAMove = between.EdgeEnds / (double)teams.Count * (10 + (zones.Count / 4.0));
        double firstShare = gathers ? WarmShare : HotShare;
        double firstTemperature = outerTie * zones.Spreads[^1] * (gathers ? ColdShare : 1);
        Anneal(packing, firstTemperature, firstShare, work, workOfAMove, allowance, random);
        return Seat(teams, zones, packing.ZoneOf);
    }

    private static int[] ZonesIn(int[] order, Teams teams, Zones zones)
    {
        var zoneOf = new int[teams.Count];
        for (int zone = 0; zone < zones.Count; zone++)
        {
            foreach (int position in order.AsSpan(zones.Regions[zone].Range))
            {
                if (teams.TeamOf[position] != Teams.None)
                {
                    zoneOf[teams.TeamOf[position]] = zone;
                }
            }
        }

        return zoneOf;
    }

    /// <summary>
    /// A member who spills over is farther from the other teams than the zone promised. Across a gap, as between
    /// floors, the member is parted from its own team too.
    /// </summary>
    private static float[] Fines(Zones zones, double tie, double outerTie)
    {
        float usualGap = zones.Gaps.Skip(zones.Count).DefaultIfEmpty().Min();
        var fines = new float[zones.Regions.Length];
        for (int region = 0; region + 1 < fines.Length; region++)
        {
            int parent = zones.Parents[region];
            double ofParting = FineForParting * tie * (zones.Gaps[parent] - usualGap);
            fines[region] = (float)((outerTie * zones.Spreads[parent]) + ofParting);
        }

        return fines;
    }

    private static int[] Seat(Teams teams, Zones zones, int[] zoneOf)
    {
        var loads = new int[zones.Regions.Length];
        for (int team = 0; team < teams.Count; team++)
        {
            for (int region = zoneOf[team]; region != Zones.NoParent; region = zones.Parents[region])
            {
                loads[region] += teams.Sizes[team];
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

        int[] keys = new int[teams.TeamOf.Length];
        for (int position = 0, zone = 0; position < keys.Length; position++)
        {
            int team = teams.TeamOf[position];
            zone = team == Teams.None ? Array.FindIndex(empties, zone, count => count > 0) : zone;
            empties[zone] -= team == Teams.None ? 1 : 0;
            keys[position] = team == Teams.None
                ? (zone * (teams.Count + 1)) + teams.Count
                : (zoneOf[team] * (teams.Count + 1)) + team;
        }

        return StableSort.By(Permutations.Identity(keys.Length), keys, zones.Count * (teams.Count + 1));
    }

    /// <summary>What each team's own ties, placement costs and rules come to in each zone.</summary>
    private float[][] OwnCosts(Teams teams, Zones zones)
    {
        Instance instance = context.Instance;
        float[][] costs = Array.ConvertAll(teams.Sizes, _ => new float[zones.Distances[0].Length]);
        bool hasAny = instance.HasLinearTerm || instance.Rules is not null;
        for (int position = 0; hasAny && position < instance.Size; position++)
        {
            for (int zone = 0; teams.TeamOf[position] != Teams.None && zone < zones.Count; zone++)
            {
                double least = instance.DeltaBound;
                foreach (int item in context.Landscape.Tree.Order.AsSpan(zones.Regions[zone].Range))
                {
                    least = Math.Min(least, instance.LinearOrFine(position, item));
                }

                costs[teams.TeamOf[position]][zone] += (float)least;
            }
        }

        return costs;
    }

    private static void Anneal(
        TeamPacking packing,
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
