using System.Runtime.CompilerServices;
using QapSharp.Model;
using QapSharp.Moves;
using QapSharp.Search.Memetic;
using QapSharp.Search.Parameters;

namespace QapSharp.Search.Constraints;

/// <summary>The flows between a group and another: from it, and to it.</summary>
internal readonly record struct Link(int Other, long Outward, long Inward);

/// <summary>
/// A problem with shared locations, rules on pairs or a limit on moves. Facilities that must share a location form one
/// group, and every other facility is a group by itself. A layout has a location for each group. Threads share it.
/// </summary>
internal sealed class ConstrainedModel : ISearchSpace, ILayoutMetric
{
    // Up to this many locations, a table of the distances stays in the cache.
    private const int MostTabulated = 500;

    private readonly int[] groupOf;
    private readonly long[] ownFlows;
    private readonly Matrix distances;
    private readonly Factor toSearchUnits;
    private readonly int[]? today, homes;

    public ConstrainedModel(Problem problem)
    {
        (Problem, Scaling, distances) = (problem, new Scaling(problem), problem.Distances.Cells);
        toSearchUnits = Scaling.Distance;
        int[] leaders = PairBook.Leaders(problem.FacilityCount, problem.Shares ? problem.PairRules : []);
        Members = [.. Enumerable.Range(0, leaders.Length).GroupBy(one => leaders[one], (_, group) => group.ToArray())];
        groupOf = new int[leaders.Length];
        for (int group = 0; group < Size; group++)
        {
            Array.ForEach(Members[group], member => groupOf[member] = group);
        }

        Sizes = Array.ConvertAll(Members, group => problem.Shares ? Room.ToUnits(group.Sum(problem.Room.SizeOf)) : 1);
        Capacities = Array.ConvertAll(Permutations.Identity(problem.LocationCount), CapacityOf);
        Minimums = problem.Minimums?.Select(Room.ToUnits).ToArray();
        (today, MostMovers) = (problem.MoveLimit?.From.ToArray(), problem.MoveLimit?.Most ?? int.MaxValue);
        homes = problem.MoveLimit?.WithNewcomersPlaced(problem.LocationCount);
        Pairs = new PairConstraints(problem, groupOf, Size);
        ownFlows = new long[Size];
        Links = ReadLinks();
        IsSymmetric = distances.Profile.IsSymmetric;
        DistancesFrom = Locations <= MostTabulated ? Tabulate(Distance) : null;
        DistancesTo = IsSymmetric || DistancesFrom is null ? DistancesFrom : Tabulate((to, from) => Distance(from, to));
        int sign = Scaling.Flow.Value * problem.Flows.Cells.Profile.Sum < 0 ? -1 : 1;
        Closest = new NearestLocations(distances, sign);
    }

    public Problem Problem { get; }

    public Scaling Scaling { get; }

    /// <summary>Each group's facilities.</summary>
    public int[][] Members { get; }

    public int Size => Members.Length;

    public int Locations => Capacities.Length;

    public int Diameter => Size;

    public bool HasTangledRules => false;

    /// <summary>Where locations are not shared, every size and capacity is 1.</summary>
    public long[] Sizes { get; }

    public long[] Capacities { get; }

    /// <summary>Null if no location has one.</summary>
    public long[]? Minimums { get; }

    public int MostMovers { get; }

    public PairConstraints Pairs { get; }

    public Link[][] Links { get; }

    /// <summary>Whether the distances are.</summary>
    public bool IsSymmetric { get; }

    /// <summary>A row for each location, if there are few.</summary>
    public long[][]? DistancesFrom { get; }

    /// <summary>Their transpose, or the same object.</summary>
    public long[][]? DistancesTo { get; }

    /// <summary>The locations at which a usual flow costs least.</summary>
    public NearestLocations Closest { get; }

