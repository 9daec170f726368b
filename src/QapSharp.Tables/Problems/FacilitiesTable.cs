using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Reads the facilities' sizes and groups. It adds those that the flows do not name.</summary>
internal sealed class FacilitiesTable
{
    private const int Absent = -1;

    private static readonly string[] Name = ["name", "facility"], Size = ["size"], Group = ["group"];

    private readonly TableSource source;
    private readonly Sheet sheet;
    private readonly Header list;
    private readonly List<Diagnostic> notes = [];
    private readonly int name, size, group;

    public FacilitiesTable(TableSource source)
    {
        (this.source, sheet) = (source, source.RequireCells());
        IReadOnlyList<string>? chosen = source.Options.ColumnsOf(TableRole.Facilities);
        Header found = (chosen is null ? null : Header.FindChosen(sheet, chosen))
            ?? Header.Find(sheet, [.. Name, .. Size, .. Group])
            ?? (chosen is not null ? Header.None(sheet, 0) : throw sheet.Error(
                "the facilities need a row of titles: name, with size and group as needed.",
                TableRole.Facilities.GiveColumns("To name their columns in that order")));
        list = found.CheckWidth().WithoutMargins(notes, row => found.Width - found.Left > 1 && Margins.IsRemark(row));
        (name, size, group) = chosen is null ? ByTitles() : InOrder(list.Chosen(chosen));
    }

    public bool HasSizes => list.IsFilled(size);

    public void Read(Draft draft)
    {
        var numbers = new NumberReader(sheet, list.Body.Select(row => (row, size)), source.Options.DecimalMark);
        List<Row> rows = HasSizes ? Sums.WithoutATotal(list, name, size, numbers, notes) : list.Body;
        (int named, HashSet<int> listed) = (draft.Facilities.Count, []);
        foreach (Row row in rows)
        {
            string text = sheet.Name(row, name, "facility's name");
            int facility = sheet.At(
                row.At(name),
                () => draft.Facilities.Find(text) is >= 0 and int known && known < named
                    ? known
                    : draft.AddFacility(text));
            string facilityName = listed.Add(facility)
                ? draft.Facilities.Names[facility]
                : throw sheet.Error(row, name, $"{Wording.Quote(text)} is listed twice. Keep one of its rows.");
            draft.Mention(sheet, [new Label(text, row.At(name))], [facility]);
            if (numbers.Read(row, size) is { } amount)
            {
                sheet.At(row.At(size), () => draft.Builder.SetSize(facilityName, amount));
            }

            if (!row[group].IsBlank)
            {
                draft.Builder.SetGroup(facilityName, sheet.Name(row, group, "group"));
            }
        }

        NoteTheUnlisted(
            [.. Enumerable.Range(0, named).Except(listed).Select(facility => draft.Facilities.Names[facility])]);
        numbers.NoteUnit(notes);
        Account(rows);
    }

    private (int, int, int) ByTitles()
    {
        (int ofSize, int ofGroup) = (list.Column(Size), list.Column(Group));
        int first = Enumerable.Range(0, list.Width).Except([ofSize, ofGroup]).FirstOrDefault(list.IsFilled, list.Left);
        return (list.Column(Name) is >= 0 and int titled ? titled : first, ofSize, ofGroup);
    }

    /// <summary>A second column alone is the group if its title says so, or if it holds words.</summary>
    private (int, int, int) InOrder(int[] columns) => columns switch
    {
        [int only] => (only, Absent, Absent),
        [int first, int second] when Titles.Is(list.Title(second), Group)
            || !Margins.IsMostlyValues(list.CellsOf(second)) => (first, Absent, second),
        [int first, int second] => (first, second, Absent),
        [int first, int second, int third] => (first, second, third),
        _ => throw sheet.Error("the chosen columns must be the name, with size and group as needed."),
    };

    private void NoteTheUnlisted(string[] unlisted)
    {
        if (unlisted.Length > 0)
        {
            notes.Add(WholeFile.Say(
                sheet.Source,
                $"{sheet.Source} does not list {Wording.List(unlisted)}, so each has size 1 and no group. "
                + "Check the spelling."));
        }
    }

    private void Account(List<Row> rows)
    {
        (string Use, int Column)[] used = [("name", name), ("size", size), ("group", group)];
        list.NoteUnused(notes, name, size, group);
        source.Note(notes);
        int groups =
            rows.Select(row => NameIndex.Fold(row[group].Text)).Where(text => text.Length > 0).Distinct().Count();
        (string, long)[] counts =
        [
            ("facilities", rows.Count > 0 ? rows.Count : throw sheet.Error("the table has its titles, and no rows.")),
            ("groups", groups),
        ];
        source.Account(
            Reading.OfList(list, TableForm.List, notes, used),
            rows.Select(row => used.Where(use => use.Column >= 0).Select(use => row[use.Column].Text).ToArray()),
            groups > 0 ? counts : counts[..1]);
    }
}
