using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>A layout as pairs of names. A problem without names has the numbers from 1.</summary>
internal sealed class AssignmentTable(Problem problem)
{
    private readonly NameIndex facilities =
        NameIndex.Of("facility", Wording.NamesOrNumbers(problem.FacilityNames, problem.FacilityCount));

    private readonly NameIndex locations =
        NameIndex.Of("location", Wording.NamesOrNumbers(problem.LocationNames, problem.LocationCount));

    private readonly int[] places = [.. Enumerable.Repeat(-1, problem.FacilityCount)];
    private readonly Dictionary<int, int> holders = [];

    public int[] Read(Sheet sheet, TableOptions options)
    {
        List<Diagnostic> notes = [];
        (Header list, int[] columns) = FixedList.Find(
            sheet, TableRole.Layout, options, [Titles.Facility, Titles.Location], StartsWithAFacility, notes);
        (int who, int where) = (columns[0], columns[1]);
        list.NoteUnused(notes, [who, where, .. list.ColumnsWhere(title => Titles.Is(title, ["movesfrom"]))]);
        notes.ForEach(options.Tell);
        foreach (Row row in list.Body)
        {
            string name = sheet.Name(row, who, "facility"), place = sheet.Name(row, where, "location");
            sheet.At(row.At(who), () => facilities.Require(name));
            sheet.At(row.At(where), () => Add(name, place));
        }

        return sheet.Within(Finish);

        bool StartsWithAFacility(Row row) => facilities.Resembles(row[row.FirstFilled].Text);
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
