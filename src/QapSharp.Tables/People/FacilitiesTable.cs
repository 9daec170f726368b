using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>
/// Reads a list of people or other facilities, with their sizes, groups, wishes and places today. It adds those that
/// the flows do not name.
/// </summary>
internal sealed class FacilitiesTable
{
    private const int Absent = PeopleColumns.Absent;

    private readonly TableSource source;
    private readonly Sheet sheet;
    private readonly PeopleColumns people;
    private readonly Header list;
    private readonly List<GroupColumns> groupings;
    private readonly List<Diagnostic> notes = [];
    private readonly List<(Row Row, string Name)> listed = [];
    private readonly int size;
    private int wishes;

    /// <summary>It stands alone if there are neither flows nor costs.</summary>
    public FacilitiesTable(TableSource source, bool standsAlone)
    {
        (this.source, sheet) = (source, source.RequireCells());
        GroupChoice[]? chosen = source.Options.Groups is { } text ? GroupChoice.Parse(new("groups", text)) : null;
        people = new PeopleColumns(sheet, source.Options, chosen, standsAlone, notes);
        (list, size) = (people.List, people.Size);
        groupings = Groupings.Find(people, list, chosen, source.Options);
    }

    public bool HasSizes => list.IsFilled(size);

    public bool MayHaveGroups => groupings.Count > 0;

    /// <summary>Null if no column says where they are.</summary>
    public ListedLayout? Today => list.IsFilled(people.Current) ? new(list, people.Current, listed) : null;

    private IEnumerable<GroupColumns> InUse => groupings.Where(grouping => grouping.IsInUse);

    private bool SizesAreOfRows => people.AreChosen || Titles.Is(list.Title(size), PeopleTitles.PlainSize);

    private NameIndex OwnNames => field ??= NameIndex.Of(
        "facility", list.Body.Where(row => people.Names.Any(column => !row[column].IsBlank)).Select(people.NameIn));

    private (string Use, int Column)[] Used =>
    [
        .. people.Uses[..(people.Names.Length + 1)],
        .. InUse.SelectMany(grouping => grouping.Columns).Select(column => ("group", column)),
        .. people.Uses[(people.Names.Length + 1)..],
    ];

    private PassedOverColumns PassedOver => new(list, Used.Select(used => used.Column));

    /// <summary>
    /// The group that a flow means by this name, or null. Where people are numbers, a number is a person.
    /// </summary>
    public string? GroupCalled(string name)
    {
        if (OwnNames.Resembles(name) || (IsANumber(name) && OwnNames.Names.Any(IsANumber)))
        {
            return null;
        }

        GroupColumns? owner = groupings.Find(grouping => grouping.Find(name) is not null);
        owner?.IsInUse = true;
        return owner?.Find(name);

        static bool IsANumber(string text) => Numerals.IsNumber(new Cell(text));
    }

    public void Read(Draft draft)
    {
        var numbers = new NumberReader(sheet, list.Body.Select(row => (row, size)), source.Options.DecimalMark);
        List<Row> rows = new PeopleTotals(list, size, numbers, draft.Facilities).LeaveOut(notes);
        AddFacilities(rows, Sizes(rows, numbers), draft);
        numbers.NoteUnit(notes);
        foreach (GroupColumns grouping in InUse)
        {
            AddGroups(grouping, draft.Builder);
        }

        var others = new Wishes(people, listed, [.. InUse], draft);
        wishes = others.Read();
        AddDetails(draft.Builder);
        list.NoteUnused(notes, [.. Used.Select(used => used.Column)]);
        notes.AddRange(PassedOver.LikelyWishes(others));
        Account();
    }

    /// <summary>For a list that is all there is.</summary>
    public void RefuseIfNothingIsToGain()
    {
        if (!InUse.Any() && wishes == 0)
        {
            PassedOver.RefuseAny();
        }
    }

