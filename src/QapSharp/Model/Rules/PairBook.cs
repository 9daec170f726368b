using QapSharp.Common;

namespace QapSharp.Model;

/// <summary>Tells whether rules on pairs hold, and names those that plainly cannot.</summary>
internal sealed class PairBook
{
    // A rule's two facilities are tried at every pair of their places only up to this many.
    private const int MostPairsTried = 20_000;

    // Distances that differ from a rule's by less than this share of it may count as equal.
    private const decimal Tolerance = 1e-8m;

    private readonly Problem problem;
    private readonly Names? names;

    public PairBook(Problem problem, Names? names)
    {
        (this.problem, this.names) = (problem, names);
        Dictionary<string, int> zones = [];
        Districts = Permutations.Identity(problem.LocationCount);
        for (int location = 0; !problem.Shares && location < problem.LocationZones?.Count; location++)
        {
            if (problem.LocationZones[location] is { } zone)
            {
                Districts[location] = zones.TryAdd(zone, location) ? location : zones[zone];
            }
        }

        Array.ForEach([.. problem.PairRules], CheckAlone);
        int[] leaders = Leaders(problem.FacilityCount, problem.PairRules);
        CheckThatNoneApartAreTied(leaders);
        var parties = Enumerable.Range(0, leaders.Length).GroupBy(facility => leaders[facility]);
        foreach (IGrouping<int, int> party in parties)
        {
            CheckThatAPartyHasAPlace([.. party]);
        }
    }

    /// <summary>Equal for two locations whose facilities are together.</summary>
    public int[] Districts { get; }

    /// <summary>Those that the rules speak of.</summary>
    public Matrix Distances => problem.Distances.Cells;

    /// <summary>A warning, if the distances were rounded by so much that a rule may be misjudged.</summary>
    public string? Doubt
    {
        get
        {
            decimal unit = Decimals.FromUnits(1, problem.Distances.DecimalPlaces);
            bool IsTooFine(PairRule rule) => rule.IsOnDistance && unit > Tolerance * Math.Abs(rule.Distance);
            return problem.Distances.IsRounded && problem.PairRules.Any(IsTooFine)
                ? $"Beside the largest distance, rules on distances are judged only to {Decimals.Format(unit)}."
                : null;
        }
    }

    /// <summary>For each facility, the first of those that the rules tie it together with.</summary>
    public static int[] Leaders(int facilities, IEnumerable<PairRule> rules)
    {
        int[] leaders = Permutations.Identity(facilities);
        foreach (PairRule rule in rules.Where(rule => rule.Kind == PairRuleKind.Together))
        {
            (int first, int second) = (leaders[rule.Facility], leaders[rule.Other]);
            leaders.AsSpan().Replace(Math.Max(first, second), Math.Min(first, second));
        }

        return leaders;
    }

    public bool Holds(PairRule rule, int location, int otherLocation) => rule.Kind switch
    {
        PairRuleKind.Together => Districts[location] == Districts[otherLocation],
        PairRuleKind.Apart => Districts[location] != Districts[otherLocation],
        PairRuleKind.Within => problem.Distances[location, otherLocation] <= rule.Distance,
        _ => problem.Distances[location, otherLocation] > rule.Distance,
    };

    public IEnumerable<string> Breaches(IEnumerable<PairRule> rules, int[] places) =>
        from rule in rules
        let at = (First: places[rule.Facility], Other: places[rule.Other])
        where !Holds(rule, at.First, at.Other)
        select $"{Describe(rule)} does not hold "
            + $"at {Names.OfLocation(names, at.First)} and {Names.OfLocation(names, at.Other)}";

    /// <summary>Such as "Sales within 6 of Legal".</summary>
    public string Describe(PairRule rule) => $"{Facility(rule.Facility)} {Words.Of(rule.Kind)} " + rule.Kind switch
    {
        PairRuleKind.Together => "with",
        PairRuleKind.Apart => "from",
        _ => $"{Decimals.Format(rule.Distance)} of",
    } + $" {Facility(rule.Other)}";

