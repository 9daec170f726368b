using System.Globalization;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>
/// A product, its volume, and then its stops: by name in order, or as step numbers under the facilities' names. The
/// volume flows from each stop to the next.
/// </summary>
internal sealed class RoutesForm(Sheet sheet, Expectation expected)
{
    private static readonly string[] OfOrder =
        ["stop", "stops", "step", "steps", "route", "routing", "sequence", "operation", "op"];

    private static readonly string[] OfVolume = [.. Titles.FlowValue, "demand", "units", "batch", "lot", "menge"];

    private readonly FlowList flows = new();
    private readonly List<Diagnostic> notes = [];

    public Relation Read()
    {
        Header list = FindList();
        int width = list.Range.Last.Column + 1;
        int[] columns =
            expected.Columns is { } chosen ? list.Chosen(chosen) : [.. Enumerable.Range(list.Left, width - list.Left)];
        bool hasVolumes = columns.Length < 2 || HasVolumes(list, columns[1..]);
        if (columns.Length < (hasVolumes ? 3 : 2))
        {
            throw sheet.Error("routes need a product, its volume, and then its stops.");
        }

        (int product, int volume, int[] stops) =
            hasVolumes ? (columns[0], columns[1], columns[2..]) : (columns[0], Ends.NoValue, columns[1..]);
        notes.AddRange(hasVolumes ? [] : [sheet.Say("no column holds a volume, so each product has 1.")]);
        bool hasSteps = HasSteps(list, stops);
        NumberReader numbers = expected.Numbers(sheet, list.Body.Select(row => (row, volume)));
        Array.ForEach(
            hasSteps ? Array.FindAll(stops, column => list.Title(column).Length > 0) : [],
            column => Facility(list, column));
        foreach (Row row in Sums.WithoutATotal(list, product, volume, numbers, notes))
        {
            decimal weight = hasVolumes ? numbers.Require(row, volume, "volume") : 1;
            int[] filled = Array.FindAll(stops, column => !row[column].IsBlank && !Numerals.IsDash(row[column].Text));
            int[] route = hasSteps ? BySteps(list, row, filled) : ByNames(row, filled);
            foreach ((int from, int to) in route.Zip(route.Skip(1)))
            {
                flows.Add(from, to, weight, row.At(hasVolumes ? volume : product));
            }
        }

        numbers.NoteUnit(notes);
        list.NoteUnused(notes, columns);
        Reading reading = Reading.OfList(list, TableForm.Routes, notes, ("product", product), ("volume", volume));
        string how = hasSteps ? "with step numbers" : "with stops in order";
        return flows.ToRelation(
            reading with { Description = $"{reading.Description}, {how}", ColumnsGoByTitle = true });
    }

    /// <summary>Stops by name, without volumes, have no number to show where their rows begin.</summary>
    private Header FindList() =>
        !sheet.Rows.Exists(row => row.Cells.Any(Numerals.IsValue))
        && Header.Find(sheet, row => row.Filled > 1 && Titles.Mentions(row.Cells[^1].Text, OfOrder)) is { } titled
            ? titled.WithoutMargins(notes, _ => false)
            : FlowList.FindList(sheet, expected, notes);

    /// <summary>The first of these is no volume if it is a stop, or if it fills the gaps among the steps.</summary>
    private static bool HasVolumes(Header list, int[] columns)
    {
        string title = list.Title(columns[0]);
        if (list.Row is null || Titles.Mentions(title, OfVolume))
        {
            return true;
        }

        bool areAllSteps = HasSteps(list, columns)
            && list.Body.TrueForAll(row => CountsEvenly(row, columns))
            && !list.Body.TrueForAll(row => CountsEvenly(row, columns[1..]) && !row[columns[0]].IsBlank);
        return !areAllSteps && !Titles.Mentions(title, OfOrder);
    }

    /// <summary>As 1, 2, 3 and 10, 20, 30 do.</summary>
    private static bool CountsEvenly(Row row, int[] columns)
    {
        decimal[] steps =
        [
            .. from word in columns.SelectMany(column => Steps(row[column]))
               let step = Decimals.TryParse(word, out decimal number) ? number : 0
               where step > 0
               orderby step
               select step,
        ];
        return steps.Index().All(step => step.Item / (step.Index + 1) == steps[0]);
    }

    private static string[] Steps(Cell cell) => cell.Text.Split([' ', ',', ';'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>
    /// Stops may have numbers for names too, but then stand under titles such as "stop 1", or 1, 2, 3.
    /// </summary>
    private static bool HasSteps(Header list, int[] stops)
    {
        return list.Row is not null
            && !Numerals.CountUp(stops.Select(column => list.Row[column]))
            && !stops.Any(column => Titles.Mentions(list.Title(column), OfOrder))
            && Margins.IsMostlyValues(stops.SelectMany(list.CellsOf).SelectMany(Steps).Select(step => new Cell(step)));
    }

    private int Facility(Header list, int column) =>
        flows.Name(sheet.Name(list.Row!, column, "facility's name"), list.SpotOf(column));

    /// <summary>A cell may hold a whole route, as Saw > Mill > Paint.</summary>
    private int[] ByNames(Row row, int[] columns) =>
    [
        .. from column in columns
           from stop in sheet.Name(row, column, "stop").Split(
               ["->", ">", "→"], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
           select flows.Name(stop, row.At(column)),
    ];

    /// <summary>A facility that is visited twice has both its steps in its cell.</summary>
    private int[] BySteps(Header list, Row row, int[] columns)
    {
        SortedDictionary<int, int> route = [];
        foreach (int column in columns)
        {
            foreach (string word in Steps(new Cell(sheet.Name(row, column, "step"))))
            {
                if (!decimal.TryParse(
                        word, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out decimal step)
                    || !decimal.IsInteger(step) || step > int.MaxValue)
                {
                    throw sheet.Error(row, column, $"the step {Wording.Quote(word)} is not a whole number.");
                }

                // A 0 stands where a product does not go.
                if (step > 0 && !route.TryAdd((int)step, Facility(list, column)))
                {
                    throw sheet.Error(row, column, $"step {word} stands twice in this row. Give each step once.");
                }
            }
        }

        return [.. route.Values];
    }
}
