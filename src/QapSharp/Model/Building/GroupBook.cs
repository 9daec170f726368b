using QapSharp.Common;

namespace QapSharp.Model;

/// <summary>Collects who is in which group, in each grouping.</summary>
internal sealed class GroupBook
{
    private readonly NameIndex titles = new("grouping");
    private readonly List<Roll> rolls = [];

    public bool Has(string title) => titles.FindExact(title) >= 0;

    public void Open(string title, decimal flow, bool isTogether)
    {
        if (titles.Add(title) < rolls.Count)
        {
            throw new InvalidInputException($"The grouping {Wording.Quote(title)} is given twice. Keep one.");
        }

        rolls.Add(new Roll(title.Trim(), flow, isTogether));
    }

    public void Join(string title, int facility, string group, bool leavesTheOthers)
    {
        Roll roll = rolls[titles.Require(title)];
        List<int> others = leavesTheOthers ? [] : roll.GroupsOf.GetValueOrDefault(facility, []);
        roll.GroupsOf[facility] = [.. others, roll.Groups.MatchOrAdd(group)];
    }

    /// <summary>Of the groups of this name, in any grouping.</summary>
    public int[] MembersOf(string name) =>
    [
        .. from roll in rolls
           let number = roll.Groups.Find(name)
           from member in roll.GroupsOf
           where member.Value.Contains(number)
           select member.Key,
    ];

    public Grouping[] ToGroupings() => [.. rolls.Where(roll => roll.GroupsOf.Count > 0).Select(ToGrouping)];

    /// <summary>Each facility's first group in the first grouping, for colours. Null if there is none.</summary>
    public string?[]? FirstGroups(int facilities) => rolls.Find(roll => roll.GroupsOf.Count > 0) is { } first
        ? [.. Enumerable.Range(0, facilities)
            .Select(i => first.GroupsOf.GetValueOrDefault(i) is [int group, ..] ? first.Groups.Names[group] : null)]
        : null;

    private static Grouping ToGrouping(Roll roll) => new(roll.Title, roll.Flow, roll.IsTogether)
    {
        Groups =
        [
            .. from facility in roll.GroupsOf.Keys.Order()
               from number in roll.GroupsOf[facility].Distinct()
               group facility by number into members
               select (roll.Groups.Names[members.Key], (IReadOnlyList<int>)[.. members]),
        ],
    };

    private sealed record Roll(string Title, decimal Flow, bool IsTogether)
    {
        public NameIndex Groups { get; } = new("group");

        public Dictionary<int, List<int>> GroupsOf { get; } = [];
    }
}
