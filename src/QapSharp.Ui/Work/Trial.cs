using QapSharp.Common;

namespace QapSharp.Ui;

/// <summary>What a move by hand among locations would do, or the rule that forbids it.</summary>
internal sealed class Trial
{
    private readonly Problem problem;
    private readonly IReadOnlyList<int> before;
    private readonly int[] after;

    public Trial(LocationDraft draft, Move move)
    {
        (problem, before) = (draft.Judged, draft.RequireLayout());
        after = [.. before];
        if ((uint)move.Location >= problem.LocationCount)
        {
            throw new InvalidInputException("There is no such location.");
        }

        // A newcomer joins a shared location, and sends the holder of any other to the tray.
        bool isNew = before[draft.Check(move.Facility)] == MoveLimit.Newcomer;
        int? other = !problem.Shares ? HolderOf(move.Location) : isNew ? null : move.Other;
        int[] going = PartyOf(move.Facility);
        int[] coming = other is { } partner ? [.. PartyOf(draft.Check(partner)).Except(going)] : [];
        Array.ForEach(coming, facility => after[facility] = before[move.Facility]);
        Array.ForEach(going, facility => after[facility] = move.Location);

        var (old, next) =
            (Placed.Judge(problem, before, draft.Waiting > 0), Placed.Judge(problem, after, draft.Waiting > 0));
        decimal change = next.Cost - old.Cost;
        string trade = coming is [] ? "" : $", {(isNew ? "in place of" : "trading with")} {Named(coming)}";
        Forecast = new Forecast(
            $"{Named(going)} to {problem.LocationNames![move.Location]}{trade}",
            isNew ? null : change,
            IsBetter: !isNew && (problem.Maximize ? change > 0 : change < 0),
            FindObstacle(isNew ? going : [.. going, .. coming], old.Broken, next.Broken));
    }

    public Forecast Forecast { get; }

    public static string AsASentence(string breach) => $"{char.ToUpperInvariant(breach[0])}{breach[1..].TrimEnd('.')}.";

    public int[] Accept() => Forecast.Obstacle is { } obstacle ? throw new InvalidInputException(obstacle) : after;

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
    private string? FindObstacle(int[] movers, IReadOnlyList<string> old, IReadOnlyList<string> broken) =>
        broken.Count <= old.Count
            ? null
            : movers.Select(RuleAgainst).OfType<string>().FirstOrDefault() ?? AsASentence(broken.Except(old).Last());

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

        string Of(params PlacementRule[] some) =>
            Wording.List([.. some.Select(rule => LocationWishes.PlaceOf(rule, problem))]);
    }
}
