using QapSharp.Common;

namespace QapSharp.Model;

internal enum RuleKind
{
    Pin,
    Allow,
    Forbid,
}

/// <summary>A facility may stand where any of its allows says (anywhere, if it has none), and every pin says, and no forbid says.</summary>
internal sealed record Rule(int Facility, RuleKind Kind, int[] Places, string PlaceName);

/// <summary>Turns rules into what each facility is allowed, and explains why if they cannot all hold.</summary>
internal static class RuleBook
{
    public static Rules? Compile(List<Rule> rules, IReadOnlyList<string> facilities, IReadOnlyList<string> locations)
    {
        if (rules.Count == 0)
        {
            return null;
        }

        int n = locations.Count;
        var allowed = new bool[n * n];
        Array.Fill(allowed, true);
        foreach (IGrouping<int, Rule> own in rules.GroupBy(rule => rule.Facility))
        {
            Span<bool> row = allowed.AsSpan(own.Key * n, n);
            Apply(own, row);
            if (!row.Contains(true))
            {
                throw new InvalidInputException($"The rules leave {facilities[own.Key]} no place: {Wording.List([.. own.Select(rule => $"{Words.Of(rule.Kind)} {rule.PlaceName}")])}. Drop or widen one.");
            }
        }

        var compiled = new Rules(n, allowed);
        var layout = new int[n];
        Array.Fill(layout, -1);
        if (Matching.Repair(compiled, layout, new RandomSource(0)) is { } conflict)
        {
            throw new InvalidInputException(
                $"The rules cannot all hold: {conflict.Indices.Count} facilities, {Wording.List([.. conflict.Indices.Order().Select(i => facilities[i])])}, "
                + $"have only {Wording.List([.. conflict.Values.Order().Select(place => locations[place])])} between them. Allow one of them another place.");
        }

        // No one else can have a pinned place. Saying so lets a search see that swaps still reach every legal layout.
        foreach (int pinned in Enumerable.Range(0, facilities.Count).Where(i => compiled.Row(i).Count(true) == 1))
        {
            for (int other = 0; other < n; other++)
            {
                allowed[(other * n) + layout[pinned]] = other == pinned;
            }
        }

        return compiled;
    }

    private static void Apply(IEnumerable<Rule> own, Span<bool> row)
    {
        IEnumerable<int> places = own.Any(rule => rule.Kind == RuleKind.Allow) ? own.Where(rule => rule.Kind == RuleKind.Allow).SelectMany(rule => rule.Places) : Enumerable.Range(0, row.Length);
        HashSet<int> left = [.. places];
        foreach (Rule rule in own)
        {
            if (rule.Kind == RuleKind.Pin)
            {
                left.IntersectWith(rule.Places);
            }
            else if (rule.Kind == RuleKind.Forbid)
            {
                left.ExceptWith(rule.Places);
            }
        }

        for (int place = 0; place < row.Length; place++)
        {
            row[place] = left.Contains(place);
        }
    }
}
