using QapSharp.Model;

namespace QapSharp.Search.FirstLayouts;

/// <summary>A layout that is being filled, and where the rules let each facility that is still to come stand.</summary>
internal sealed class Vacancies
{
    public const int Nowhere = -1;

    private readonly Problem problem;
    private readonly int[] open, slotOf;
    private readonly ILookup<int, PairRule>? rulesOf;

    // With shared locations, a group is those who must share one. The first to come takes the room for all.
    private readonly int[] groupOf = [], placeOfGroup = [];
    private readonly decimal[] sizeOfGroup = [], loads = [];
    private readonly decimal leastSize;
    private int openCount;

    public Vacancies(Problem problem, RandomSource random)
    {
        this.problem = problem;
        (int m, int n) = (problem.FacilityCount, problem.LocationCount);
        Places = Nowheres(m);
        (open, openCount) = (random.Permutation(n), n);
        slotOf = Permutations.Inverse(open);
        rulesOf = problem.PairRules.Count == 0 ? null : RulesByFacility(problem.PairRules);
        if (problem.Shares)
        {
            (groupOf, placeOfGroup) = (PairBook.Leaders(m, problem.PairRules), Nowheres(m));
            (sizeOfGroup, loads) = (new decimal[m], new decimal[n]);
            leastSize = Enumerable.Range(0, m).Min(problem.Room.SizeOf);
            for (int facility = 0; facility < m; facility++)
            {
                sizeOfGroup[groupOf[facility]] += problem.Room.SizeOf(facility);
            }
        }
    }

    public int[] Places { get; }

    /// <summary>In no order. A shared location is open until it is full, and the last one stays open.</summary>
    public ReadOnlySpan<int> Open => open.AsSpan(0, openCount);

    public bool IsOpen(int location) => slotOf[location] < openCount;

    /// <summary>The facility's location, if it has no choice.</summary>
    public int? PinOf(int facility) =>
        problem.Shares && placeOfGroup[groupOf[facility]] is not Nowhere and int ofGroup ? ofGroup
        : problem.Allowed?.OnlyPlace(facility) is int only && IsOpen(only) ? only
        : null;

    /// <summary>Whether an open location keeps the rules, as far as those who are placed tell.</summary>
    public bool Admits(int facility, int location) =>
        problem.Allowed?.Allows(facility, location) != false
        && (!problem.Shares || problem.Room.Holds(location, loads[location] + sizeOfGroup[groupOf[facility]]))
        && (rulesOf is null || KeepsPairs(facility, location));

    public void Take(int facility, int location)
    {
        Places[facility] = location;
        if (!problem.Shares)
        {
            Close(location);
        }
        else if (placeOfGroup[groupOf[facility]] == Nowhere)
        {
            placeOfGroup[groupOf[facility]] = location;
            loads[location] += sizeOfGroup[groupOf[facility]];
            if (openCount > 1 && IsOpen(location) && !problem.Room.Holds(location, loads[location] + leastSize))
            {
                Close(location);
            }
        }
    }

    private void Close(int location)
    {
        (int slot, int last) = (slotOf[location], open[--openCount]);
        (open[slot], slotOf[last]) = (last, slot);
        slotOf[location] = openCount;
    }

    private static int[] Nowheres(int count) => [.. Enumerable.Repeat(Nowhere, count)];

    private static ILookup<int, PairRule> RulesByFacility(IReadOnlyList<PairRule> rules) => rules
        .SelectMany(rule => new[] { (Facility: rule.Facility, rule), (Facility: rule.Other, rule) })
        .ToLookup(end => end.Facility, end => end.rule);

    private bool KeepsPairs(int facility, int location)
    {
        foreach (PairRule rule in rulesOf![facility])
        {
            int first = rule.Facility == facility ? location : Places[rule.Facility];
            int other = rule.Other == facility ? location : Places[rule.Other];
            if (first != Nowhere && other != Nowhere && !problem.Pairs!.Holds(rule, first, other))
            {
                return false;
            }
        }

        return true;
    }
}
