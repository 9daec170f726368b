using System.Runtime.CompilerServices;
using QapSharp.Bounds;
using QapSharp.Common;
using QapSharp.Model;

namespace QapSharp.Search.Constraints;

/// <summary>The flows between a party and another: from it, and to it.</summary>
internal readonly record struct Link(int Other, double Outward, double Inward);

/// <summary>A rule on two parties. Its distance is in the units of the distances.</summary>
internal readonly record struct Bond(int First, int Second, PairRuleKind Kind, long Distance);

/// <summary>
/// A planner's problem as a total to make least. Facilities that must share a location are one party, and every other
/// facility is a party of its own. Costs are doubles that guide the search; exact ones settle what is best. Threads
/// share it.
/// </summary>
internal sealed class PlanningModel
{
    private const double ExactUpTo = 1L << 50, RoundingMargin = 1e-10;

    private readonly int[] partyOf, districts;
    private readonly double typicalDistance;

    public PlanningModel(Problem problem)
    {
        Problem = problem;
        (int m, int n) = (problem.FacilityCount, problem.LocationCount);
        int[] leaders = PairBook.Leaders(m, problem.Shares ? problem.PairRules : []);
        Members = [.. Enumerable.Range(0, m).GroupBy(facility => leaders[facility]).Select(party => party.ToArray())];
        partyOf = new int[m];
        for (int party = 0; party < Members.Length; party++)
        {
            Array.ForEach(Members[party], member => partyOf[member] = party);
        }

        Sizes = Array.ConvertAll(Members, party => problem.Shares ? Room.ToUnits(party.Sum(problem.Room.SizeOf)) : 1);
        Capacities = [.. Enumerable.Range(0, n).Select(CapacityOf)];
        districts = problem.Pairs!.Districts;
        Distances = ReadDistances();
        DistancesTo = problem.Distances.Cells.Profile.IsSymmetric ? Distances : DoubleRows.Transposed(Distances);
        typicalDistance = Math.Max(1, problem.Distances.Cells.Profile.Weight / n / n);
        (Linear, Between) = (DoubleRows.Zeros(Parties, n), DoubleRows.Zeros(Parties, Parties));
        Links = ReadCosts();
        Allowed =
            Array.ConvertAll(Members, party => party.Aggregate(Enumerable.Repeat(true, n).ToArray(), KeepAllowed));
        Bonds =
            [.. problem.PairRules.Where(rule => !problem.Shares || rule.Kind != PairRuleKind.Together).Select(ToBond)];
        ILookup<int, int> bondsOf = Bonds.Index()
            .SelectMany(
                bond => new[] { bond.Item.First, bond.Item.Second }.Distinct().Select(party => (party, bond.Index)))
            .ToLookup(end => end.party, end => end.Index);
        BondsOf = [.. Enumerable.Range(0, Parties).Select(party => bondsOf[party].ToArray())];
        Homes = Array.ConvertAll(
            Members,
            party => problem.MoveLimit is { } limit ? Array.ConvertAll(party, member => limit.From[member]) : []);
        MostMovers = problem.MoveLimit?.Most ?? int.MaxValue;
        Margin = MarginOf(problem.Costing);
    }

    public Problem Problem { get; }

    /// <summary>Each party's facilities.</summary>
    public int[][] Members { get; }

    public int Parties => Members.Length;

    public int Locations => Capacities.Length;

    /// <summary>Where locations are not shared, every size and capacity is 1.</summary>
    public long[] Sizes { get; }

    public long[] Capacities { get; }

    /// <summary>From each location, a row, to each other.</summary>
    public double[][] Distances { get; }

    /// <summary>Their transpose, or the same object.</summary>
    public double[][] DistancesTo { get; }

    /// <summary>Party × location: placement costs, and the flows within the party.</summary>
    public double[][] Linear { get; }

    /// <summary>Party × party: the flows both ways together.</summary>
    public double[][] Between { get; }

    public Link[][] Links { get; }

    /// <summary>Party × location.</summary>
    public bool[][] Allowed { get; }

    public Bond[] Bonds { get; }

    public int[][] BondsOf { get; }

    /// <summary>Under a limit on moves, where each party's members stand today.</summary>
    public int[][] Homes { get; }

    public int MostMovers { get; }

    /// <summary>How far a cost here may be from the true one. Nearly always 0.</summary>
    public double Margin { get; }

    /// <summary>In units of a cost's last decimal place.</summary>
    public static double MarginOf(Costing costing)
    {
        double reach = (costing.QuadraticReach * Math.Pow(10, costing.Scale - costing.QuadraticScale))
            + (costing.LinearReach * Math.Pow(10, costing.Scale - costing.LinearScale));
        return reach < ExactUpTo ? 0 : RoundingMargin * reach;
    }

