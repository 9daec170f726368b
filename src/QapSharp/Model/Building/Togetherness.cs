namespace QapSharp.Model;

/// <summary>Turns wishes, and groups that must stay together, into rules on pairs.</summary>
internal static class Togetherness
{
    /// <summary>One zone for all, as a single floor plan gives, sets nobody apart.</summary>
    public static bool HasDistricts(bool shares, IReadOnlyList<string?>? zones) =>
        shares || zones?.Distinct().Skip(1).Any() == true;

    public static List<PairRule> Rules(Statement statement, bool hasDistricts, Matrix distances)
    {
        Grouping[] bound = [.. statement.Groupings.Where(grouping => grouping.IsTogether)];
        if (!hasDistricts && bound is [Grouping first, ..])
        {
            throw new InvalidInputException(
                $"To keep each {first.Title} together, the locations must be shared, or have zones. "
                + "Or give it a flow, which draws its members near each other.");
        }

        IEnumerable<PairRule> ties =
            from grouping in bound
            from each in grouping.Groups
            from member in each.Members.Skip(1)
            select new PairRule(each.Members[0], PairRuleKind.Together, member);
        IEnumerable<PairRule> wishes = hasDistricts ? statement.WishedPairs : AsDistances(statement, distances);
        return [.. statement.PairRules, .. wishes, .. ties];
    }

    private static IEnumerable<PairRule> AsDistances(Statement statement, Matrix distances)
    {
        decimal reach = statement.WishedPairs.Count == 0 ? 0 : Neighbours.Reach(distances);
        return from wish in statement.WishedPairs
               let kind = wish.Kind == PairRuleKind.Together ? PairRuleKind.Within : PairRuleKind.Beyond
               select new PairRule(wish.Facility, kind, wish.Other, reach);
    }
}