    private Dictionary<Row, decimal> Sizes(List<Row> rows, NumberReader numbers)
    {
        Dictionary<Row, decimal> written =
            rows.Where(row => !row[size].IsBlank).ToDictionary(row => row, row => numbers.Require(row, size, "size"));
        return SizesAreOfRows ? written : PartySizes.Own(written, list.With(rows), size, groupings, notes);
    }

    private void AddFacilities(List<Row> rows, Dictionary<Row, decimal> sizes, Draft draft)
    {
        (int named, HashSet<int> seen) = (draft.Facilities.Count, []);
        foreach (Row row in rows.Count > 0 ? rows : throw sheet.Error("the table has its titles, and no rows."))
        {
            (string text, Spot spot) = (people.NameIn(row), row.At(people.Names[0]));
            int facility = sheet.At(spot, () => NumberOf(text));
            string name = seen.Add(facility)
                ? draft.Facilities.Names[facility]
                : throw sheet.Error(
                    spot, $"{Wording.Quote(text)} is listed twice. Keep one of its rows, or tell the two apart.");
            listed.Add((row, name));
            draft.Mention(sheet, [new Label(text, spot)], [facility]);
            if (sizes.TryGetValue(row, out decimal amount))
            {
                sheet.At(row.At(size), () => draft.Builder.SetSize(name, amount));
            }
        }

        TellOfTheUnlisted([.. draft.Facilities.Names.Take(named).Where((_, i) => !seen.Contains(i))], named);

        int NumberOf(string text) =>
            draft.Facilities.Find(text) is >= 0 and int known && known < named ? known : draft.AddFacility(text);
    }

    private void TellOfTheUnlisted(string[] unlisted, int named)
    {
        if (unlisted.Length == 0)
        {
            return;
        }

        if (unlisted.Length == named)
        {
            PassedOver.RefuseOneThatHolds(unlisted, people.Names[0]);
        }

        notes.Add(WholeFile.Say(
            sheet.Source,
            $"{sheet.Source} does not list {Wording.List(unlisted)}, so each has size 1 and no group. "
            + "Check the spelling."));
    }

    private void AddGroups(GroupColumns grouping, ProblemBuilder builder)
    {
        (string title, decimal? flow, bool isTogether) = grouping.Choice;
        sheet.Within(() => builder.AddGrouping(title, flow ?? source.Options.GroupFlow ?? 1, isTogether));
        foreach ((Row row, string name) in listed)
        {
            grouping.GroupsIn(row).ToList().ForEach(group => builder.AddToGroup(name, title, group));
        }

        notes.AddRange(grouping.Notes());
    }

    private void AddDetails(ProblemBuilder builder)
    {
        int[] unread = [.. PassedOver.Columns, .. people.Names];
        IEnumerable<int> others = Enumerable.Range(0, list.Width).Except(people.Names is [_] ? people.Names : []);
        foreach (int column in others.Where(list.IsFilled))
        {
            string title = list.OwnTitle(column) is [_, ..] own ? own : list.Describe(column);
            Dictionary<string, string> texts = listed
                .Where(each => !each.Row[column].IsBlank)
                .ToDictionary(each => each.Name, each => each.Row[column].Text);
            builder.AddDetail(new Detail(title, texts, IsRead: !unread.Contains(column)));
        }
    }

    private void Account()
    {
        (string Use, int Column)[] used = [.. Used.Where(each => each.Column != Absent)];
        (string Things, long Count)[] counts =
            [("facilities", listed.Count), ("groups", InUse.Sum(grouping => grouping.Count)), ("rules", wishes)];
        string[] inOrder = ["name", "size", "group"];
        source.Note(notes);
        source.Account(
            Reading.OfList(list, TableForm.List, notes, used) with
            {
                ColumnsGoByTitle = source.Options.Groups is not null
                    || (HasSizes && !SizesAreOfRows)
                    || !used.Select(each => each.Use).SequenceEqual(inOrder.Intersect(used.Select(each => each.Use))),
            },
            listed.Select(each => used.Select(use => each.Row[use.Column].Text).ToArray()),
            [.. counts.Where(count => count.Count > 0)]);
    }
}
