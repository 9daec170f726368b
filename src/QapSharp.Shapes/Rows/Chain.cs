using QapSharp.Common;

namespace QapSharp.Shapes;

/// <summary>
/// Machines that the rules keep side by side, in order. Most chains have one. A pinned chain cannot be turned round.
/// </summary>
internal sealed record Chain(int[] Machines, bool IsFirst, bool IsLast)
{
    public bool CanTurn => Machines.Length > 1 && !IsFirst && !IsLast;

    /// <exception cref="InvalidInputException">The rules cannot all hold.</exception>
    public static Chain[] AllOf(ShapeProblem problem)
    {
        ILookup<int, int> partners = problem.Rules.Where(rule => rule.IsOnAPair)
            .SelectMany(rule => new[] { (rule.Facility, rule.Other!.Value), (rule.Other.Value, rule.Facility) })
            .Distinct()
            .ToLookup(pair => pair.Item1, pair => pair.Item2);
        if (partners.FirstOrDefault(own => own.Count() > 2) is { } crowded)
        {
            throw Conflict(problem, [crowded.Key], "can have only two neighbours");
        }

        ILookup<ShapeRuleKind, int> pins = problem.Rules.ToLookup(rule => rule.Kind, rule => rule.Facility);
        HashSet<int> left = [.. Enumerable.Range(0, problem.Facilities.Count)];
        List<Chain> chains = [];
        foreach (int end in left.Order().ToArray().Where(one => partners[one].Count() < 2 && left.Contains(one)))
        {
            List<int> machines = [];
            for (int next = end; left.Remove(next); next = partners[next].FirstOrDefault(left.Contains, end))
            {
                machines.Add(next);
            }

            chains.Add(Pinned([.. machines], pins) ?? Pinned([.. machines.AsEnumerable().Reverse()], pins)
                ?? throw Conflict(problem, machines, "must stand side by side, and then cannot all be pinned so"));
        }

        return left.Count > 0 ? throw Conflict(problem, left.Order(), "would have to stand in a ring")
            : HaveEnoughRows(chains, ((Rows)problem.Site).Count) ? [.. chains]
            : throw Conflict(
                problem,
                pins[ShapeRuleKind.First].Union(pins[ShapeRuleKind.Last]),
                "would need more rows to be pinned so");
    }

    private static Chain? Pinned(int[] machines, ILookup<ShapeRuleKind, int> pins)
    {
        (IEnumerable<int> first, IEnumerable<int> last) = (pins[ShapeRuleKind.First], pins[ShapeRuleKind.Last]);
        return machines[1..].Any(first.Contains) || machines[..^1].Any(last.Contains)
            ? null
            : new Chain(machines, first.Contains(machines[0]), last.Contains(machines[^1]));
    }

    /// <summary>A chain that is both first and last has a row to itself.</summary>
    private static bool HaveEnoughRows(List<Chain> chains, int rows)
    {
        int alone = chains.Count(chain => chain is { IsFirst: true, IsLast: true });
        int pinned = Math.Max(chains.Count(chain => chain.IsFirst), chains.Count(chain => chain.IsLast));
        return pinned <= rows && (alone < rows || alone == chains.Count);
    }

    private static InvalidInputException Conflict(ShapeProblem problem, IEnumerable<int> machines, string cause)
    {
        string names = Wording.List([.. machines.Select(machine => problem.Facilities[machine].Name)]);
        return new InvalidInputException($"The rules cannot all hold: {names} {cause}. Drop one.");
    }
}
