using QapSharp.Common;

namespace QapSharp.Ui;

/// <summary>The rules of a problem with locations, as their owners would put them.</summary>
internal sealed class LocationWishes(Problem problem, IReadOnlyList<int> places)
{
    private readonly IReadOnlyList<string> names = problem.FacilityNames!;
    private readonly Lazy<decimal> ofNeighbours = new(problem.NeighbourDistance);

    private readonly ILookup<int, (Grouping, string)> households = (
        from grouping in problem.Statement.Groupings
        where grouping.IsTogether
        from household in grouping.Groups
        from member in household.Members
        select (Member: member, Group: (grouping, household.Name))).ToLookup(each => each.Member, each => each.Group);

    public static string PlaceOf(PlacementRule rule, Problem problem) =>
        rule.Locations is [int only] ? problem.LocationNames![only] : $"the zone {rule.PlaceName}";

    /// <summary>A wish that both of a pair have made counts once.</summary>
    public IEnumerable<Wish> All() =>
    [
        .. problem.PairRules
            .DistinctBy(rule =>
                (Math.Min(rule.Facility, rule.Other), Math.Max(rule.Facility, rule.Other), rule.Kind, rule.Distance))
            .Select(OnAPair),
        .. problem.Rules.GroupBy(rule => rule.Facility).SelectMany(own => own.Select(rule => OnAPlace(rule, own))),
    ];

    private Wish OnAPair(PairRule rule)
    {
        (int here, int there) = (places[rule.Facility], places[rule.Other]);
        bool? holds =
            here == MoveLimit.Newcomer || there == MoveLimit.Newcomer ? null : problem.Holds(rule, here, there);
        string relation = rule.Kind switch
        {
            PairRuleKind.Together => problem.Shares ? "with" : "in one zone with",
            PairRuleKind.Apart => problem.Shares ? "not with" : "not in one zone with",
            _ when rule.Distance != ofNeighbours.Value => $"{Words.Of(rule.Kind)} {Decimals.Format(rule.Distance)} of",
            _ => rule.Kind == PairRuleKind.Within ? "next to" : "not next to",
        };
        string other = names[rule.Other];
        return new Wish(
            rule.Facility, rule.Other, $"{names[rule.Facility]} {relation} {other}", holds, Words.Of(rule.Kind), other)
        {
            IsOfAGroup =
                rule.Kind == PairRuleKind.Together && households[rule.Facility].Intersect(households[rule.Other]).Any(),
        };
    }

    /// <summary>A facility's allowed places add up.</summary>
    private Wish OnAPlace(PlacementRule rule, IEnumerable<PlacementRule> own)
    {
        (int at, string place) = (places[rule.Facility], PlaceOf(rule, problem));
        (string relation, bool holds) = rule.Kind switch
        {
            RuleKind.Pin => ("pinned to", rule.Locations.Contains(at)),
            RuleKind.Forbid => ("not at", !rule.Locations.Contains(at)),
            _ => ("allowed at", own.Any(each => each.Kind == RuleKind.Allow && each.Locations.Contains(at))),
        };
        string text = $"{names[rule.Facility]} {relation} {place}";
        return new Wish(rule.Facility, null, text, at == MoveLimit.Newcomer ? null : holds, Words.Of(rule.Kind), place);
    }
}
