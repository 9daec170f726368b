using QapSharp.Common;

namespace QapSharp.Model;

/// <summary>Turns rules into what each facility is allowed, and explains why if they cannot all hold.</summary>
internal sealed class RuleBook(int facilityCount, int locationCount, Names? names, bool shares)
{
    /// <summary>Gives null if there are no rules, and every location holds every facility.</summary>
    public Rules? Compile(IReadOnlyList<PlacementRule> rules, Room? room = null)
    {
        if (rules.Count == 0 && room?.Capacities is null)
        {
            return null;
        }

        CheckRanges(rules);
        var order = new PlaceOrder(locationCount, room?.Capacities);
        ILookup<int, PlacementRule> rulesOf = rules.ToLookup(rule => rule.Facility);
        var sets = new PlaceSets(order);
        var places = new PlaceSet[Math.Max(facilityCount, locationCount)];
        Array.Fill(places, sets.LeftBy([], locationCount));
        for (int facility = 0; facility < facilityCount; facility++)
        {
            decimal size = room?.SizeOf(facility) ?? 0;
            int roomy = order.CountHolding(size);
            if (roomy < locationCount || rulesOf.Contains(facility))
            {
                places[facility] = sets.LeftBy([.. rulesOf[facility]], roomy) is { Count: > 0 } left
                    ? left
                    : throw NoPlace(facility, rulesOf[facility], roomy < locationCount ? size : null);
            }
        }

        if (rules.Count == 0 && Array.TrueForAll(places, own => own.Count == locationCount))
        {
            return null;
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

    private void CheckRanges(IReadOnlyList<PlacementRule> rules)
    {
        HashSet<int[]> seen = [];
        foreach ((int number, PlacementRule rule) in rules.Index())
        {
            if (!Enum.IsDefined(rule.Kind))
            {
                throw new InvalidInputException($"Rule {number} must be one of {Words.List<RuleKind>()}.");
            }

            CheckRange(number, "facility", rule.Facility, facilityCount);
            foreach (int location in seen.Add(rule.Places) ? rule.Places : [])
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
        var random = new RandomSource(0);
        QuickRepair.Mend(places, layout, random);
        if (Matching.Repair(new OwnPlaces(places), layout, random) is not { } conflict)
        {
            return;
        }

        string who = Wording.List([.. conflict.Indices.Order().Select(Facility)]);
        string where = Wording.List([.. conflict.Values.Order().Select(Location)]);
        throw new InvalidInputException(
            $"The rules cannot all hold: {conflict.Indices.Count} facilities, {who}, have only {where} between them. "
            + "Allow one of them another place.");
    }

    private InvalidInputException NoPlace(int facility, IEnumerable<PlacementRule> own, decimal? size)
    {
        string[] bySize = size is { } least ? [$"forbid any capacity under {Decimals.Format(least)}"] : [];
        string rules = Wording.List([.. own.Select(rule => $"{Words.Of(rule.Kind)} {Places(rule)}"), .. bySize]);
        return new InvalidInputException($"The rules leave {Facility(facility)} no place: {rules}. Drop or widen one.");
    }

    private string Places(PlacementRule rule) =>
        rule.PlaceName ?? (rule.Locations.Count == 0 ? "nowhere" : Wording.List([.. rule.Locations.Select(Location)]));

    private string Facility(int index) => Names.OfFacility(names, index);

    private string Location(int index) => Names.OfLocation(names, index);

    private sealed class OwnPlaces(PlaceSet[] places) : IAllowedEntries
    {
        public bool Allows(int index, int value) => places[index].Contains(value);

        public PlaceSet SetOf(int index) => places[index];
    }
}