    public double ToSearchCost(decimal cost) =>
        (Problem.Maximize ? -1 : 1) * Math.Round((double)cost * Math.Pow(10, Problem.Costing.Scale));

    public int[] ToPlaces(int[] layout) => Array.ConvertAll(partyOf, party => layout[party]);

    /// <summary>A party stands with its first member or, if not all may, somewhere that they all may.</summary>
    public int[] FromPlaces(IReadOnlyList<int> places) =>
    [
        .. Members.Select((members, party) =>
            Allowed[party][places[members[0]]] ? places[members[0]] : Array.IndexOf(Allowed[party], true)),
    ];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int MoversOf(int party, int location)
    {
        int movers = 0;
        foreach (int home in Homes[party])
        {
            movers += home == location ? 0 : 1;
        }

        return movers;
    }

    /// <summary>0 if a bond holds at these locations. Else it is 1, or more the further it is from holding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Breach(in Bond bond, int first, int second)
    {
        if (bond.Kind is PairRuleKind.Together or PairRuleKind.Apart)
        {
            return districts[first] == districts[second] == (bond.Kind == PairRuleKind.Together) ? 0 : 1;
        }

        long distance = Problem.Distances.Cells[first, second];
        return distance <= bond.Distance == (bond.Kind == PairRuleKind.Within)
            ? 0
            : 1 + (Math.Abs((double)distance - bond.Distance) / typicalDistance);
    }

    private long CapacityOf(int location) =>
        !Problem.Shares ? 1 : Problem.Capacities is { } capacities ? Room.ToUnits(capacities[location]) : long.MaxValue;

    private bool[] KeepAllowed(bool[] allowed, int facility)
    {
        for (int location = 0; Problem.Allowed is { } rules && location < allowed.Length; location++)
        {
            allowed[location] &= rules.Allows(facility, location);
        }

        return allowed;
    }

    private Bond ToBond(PairRule rule)
    {
        const decimal BeyondAnyDistance = 9e18m;
        decimal unit = Decimals.FromUnits(1, Problem.Distances.DecimalPlaces), most = BeyondAnyDistance * unit;
        long distance = (long)Math.Floor(Math.Clamp(rule.Distance, -most, most) / unit);
        return new Bond(partyOf[rule.Facility], partyOf[rule.Other], rule.Kind, distance);
    }

    private double[][] ReadDistances()
    {
        double[][] rows = DoubleRows.Zeros(Locations, Locations);
        var units = new long[Locations];
        for (int from = 0; from < Locations; from++)
        {
            Problem.Distances.Cells.ReadRow(from, units);
            for (int to = 0; to < units.Length; to++)
            {
                rows[from][to] = units[to];
            }

            // Unless it is shared, no flow between two parties meets it, and a huge one would round away the rest.
            rows[from][from] = Problem.Shares ? units[from] : 0;
        }

        return rows;
    }

    private Link[][] ReadCosts()
    {
        (Costing costing, int sign) = (Problem.Costing, Problem.Maximize ? -1 : 1);
        double[][] flows = DoubleRows.Zeros(Parties, Parties);
        AddRows(Problem.Flows.Cells, flows, partyOf, sign * Math.Pow(10, costing.Scale - costing.QuadraticScale));
        if (Problem.PlacementCosts is { } costs)
        {
            AddRows(
                costs.Cells,
                Linear,
                Permutations.Identity(Locations),
                sign * Math.Pow(10, costing.Scale - costing.LinearScale));
        }

        var links = new Link[Parties][];
        for (int party = 0; party < Parties; party++)
        {
            for (int location = 0; location < Locations; location++)
            {
                Linear[party][location] += flows[party][party] * Problem.Distances.Cells[location, location];
            }

            List<Link> found = [];
            for (int other = 0; other < Parties; other++)
            {
                if (other != party && (flows[party][other] != 0 || flows[other][party] != 0))
                {
                    found.Add(new Link(other, flows[party][other], flows[other][party]));
                    Between[party][other] = flows[party][other] + flows[other][party];
                }
            }

            links[party] = [.. found];
        }

        return links;
    }

    private void AddRows(Matrix source, double[][] byParty, int[] columnOf, double factor)
    {
        var reader = new RowReader(source);
        for (int facility = 0; facility < source.Rows; facility++)
        {
            StoredRow row = reader.Stored(facility);
            for (int k = 0; k < row.Length; k++)
            {
                byParty[partyOf[facility]][columnOf[row.Columns[k]]] += factor * row.Units[k];
            }
        }
    }
}
