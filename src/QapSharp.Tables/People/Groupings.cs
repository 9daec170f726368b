namespace QapSharp.Tables;

/// <summary>Decides which columns of a list form groups.</summary>
internal static class Groupings
{
    /// <summary>
    /// Those that the user named come first. Without any, a column group stands alone, or else the usual titles count.
    /// </summary>
    public static List<GroupColumns> Find(
        PeopleColumns people, Header list, GroupChoice[]? chosen, TableOptions options)
    {
        int[] free = [.. Enumerable.Range(0, list.Width).Except([.. people.Names, people.Size]).Where(list.IsFilled)];
        List<GroupColumns> groupings = [.. (chosen ?? []).Zip(people.ChosenGroups, Chosen)];
        bool isAskedFor = !people.KeepsItsMeaning || options is not { GroupFlow: null, Seating: null, Groups: null };
        bool hasPlain = list.IsFilled(people.Group);
        if (hasPlain && chosen is not [] && !people.ChosenGroups.Contains(people.Group))
        {
            groupings.Add(
                Usual(isAskedFor && !people.AreChosen ? WithItsFellows(people.Group) : [people.Group], true));
        }

        bool counts = isAskedFor && chosen is null && !hasPlain && !people.AreChosen;
        int[][] usual =
        [
            .. from column in free.Except(groupings.SelectMany(grouping => grouping.Columns))
               where PeopleTitles.IsNumbered(list.Title(column), PeopleTitles.Group)
               where !PeopleTitles.AreTicks(list.CellsOf(column))
               group column by PeopleTitles.Stem(list.Title(column)) into alike
               select alike.ToArray(),
        ];
        groupings.AddRange(usual.Select(columns => Usual(columns, counts)));
        groupings.ForEach(grouping => RefuseAPartyOfNumbers(grouping, people, list));
        return groupings;

        GroupColumns Chosen(GroupChoice choice, int column) =>
            new(list, WithItsFellows(column), choice with { Column = TitleOf(list, column) }) { IsInUse = true };

        GroupColumns Usual(int[] columns, bool isInUse) =>
            new(list, columns, new(TitleOf(list, columns[0]), Flow: null, IsTogether: false)) { IsInUse = isInUse };

        // "Club" brings "Club 2" with it.
        int[] WithItsFellows(int first) =>
        [
            first,
            .. from column in free.Except([first, .. people.ChosenGroups])
               where Titles.Key(list.Title(first)) is [_, ..] key && PeopleTitles.Stem(list.Title(column)) == key
               select column,
        ];
    }

    private static string TitleOf(Header list, int column) =>
        list.OwnTitle(column) is [_, ..] title ? title : $"group {Spot.ColumnName(column)}";

    private static void RefuseAPartyOfNumbers(GroupColumns grouping, PeopleColumns people, Header list)
    {
        int column = grouping.Columns[0];
        if (grouping.IsInUse
            && people is { Size: PeopleColumns.Absent, ChosenGroups: [], AreChosen: false }
            && Titles.Is(list.Title(column), ["party"])
            && Margins.IsMostlyValues(list.CellsOf(column)))
        {
            throw list.Sheet.Error(
                list.SpotOf(column),
                $"the numbers under {list.Describe(column)} could be sizes, or could name the parties.",
                TableRole.Facilities.GiveColumns("For sizes", $"size={list.Title(column)}"),
                new Remedy("For groups", "groups", $"{list.Title(column)}=1"));
        }
    }
}
