using QapSharp.Common;

namespace QapSharp.Model;

/// <summary>Turns rules into what each facility is allowed, and explains why if they cannot all hold.</summary>
internal sealed class RuleBook(int facilityCount, int locationCount, Names? names, bool shares)
{
    /// <summary>Gives null for no rules.</summary>
    public Rules? Compile(IReadOnlyList<PlacementRule> rules)
    {
        if (rules.Count == 0)
        {
            return null;
        }

        CheckRanges(rules);
        var places = new PlaceSet[Math.Max(facilityCount, locationCount)];
        Array.Fill(places, PlaceSet.AllBut([], locationCount));
        HashSet<PlaceSet> distinct = [];
        foreach (IGrouping<int, PlacementRule> own in rules.GroupBy(rule => rule.Facility))
        {
            PlaceSet left = PlacesLeftBy([.. own]);
            if (left.Count == 0)
            {
                throw NoPlace(own.Key, own);
            }

            if (!distinct.TryGetValue(left, out PlaceSet? shared))
            {
                shared = left;
                distinct.Add(shared);
            }

            places[own.Key] = shared;
        }

        if (shares)
        {
            return Rules.OfSharedLocations(places, locationCount);
        }

        CheckThatAllCanHold(places);
        return new Rules(places, facilityCount, locationCount);
    }

    /// <summary>A sentence for each facility that stands against its rules.</summary>
    public List<string> Breaches(Rules rules, int[] places, Func<int, bool> except) =>
    [
        .. from facility in Enumerable.Range(0, facilityCount)
           where !rules.OwnRulesAllow(facility, places[facility]) && !except(facility)
           select $"the rules do not allow {Facility(facility)} at {Location(places[facility])}",
    ];

    private static IEnumerable<int> LocationsOf(PlacementRule[] own, RuleKind kind) =>
        own.Where(rule => rule.Kind == kind).SelectMany(rule => rule.Locations);

    /// <summary>Those that any allow names, if there is one, and every pin names, and no forbid names.</summary>
    private PlaceSet PlacesLeftBy(PlacementRule[] own)
    {
        IEnumerable<int> forbidden = LocationsOf(own, RuleKind.Forbid);
        List<IEnumerable<int>> limits = [.. own.Where(rule => rule.Kind == RuleKind.Pin).Select(pin => pin.Locations)];
        if (Array.Exists(own, rule => rule.Kind == RuleKind.Allow))
        {
            limits.Add(LocationsOf(own, RuleKind.Allow));
        }

        return limits.Count == 0
            ? PlaceSet.AllBut(forbidden, locationCount)
            : PlaceSet.Only(limits.Aggregate(Enumerable.Intersect).Except(forbidden), locationCount);
    }

    private void CheckRanges(IReadOnlyList<PlacementRule> rules)
    {
        foreach ((int number, PlacementRule rule) in rules.Index())
        {
            if (!Enum.IsDefined(rule.Kind))
            {
                throw new InvalidInputException($"Rule {number} must be one of {Words.List<RuleKind>()}.");
            }

            CheckRange(number, "facility", rule.Facility, facilityCount);
            foreach (int location in rule.Locations)
            {
                CheckRange(number, "location", location, locationCount);
            }
        }

        static void CheckRange(int number, string what, int index, int count)
        {
            if (index < 0 || index >= count)
            {
                throw new InvalidInputException(
                    $"Rule {number} names {what} {index}, and must name one from 0 to {count - 1}.");
            }
        }
    }

    private void CheckThatAllCanHold(PlaceSet[] places)
    {
        int[] layout = Permutations.Identity(locationCount);
        if (Matching.Repair(new OwnPlaces(places), layout, new RandomSource(0)) is not { } conflict)
        {
            return;
        }

        string who = Wording.List([.. conflict.Indices.Order().Select(Facility)]);
        string where = Wording.List([.. conflict.Values.Order().Select(Location)]);
        throw new InvalidInputException(
            $"The rules cannot all hold: {conflict.Indices.Count} facilities, {who}, have only {where} between them. "
            + "Allow one of them another place.");
    }

    private InvalidInputException NoPlace(int facility, IEnumerable<PlacementRule> own)
    {
        string rules = Wording.List([.. own.Select(rule => $"{Words.Of(rule.Kind)} {Places(rule)}")]);
        return new InvalidInputException($"The rules leave {Facility(facility)} no place: {rules}. Drop or widen one.");
    }

    private string Places(PlacementRule rule) =>
        rule.PlaceName ?? (rule.Locations.Count == 0 ? "nowhere" : Wording.List([.. rule.Locations.Select(Location)]));

    private string Facility(int index) => Names.OfFacility(names, index);

    private string Location(int index) => Names.OfLocation(names, index);

    private sealed class OwnPlaces(PlaceSet[] places) : IAllowedEntries
    {
        public bool Allows(int index, int value) => places[index].Contains(value);
    }
}
