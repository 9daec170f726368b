using System.Globalization;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>A layout as pairs of names. A problem without names has the numbers from 1.</summary>
internal sealed class AssignmentTable(Problem problem)
{
    private readonly NameIndex facilities = NameIndex.Of("facility", FacilityNames(problem)), locations = NameIndex.Of("location", LocationNames(problem));
    private readonly int[] places = [.. Enumerable.Repeat(-1, problem.FacilityCount)];

    public static IReadOnlyList<string> FacilityNames(Problem problem) => problem.FacilityNames ?? Numbers(problem.FacilityCount);

    public static IReadOnlyList<string> LocationNames(Problem problem) => problem.LocationNames ?? Numbers(problem.LocationCount);

    /// <summary>The titles, and a row for each facility. Given an earlier layout, a third column says where each mover was.</summary>
    public static List<string[]> Rows(Problem problem, IReadOnlyList<int> layout, IReadOnlyList<int>? before)
    {
        IReadOnlyList<string> who = FacilityNames(problem), where = LocationNames(problem);
        IEnumerable<string[]> rows = layout.Select((place, i) => new[] { who[i], where[place], before is null || before[i] == place ? "" : where[before[i]] });
        return [.. rows.Prepend(["facility", "location", "moves from"]).Select(row => before is null ? row[..2] : row)];
    }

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

    private static string[] Numbers(int count) => [.. Enumerable.Range(1, count).Select(number => number.ToString(CultureInfo.InvariantCulture))];
}
