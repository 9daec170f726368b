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

    public int[] Read(Sheet sheet, TableOptions options)
    {
        (List<Row> rows, int[] columns) = Header.FixedColumns(sheet, options, [Titles.Facility, Titles.Location], row => facilities.Resembles(row[row.FirstFilled].Text));
        foreach (Row row in rows)
        {
            string name = sheet.Name(row, columns[0], "facility"), place = sheet.Name(row, columns[1], "location");
            sheet.At(row, columns[0], () => facilities.Require(name));
            sheet.At(row, columns[1], () => Add(name, place));
        }

        return sheet.Within(Finish);
    }

    public AssignmentTable Add(string facility, string location)
    {
        int who = facilities.Require(facility), where = locations.Require(location), holder = Array.IndexOf(places, where);
        places[who] = places[who] >= 0 ? throw new InvalidInputException($"{facilities.Names[who]} is placed twice. Keep one of its rows.")
            : holder >= 0 ? throw new InvalidInputException($"{locations.Names[where]} is given to both {facilities.Names[holder]} and {facilities.Names[who]}. A location holds one facility.")
            : where;
        return this;
    }

    public int[] Finish() => places.Contains(-1)
        ? throw new InvalidInputException($"No location is given for {Wording.List([.. facilities.Names.Where((_, i) => places[i] < 0)])}. Every facility needs one.")
        : places;
}
