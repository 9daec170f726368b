using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>A layout as pairs of names. A problem without names has the numbers from 1.</summary>
internal sealed class AssignmentTable(Problem problem)
{
    private readonly NameIndex facilities =
        NameIndex.Of("facility", Wording.NamesOrNumbers(problem.FacilityNames, problem.FacilityCount));

    private readonly NameIndex locations =
        NameIndex.Of("location", Wording.NamesOrNumbers(problem.LocationNames, problem.LocationCount));

    private readonly int[] places = [.. Enumerable.Repeat(MoveLimit.Newcomer, problem.FacilityCount)];
    private readonly Dictionary<int, int> holders = [];

    /// <summary>Those who have no place yet are newcomers.</summary>
    public int[] SoFar => places;

    public bool Knows(string location) => locations.Resembles(location);

    public int[] Read(Sheet sheet, TableOptions options)
    {
        Fill(sheet, options, mayBeOutdated: false);
        return sheet.Within(Finish);
    }

    /// <summary>A workbook's own layout, which may be older than its guests and its tables.</summary>
    public int[] ReadWhatStillHolds(Sheet sheet, TableOptions options)
    {
        Fill(sheet, options, mayBeOutdated: true);
        return places;
    }

    private void Fill(Sheet sheet, TableOptions options, bool mayBeOutdated)
    {
        List<Diagnostic> notes = [];
        sheet = ColumnRoles.Retitle(sheet, TableRole.Layout, options);
        (Header list, int[] columns) = FixedList.Find(
            sheet, TableRole.Layout, options, [Titles.Facility, Titles.Location], StartsWithAFacility, notes);
        (int who, int where) = (columns[0], columns[1]);
        list.NoteUnused(notes, [who, where, .. list.ColumnsWhere(AnswerTable.TitlesBeside(problem).Contains)]);
        List<Row> gone = mayBeOutdated ? list.Body.FindAll(IsGone) : [];
        if (gone is [Row first, ..])
        {
            string names = Wording.List([.. gone.Select(row => $"{row[who].Text} at {row[where].Text}")]);
            notes.Add(sheet.Say(first.At(who), $"these are no longer in the problem, and were left out: {names}."));
        }

        notes.ForEach(options.Tell);
        foreach (Row row in list.Body.Except(gone))
        {
            string name = sheet.Name(row, who, "facility"), place = sheet.Name(row, where, "location");
            sheet.At(row.At(who), () => facilities.Require(name));
            sheet.At(row.At(where), () => Add(name, place));
        }

        bool StartsWithAFacility(Row row) => facilities.Resembles(row[row.FirstFilled].Text);

        bool IsGone(Row row) => IsUnlike(row[who], facilities, who) || IsUnlike(row[where], locations, where);

        // A name that is near to one that the layout lacks is a slip, and is refused as that.
        bool IsUnlike(Cell cell, NameIndex known, int column) => !cell.IsBlank
            && !known.Resembles(cell.Text)
            && Spelling.LikelyMeant(
                NameIndex.Fold(cell.Text),
                known.Names.Except(list.CellsOf(column).Select(other => other.Text)),
                NameIndex.Fold) is null;
    }

    public AssignmentTable Add(string facility, string location)
    {
        int who = facilities.Require(facility), where = locations.Require(location);
        if (places[who] >= 0)
        {
            throw new InvalidInputException($"{facilities.Names[who]} is placed twice. Keep one of its rows.");
        }

        if (!problem.Shares && holders.TryGetValue(where, out int holder))
        {
            throw new InvalidInputException(
                $"{locations.Names[where]} is given to both {facilities.Names[holder]} and {facilities.Names[who]}. "
                + "A location holds one facility.");
        }

        (places[who], holders[where]) = (where, who);
        return this;
    }

    /// <summary>A matching need not list the nodes that have no partner.</summary>
    public int[] Finish()
    {
        int[] unplaced = [.. Enumerable.Range(0, places.Length).Where(facility => places[facility] < 0)];
        int[] spare = [.. Enumerable.Range(0, locations.Count).Where(IsSpare)];
        if (unplaced.Length > spare.Length)
        {
            string names = Wording.List([.. unplaced.Select(facility => facilities.Names[facility])]);
            throw new InvalidInputException($"No location is given for {names}. Every facility needs one.");
        }

        foreach ((int facility, int location) in unplaced.Zip(spare))
        {
            places[facility] = location;
        }

        return places;

        bool IsSpare(int location) => Unmatched.IsName(locations.Names[location]) && !holders.ContainsKey(location);
    }
}