    public InvalidInputException Conflict(string cause) => new($"The rules cannot all hold: {cause} {Doubt}".TrimEnd());

    private string Facility(int index) => Names.OfFacility(names, index);

    private int ChoicesOf(int facility) => problem.Allowed?.SetOf(facility).Count ?? problem.LocationCount;

    private int[] PlacesOf(int facility) =>
        [
            .. Enumerable.Range(0, problem.LocationCount)
                .Where(place => problem.Allowed?.Allows(facility, place) != false),
        ];

    private void CheckAlone(PairRule rule)
    {
        if (!Enum.IsDefined(rule.Kind) || Math.Max((uint)rule.Facility, (uint)rule.Other) >= problem.FacilityCount)
        {
            throw new InvalidInputException(
                $"A rule on a pair must be one of {Words.List<PairRuleKind>()}, and name facilities from 0 to "
                + $"{problem.FacilityCount - 1}.");
        }

        if (rule.Facility == rule.Other)
        {
            throw new InvalidInputException($"The rule {Describe(rule)} names one facility twice.");
        }

        if (!rule.IsOnDistance && !problem.Shares && problem.LocationZones is null)
        {
            throw new InvalidInputException(
                $"The rule {Describe(rule)} needs locations that are shared, or that have zones. "
                + "Or use within or beyond.");
        }

        if ((long)ChoicesOf(rule.Facility) * ChoicesOf(rule.Other) > MostPairsTried)
        {
            return;
        }

        (int[] first, int[] other) = (PlacesOf(rule.Facility), PlacesOf(rule.Other));
        if (!first.Any(here => other.Any(there => (problem.Shares || here != there) && Holds(rule, here, there))))
        {
            throw Conflict($"no two places that they may have give {Describe(rule)}. Drop or widen it.");
        }
    }

    private void CheckThatNoneApartAreTied(int[] leaders)
    {
        foreach (PairRule apart in problem.PairRules.Where(rule => rule.Kind == PairRuleKind.Apart))
        {
            if (leaders[apart.Facility] == leaders[apart.Other])
            {
                string chain = Wording.List([.. Chain(apart.Facility, apart.Other).Select(Describe)]);
                throw Conflict($"{Describe(apart)}, but {chain}. Drop one.");
            }
        }
    }

    /// <summary>The fewest rules that tie two facilities together.</summary>
    private List<PairRule> Chain(int from, int to)
    {
        Dictionary<int, List<PairRule>> reached = new() { [from] = [] };
        for (Queue<int> open = new([from]); open.TryDequeue(out int here);)
        {
            foreach (PairRule rule in problem.PairRules.Where(rule => rule.Kind == PairRuleKind.Together))
            {
                int next = rule.Facility == here ? rule.Other : rule.Other == here ? rule.Facility : here;
                if (reached.TryAdd(next, [.. reached[here], rule]))
                {
                    open.Enqueue(next);
                }
            }
        }

        return reached[to];
    }

    private void CheckThatAPartyHasAPlace(int[] party)
    {
        if (party.Length == 1)
        {
            return;
        }

        decimal size = party.Sum(problem.Room.SizeOf);
        IEnumerable<int> common =
            party.Select(member => PlacesOf(member).Select(place => Districts[place])).Aggregate(Enumerable.Intersect);
        bool Fits(int district) =>
            problem.Shares ? problem.Room.Holds(district, size) : Districts.Count(district) >= party.Length;
        if (!common.Any(Fits))
        {
            string need = problem.Shares
                ? $"a location with a capacity of {Decimals.Format(size)}"
                : $"a zone of {party.Length} locations";
            throw Conflict(
                $"{Wording.List([.. party.Select(Facility)])} must be together, and may not all have {need}. "
                + "Drop a rule, or add room.");
        }
    }
}