    /// <summary>Unless a location is shared, no flow between groups meets its distance to itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Distance(int from, int to) => DistancesFrom is { } table ? table[from][to]
        : from == to && !Problem.Shares ? 0
        : toSearchUnits.Apply(distances[from, to]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long CostOf(in Link link, int here, int there) => IsSymmetric
        ? (link.Outward + link.Inward) * Distance(here, there)
        : (link.Outward * Distance(here, there)) + (link.Inward * Distance(there, here));

    /// <summary>The placement costs, and the flows within the group.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long OwnCost(int group, int location)
    {
        long cost = ownFlows[group] == 0 ? 0 : ownFlows[group] * toSearchUnits.Apply(distances[location, location]);
        foreach (int member in Problem.PlacementCosts is null ? [] : Members[group])
        {
            cost += Scaling.Placement.Apply(Problem.PlacementCosts!.Cells[member, location]);
        }

        return cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Allows(int group, int location)
    {
        foreach (int member in Problem.Allowed is null ? [] : Members[group])
        {
            if (!Problem.Allowed!.Allows(member, location))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>What a location with this load lacks of its minimum. An empty one lacks nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Shortfall(int location, long load) =>
        Minimums is null || load == 0 ? 0 : Math.Max(0, Minimums[location] - load);

    /// <summary>Under a limit on moves, where a facility stands today.</summary>
    public int HomeOf(int facility) => homes![facility];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int MoversOf(int group, int location)
    {
        int movers = 0;
        foreach (int member in today is null ? [] : Members[group])
        {
            movers += today![member] == location || today[member] == MoveLimit.Newcomer ? 0 : 1;
        }

        return movers;
    }

    public long Cost(ReadOnlySpan<int> layout)
    {
        Arrangement state = Arrange(layout);
        int broken = new PenaltyWeights(state, SearchParameters.Default.Penalties).Reset(unit: 1);
        return broken > 0 ? ISearchSpace.Illegal + broken : state.Cost;
    }

    public long CostIfItWereLegal(ReadOnlySpan<int> layout) => Arrange(layout).Cost;

    /// <summary>A group stands with its first member or, if not all may, somewhere that they all may.</summary>
    public int[] FromPlaces(ReadOnlySpan<int> places)
    {
        var layout = new int[Size];
        for (int group = 0; group < Size; group++)
        {
            layout[group] = places[Members[group][0]];
            while (Problem.Shares && !Allows(group, layout[group]))
            {
                layout[group] = (layout[group] + 1) % Locations;
            }
        }

        return layout;
    }

    public int[] ToPlaces(ReadOnlySpan<int> layout)
    {
        int[] placeOfGroup = [.. layout];
        return Array.ConvertAll(groupOf, group => placeOfGroup[group]);
    }

    public int[] MakeLegal(int[] layout, RandomSource random)
    {
        if (Problem.Shares || Problem.Allowed is null)
        {
            return layout;
        }

        int[] whole = Permutations.Complete(layout, Locations);
        Problem.Allowed.Mend(whole, random);
        return whole[..Size];
    }

    /// <summary>Under a limit on moves, only today's layout is near a legal one.</summary>
    public int[] RandomLayout(RandomSource random) =>
        MakeLegal(FromPlaces(homes ?? RandomLayouts.Draw(Problem, random)), random);

    public int Distance(int[] first, int[] second) => first.Where((place, group) => place != second[group]).Count();

    public int[] Align(int[] layout, int[] reference) => layout;

    private Arrangement Arrange(ReadOnlySpan<int> layout)
    {
        var state = new Arrangement(this, keepsAField: false);
        state.Load(layout, poll: () => { });
        return state;
    }

    private long CapacityOf(int location) => !Problem.Shares ? 1
        : Problem.Capacities is { } capacities ? Room.ToUnits(capacities[location])
        : long.MaxValue;

    private long[][] Tabulate(Func<int, int, long> distance)
    {
        int[] all = Permutations.Identity(Locations);
        return Array.ConvertAll(all, row => Array.ConvertAll(all, column => distance(row, column)));
    }

    private Link[][] ReadLinks()
    {
        var reader = new RowReader(Problem.Flows.Cells);
        (long[] outward, long[] inward, bool[] isListed) = (new long[Size], new long[Size], new bool[Size]);
        bool isMutual = Problem.Flows.Cells.Profile.IsSymmetric;
        List<int> others = [];
        var links = new Link[Size][];
        for (int group = 0; group < Size; group++)
        {
            foreach (int member in Members[group])
            {
                Add(reader.Stored(member), outward);
                Add(isMutual ? reader.Stored(member) : reader.StoredColumn(member), inward);
            }

            ownFlows[group] = outward[group];
            links[group] = new Link[others.Count - (isListed[group] ? 1 : 0)];
            int count = 0;
            foreach (int other in others)
            {
                if (other != group)
                {
                    links[group][count++] = new Link(other, outward[other], inward[other]);
                }

                (outward[other], inward[other], isListed[other]) = (0, 0, false);
            }

            others.Clear();
        }

        return links;

        void Add(StoredRow flows, long[] sums)
        {
            for (int k = 0; k < flows.Length; k++)
            {
                int other = groupOf[flows.Columns[k]];
                if (flows.Units[k] != 0 && !isListed[other])
                {
                    isListed[other] = true;
                    others.Add(other);
                }

                sums[other] += Scaling.Flow.Apply(flows.Units[k]);
            }
        }
    }
}
