using QapSharp.Common;

namespace QapSharp.Ui;

/// <summary>A facility goes to a location. Where that is shared, it may name the other with whom it trades.</summary>
internal sealed record Move(int Facility, int Location, int? Other);

/// <summary>What a move by hand would do, or the rule that forbids it.</summary>
internal sealed class Trial
{
    private readonly Draft draft;
    private readonly Problem problem;
    private readonly IReadOnlyList<int> before;
    private readonly int[] after;

    public Trial(Draft draft, Move move)
    {
        (this.draft, problem, before) = (draft, draft.Problem, draft.RequireLayout());
        after = [.. before];
        int? other = problem.Shares ? move.Other : HolderOf(move.Location);
        int[] going = PartyOf(draft.Check(move.Facility));
        int[] coming = other is { } partner ? [.. PartyOf(draft.Check(partner)).Except(going)] : [];
        Array.ForEach(coming, facility => after[facility] = before[move.Facility]);
        Array.ForEach(going, facility => after[facility] = move.Location);

        Change = problem.Cost(after) - problem.Cost(before);
        Description = $"{Named(going)} to {problem.LocationNames![move.Location]}"
            + (coming.Length > 0 ? $", trading with {Named(coming)}" : "");
        Obstacle = FindObstacle([.. going, .. coming]);
    }

    public decimal Change { get; }

    public bool IsBetter => problem.Maximize ? Change > 0 : Change < 0;

    public string Description { get; }

    public string? Obstacle { get; }

    public static string AsASentence(string breach) => $"{char.ToUpperInvariant(breach[0])}{breach[1..]}.";

    public Draft Accept() => Obstacle is null ? draft.With(after) : throw new InvalidInputException(Obstacle);

    private int? HolderOf(int location) => Array.IndexOf(after, location) is >= 0 and int holder ? holder : null;

    private string Named(int[] facilities) => Wording.List([.. facilities.Select(i => problem.FacilityNames![i])]);

    /// <summary>Those who must share a location move as one, or none of them ever could.</summary>
    private int[] PartyOf(int facility)
    {
        ILookup<int, int> partners = problem.PairRules
            .Where(rule => problem.Shares && rule.Kind == PairRuleKind.Together)
            .SelectMany(rule => new[] { (rule.Facility, rule.Other), (rule.Other, rule.Facility) })
            .ToLookup(pair => pair.Item1, pair => pair.Item2);
        List<int> party = [facility];
        for (int next = 0; next < party.Count; next++)
        {
            party.AddRange([.. partners[party[next]].Except(party).Where(other => before[other] == before[facility])]);
        }

        return [.. party];
    }

    /// <summary>A layout that already breaks rules may be changed, so long as it breaks no more.</summary>
    private string? FindObstacle(int[] movers)
    {
        (IReadOnlyList<string> old, IReadOnlyList<string> broken) =
            (problem.BrokenRules(before), problem.BrokenRules(after));
        return broken.Count <= old.Count
            ? null
            : movers.Select(RuleAgainst).OfType<string>().FirstOrDefault() ?? AsASentence(broken.Except(old).Last());
    }

    /// <summary>The rule on places that keeps a facility from its new one, as its owner would put it.</summary>
    private string? RuleAgainst(int facility)
    {
        ILookup<RuleKind, PlacementRule> rules =
            problem.Rules.Where(rule => rule.Facility == facility).ToLookup(rule => rule.Kind);
        string name = problem.FacilityNames![facility];
        PlacementRule[] allowed = [.. rules[RuleKind.Allow]];
        return rules[RuleKind.Pin].FirstOrDefault(rule => !Names(rule)) is { } pin ? $"{name} is pinned to {Of(pin)}."
            : rules[RuleKind.Forbid].FirstOrDefault(Names) is { } ban ? $"{name} may not be in {Of(ban)}."
            : allowed.Length > 0 && !allowed.Any(Names) ? $"{name} may only be in {Of(allowed)}."
            : null;

        bool Names(PlacementRule rule) => rule.Locations.Contains(after[facility]);

        string Of(params PlacementRule[] some) => Wording.List([.. some.Select(PlaceOf)]);
    }

    private string PlaceOf(PlacementRule rule) =>
        rule.Locations is [int only] ? problem.LocationNames![only] : $"the zone {rule.PlaceName}";
}
