using QapSharp.Common;
using static System.FormattableString;

namespace QapSharp;

/// <summary>What a planner asks of a layout before its cost: who is together, what is in use, what holds.</summary>
internal sealed class PlannersFigures(Problem problem, IReadOnlyList<int> places)
{
    private static readonly string[] EndingsOfTitles = [" name", " id", " no", " number"];

    private readonly Statement statement = problem.Statement;
    private readonly Lazy<decimal> reach = new(problem.NeighbourDistance);

    /// <summary>Telling neighbours takes every pair.</summary>
    private bool CanTellNeighbours => problem.FacilityCount <= Problem.MaxPlanningSize;

    public IEnumerable<(string Label, string Value)> Lines() =>
    [
        .. statement.Groupings.Select(Describe).OfType<string>().Select(line => ("Groups", line)),
        .. problem.Shares ? [("In use", LocationsInUse())] : ((string, string)[])[],
        .. problem.PairRules.Count > 0 && RulesKept() is { } kept ? [("Rules", kept)] : ((string, string)[])[],
    ];

    /// <summary>"Team name" is "team", and "PM" stays as it is.</summary>
    private static string Noun(string title)
    {
        string noun = title.Skip(1).Any(char.IsLower) ? title.ToLowerInvariant() : title;
        return EndingsOfTitles.FirstOrDefault(ending => noun.EndsWith(ending, StringComparison.Ordinal)) is { } last
            ? noun[..^last.Length]
            : noun;
    }

    private static string Plural(string noun) => noun switch
    {
        [.., 's', 's'] or [.., 'x'] or [.., 'c' or 's', 'h'] => $"{noun}es",
        [.., 's'] => noun,
        [.., not ('a' or 'e' or 'o'), 'y'] => $"{noun[..^1]}ies",
        [.., >= 'a' and <= 'z'] => $"{noun}s",
        _ => $"{noun} groups",
    };

    private string? Describe(Grouping grouping)
    {
        decimal largest = grouping.Groups.Max(group => group.Members.Sum(problem.Room.SizeOf));
        bool mayAllGather = grouping.Flow >= 0 && !(problem.Shares && largest > problem.Capacities?.Max());
        if (!CanTellNeighbours && !(mayAllGather && (problem.Shares || grouping.IsTogether)))
        {
            return null;
        }

        if (!mayAllGather)
        {
            return ShareOfNeighboursAlike(grouping) is { } share
                ? Invariant($"{100 * share:0}% of neighbours have the same {Noun(grouping.Title)}")
                : null;
        }

        int together = grouping.Groups.Count(group => AreTogether(group.Members, grouping.IsTogether));
        return Invariant($"{together} of {grouping.Groups.Count} {Plural(Noun(grouping.Title))} together");
    }

    private bool AreNeighbours(int first, int second) => problem.Shares
        ? places[first] == places[second]
        : problem.Distances[places[first], places[second]] <= reach.Value;

    /// <summary>At desks, a group is together if a chain of neighbours joins all its members.</summary>
    private bool AreTogether(IReadOnlyList<int> members, bool isARule)
    {
        if (problem.Shares || (isARule && members.Count > 1))
        {
            int[] districts = problem.Pairs!.Districts;
            return members.All(member => districts[places[member]] == districts[places[members[0]]]);
        }

        HashSet<int> left = [.. members.Skip(1)];
        for (Queue<int> open = new([members[0]]); open.TryDequeue(out int joined);)
        {
            int[] next = [.. left.Where(other => AreNeighbours(joined, other))];
            left.ExceptWith(next);
            Array.ForEach(next, open.Enqueue);
        }

        return left.Count == 0;
    }

    private double? ShareOfNeighboursAlike(Grouping grouping)
    {
        ILookup<int, string> groupsOf = grouping.Groups
            .SelectMany(group => group.Members.Select(member => (Member: member, group.Name)))
            .ToLookup(each => each.Member, each => each.Name);
        IEnumerable<double?> alike =
            from first in Enumerable.Range(0, problem.FacilityCount)
            from second in Enumerable.Range(0, first)
            where AreNeighbours(first, second)
            select (double?)(groupsOf[first].Any(groupsOf[second].Contains) ? 1 : 0);
        return alike.Average();
    }

    private string LocationsInUse()
    {
        decimal[] loads =
            [.. places.Index().GroupBy(at => at.Item).Select(at => at.Sum(one => problem.Room.SizeOf(one.Index)))];
        (string least, string most) = (Decimals.Format(loads.Min()), Decimals.Format(loads.Max()));
        string holding = least == most ? least : $"{least} to {most}";
        string all = Wording.Count(problem.LocationCount, "location");
        return $"{Wording.Number(loads.Length)} of {all}, with {holding} each";
    }

    /// <summary>Those that hold groups together are told with the groups.</summary>
    private string? RulesKept()
    {
        PairRule[] given = [.. problem.PairRules.Take(statement.PairRules.Count + statement.WishedPairs.Count)];
        int kept = given.Count(rule => problem.Pairs!.Holds(rule, places[rule.Facility], places[rule.Other]));
        string neighbours = statement.WishedPairs.Count > 0 && given[^1].IsOnDistance
            ? $", with neighbours up to {Decimals.Rounded((double)given[^1].Distance)} apart"
            : "";
        return given.Length == 0 ? null : Invariant($"{kept} of {given.Length} on pairs kept{neighbours}");
    }
}
