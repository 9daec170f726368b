using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>
/// Reads a list of people or other facilities, with their sizes, groups, wishes and places today. It adds those that
/// the flows do not name.
/// </summary>
internal sealed class FacilitiesTable
{
    private const int Absent = PeopleColumns.Absent, MostRemedies = 3;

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
        people = new PeopleColumns(sheet, source.Options, chosen, notes);
        list = people.List;
        groupings = Groupings.Find(people, list, chosen, source.Options, standsAlone);
        size = people.Size;
        if (size != Absent
            && !Titles.Is(list.Title(size), PeopleTitles.PlainSize)
            && Groupings.SizesCountTheRows(groupings, list, size))
        {
            notes.Add(sheet.Say(list.SpotOf(size), $"{list.Describe(size)} counts each group's rows, so each row is one."));
            size = Absent;
        }
    }

    public bool HasSizes => list.IsFilled(size);

    public bool MayHaveGroups => groupings.Count > 0;

    /// <summary>Null if no column says where they are.</summary>
    public ListedLayout? Today => list.IsFilled(people.Current) ? new(list, people.Current, listed) : null;

    private IEnumerable<GroupColumns> InUse => groupings.Where(grouping => grouping.IsInUse);

    private NameIndex OwnNames => field ??= NameIndex.Of(
        "facility", list.Body.Where(row => people.Names.Any(column => !row[column].IsBlank)).Select(people.NameIn));

    private (string Use, int Column)[] Used =>
    [
        .. people.Names is [int first, int last] ? [("first-name", first), ("last-name", last)] : new[] { ("name", people.Names[0]) },
        ("size", size),
        .. InUse.SelectMany(grouping => grouping.Columns).Select(column => ("group", column)),
        .. people.With.Select(column => ("with", column)),
        .. people.Apart.Select(column => ("apart", column)),
        ("current", people.Current),
    ];

    private int[] PassedOver =>
        [.. Enumerable.Range(0, list.Width).Except(Used.Select(used => used.Column)).Where(list.IsFilled)];

    /// <summary>The group that a flow means by this name, or null. Where people are numbers, a number is a person.</summary>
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
        AddFacilities(WithoutATotal(numbers, draft), numbers, draft);
        numbers.NoteUnit(notes);
        foreach (GroupColumns grouping in InUse)
        {
            AddGroups(grouping, draft.Builder);
        }

        var others = new Wishes(people, listed, groupings, draft);
        wishes = others.Read();
        AddDetails(draft.Builder);
        list.NoteUnused(notes, [.. Used.Select(used => used.Column)]);
        notes.AddRange(PassedOver.Where(others.NamesOthers).Select(column => sheet.Say(
            list.SpotOf(column),
            $"{list.Describe(column)} holds names from the list.",
            TableRole.Facilities.GiveColumns("To keep them together", $"with={NameFor(column)}"),
            TableRole.Facilities.GiveColumns("To keep them apart", $"apart={NameFor(column)}"))));
        Account();
    }

    /// <summary>For a list that is all there is. Any layout would do, though a column may have been meant to count.</summary>
    public void RefuseIfNothingIsToGain()
    {
        if (InUse.Any() || wishes > 0 || PassedOver is not [int first, ..] columns)
        {
            return;
        }

        IEnumerable<Remedy> remedies =
            from column in columns
            where list.CellsOf(column).Where(cell => !cell.IsBlank).CountBy(cell => cell.Text).Any(each => each.Value > 1)
            select new Remedy($"To bring those of one {list.Describe(column)} together", "groups", $"{NameFor(column)}=1");
        throw sheet.Error(
            list.SpotOf(first),
            "there is nothing to gain, with no flows, groups, costs or rules. "
            + $"These columns were passed over: {Wording.List([.. columns.Select(list.Describe)])}.",
            [.. remedies.Take(MostRemedies), TableRole.Facilities.GiveColumns("To give a column its role, as in apart=B")]);
    }

    private string NameFor(int column) =>
        list.OwnTitle(column) is [_, ..] title && !title.Contains(',') ? title : Spot.ColumnName(column);

    /// <summary>A last row such as "Total guests, 42" is no guest, unless a flow names it.</summary>
    private List<Row> WithoutATotal(NumberReader numbers, Draft draft)
    {
        if (list.Body is not [_, .., Row last] || !Titles.IsTotal(last[last.FirstFilled].Text))
        {
            return list.Body;
        }

        bool addsUp = HasSizes && Sums.Holds(numbers, last[size], list.CellsOf(size).SkipLast(1));
        bool isACount = last.FilledCells.Skip(1).All(Numerals.IsValue)
            && !draft.Facilities.Resembles(last[last.FirstFilled].Text);
        if (!addsUp && !isACount)
        {
            return list.Body;
        }

        notes.Add(sheet.Say(last.At(last.FirstFilled), "the last row was left out as a total."));
        return list.Body[..^1];
    }

    private void AddFacilities(List<Row> rows, NumberReader numbers, Draft draft)
    {
        (int named, HashSet<int> seen) = (draft.Facilities.Count, []);
        foreach (Row row in rows.Count > 0 ? rows : throw sheet.Error("the table has its titles, and no rows."))
        {
            (string text, Spot spot) = (people.NameIn(row), row.At(people.Names[0]));
            int facility = sheet.At(
                spot, () => draft.Facilities.Find(text) is >= 0 and int known && known < named ? known : draft.AddFacility(text));
            string name = seen.Add(facility)
                ? draft.Facilities.Names[facility]
                : throw sheet.Error(spot, $"{Wording.Quote(text)} is listed twice. Keep one of its rows, or tell the two apart.");
            listed.Add((row, name));
            draft.Mention(sheet, [new Label(text, spot)], [facility]);
            if (numbers.Read(row, size) is { } amount)
            {
                sheet.At(row.At(size), () => draft.Builder.SetSize(name, amount));
            }
        }

        TellOfTheUnlisted([.. Enumerable.Range(0, named).Except(seen).Select(i => draft.Facilities.Names[i])], named);
    }

    private void TellOfTheUnlisted(string[] unlisted, int named)
    {
        if (unlisted.Length == 0)
        {
            return;
        }

        NameIndex missing = NameIndex.Of("facility", unlisted);
        foreach (int column in unlisted.Length < named ? [] : PassedOver.Where(NamesThem))
        {
            throw sheet.Error(
                list.SpotOf(column),
                $"the flows name nobody under {list.Describe(people.Names[0])}, but those under {list.Describe(column)}.",
                TableRole.Facilities.GiveColumns("To take those for the names", $"name={NameFor(column)}"),
                new Remedy("To take them for groups", "groups", $"{NameFor(column)}=0"));
        }

        notes.Add(WholeFile.Say(
            sheet.Source,
            $"{sheet.Source} does not list {Wording.List(unlisted)}, so each has size 1 and no group. Check the spelling."));

        bool NamesThem(int column) =>
            2 * list.CellsOf(column).Distinct().Count(cell => missing.Resembles(cell.Text)) > unlisted.Length;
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
        int[] passedOver = PassedOver;
        foreach (int column in Enumerable.Range(0, list.Width).Except(people.Names is [_] ? people.Names : []).Where(list.IsFilled))
        {
            builder.AddDetail(new Detail(
                list.OwnTitle(column) is [_, ..] title ? title : list.Describe(column),
                listed.Where(each => !each.Row[column].IsBlank).ToDictionary(each => each.Name, each => each.Row[column].Text),
                IsRead: !passedOver.Contains(column) && !people.Names.Contains(column)));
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
                    || !used.Select(each => each.Use).SequenceEqual(inOrder.Intersect(used.Select(each => each.Use))),
            },
            listed.Select(each => used.Select(use => each.Row[use.Column].Text).ToArray()),
            [.. counts.Where(count => count.Count > 0)]);
    }
}
