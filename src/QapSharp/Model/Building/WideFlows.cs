using QapSharp.Common;

namespace QapSharp.Model;

/// <summary>
/// Turns groups and the flows that name them into flows, and those to landmarks into placement costs.
/// </summary>
internal sealed class WideFlows(Statement statement, NameIndex facilities, Landmarks landmarks)
{
    private const long MostPairs = 12_500_000;

    private ILookup<string, (string Grouping, IReadOnlyList<int> Members)> GroupsByName => field ??= statement.Groupings
        .SelectMany(grouping => grouping.Groups.Select(group => (grouping.Title, Group: group)))
        .ToLookup(each => NameIndex.Fold(each.Group.Name), each => (each.Title, each.Group.Members));

    public ProblemMatrix Flows()
    {
        (IReadOnlyList<int> From, IReadOnlyList<int> To, decimal Weight)[] blocks =
        [
            .. from grouping in statement.Groupings
               where grouping.Flow != 0
               from each in grouping.Groups
               select (each.Members, each.Members, grouping.Flow),
            .. from flow in statement.WideFlows
               where !landmarks.Has(flow.From) && !landmarks.Has(flow.To)
               select (MembersOf(flow.From), MembersOf(flow.To), flow.Weight),
        ];
        if (blocks.Length == 0)
        {
            return statement.Flows;
        }

        CheckCount(blocks.Sum(block => PairsBetween(block.From, block.To)), "groups");
        EntryList all = Copy(statement.Flows);
        foreach ((IReadOnlyList<int> from, IReadOnlyList<int> to, decimal weight) in blocks)
        {
            AddEachPairOnce(all, from, to, weight);
        }

        return new ProblemMatrix(all.ToMatrix(facilities.Count, facilities.Count));
    }

    /// <summary>A flow between two landmarks costs the same in any layout, so the first facility carries it.</summary>
    public ProblemMatrix? Costs(int locations)
    {
        Dictionary<(int Facility, int Landmark), decimal> pulls = [];
        decimal constant = 0;
        foreach ((string from, string to, decimal weight) in statement.WideFlows)
        {
            (int landmark, string other) = landmarks.Has(to) ? (landmarks.Find(to), from) : (landmarks.Find(from), to);
            if (landmark >= 0 && landmarks.Has(other))
            {
                constant += weight * landmarks.Between(landmark, landmarks.Find(other));
            }
            else if (landmark >= 0)
            {
                foreach (int member in MembersOf(other))
                {
                    pulls[(member, landmark)] = pulls.GetValueOrDefault((member, landmark)) + weight;
                }
            }
        }

        return pulls.Count == 0 && constant == 0 ? statement.PlacementCosts : WithPulls(pulls, constant, locations);
    }

    private static long PairsBetween(IReadOnlyList<int> from, IReadOnlyList<int> to) =>
        ReferenceEquals(from, to) ? (long)from.Count * (from.Count - 1) / 2 : (long)from.Count * to.Count;

    private static void CheckCount(long pairs, string what)
    {
        if (pairs > MostPairs)
        {
            throw new InvalidInputException(
                $"The {what} are past the limit of {Wording.Count(MostPairs, "pair")} in all.");
        }
    }

    private static EntryList Copy(ProblemMatrix? matrix)
    {
        var entries = new EntryList();
        foreach ((int row, int column, decimal value) in matrix?.NonZeros() ?? [])
        {
            entries.Add(row, column, value);
        }

        return entries;
    }

    /// <summary>Two who are both in both groups would be met from either side.</summary>
    private static void AddEachPairOnce(EntryList flows, IReadOnlyList<int> from, IReadOnlyList<int> to, decimal weight)
    {
        HashSet<int> inBoth = [.. from.Intersect(to)];
        foreach (int first in from)
        {
            bool isInBoth = inBoth.Contains(first);
            foreach (int second in to.Where(second => second > first || !isInBoth || !inBoth.Contains(second)))
            {
                flows.Add(first, second, weight);
            }
        }
    }

    private ProblemMatrix WithPulls(Dictionary<(int, int), decimal> pulls, decimal constant, int locations)
    {
        CheckCount((long)pulls.Count * locations, "flows to landmarks, times the locations,");
        EntryList costs = Copy(statement.PlacementCosts);
        for (int location = 0; location < locations; location++)
        {
            costs.Add(0, location, constant);
            foreach (((int facility, int landmark), decimal weight) in pulls)
            {
                costs.Add(facility, location, weight * landmarks.To(landmark, location));
            }
        }

        return new ProblemMatrix(costs.ToMatrix(facilities.Count, locations));
    }

    private IReadOnlyList<int> MembersOf(string name)
    {
        (string Grouping, IReadOnlyList<int> Members)[] groups = [.. GroupsByName[NameIndex.Fold(name)]];
        return facilities.FindExact(name) is >= 0 and int facility ? [facility] : groups switch
        {
            [] => [facilities.Require(name)],
            [var only] => only.Members,
            _ => throw new InvalidInputException(
                $"A flow names {Wording.Quote(name)}, which is a group in "
                + $"{Wording.List([.. groups.Select(group => group.Grouping)])}. Rename one."),
        };
    }
}
