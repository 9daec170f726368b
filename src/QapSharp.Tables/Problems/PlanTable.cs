namespace QapSharp.Tables;

/// <summary>Reads a floor that is drawn in cells.</summary>
internal static class PlanTable
{
    public const string Wall = "#", Lift = "^";

    private const long MostCells = 4_000_000;

    public static void Read(TableSource source, Draft draft)
    {
        Sheet sheet = source.RequireCells();
        CellRange box = CellRange.Around(sheet.Rows);

        // Lifts join by their cells, so a plan counts from the corner of its sheet or of its range.
        Spot corner = sheet.Range?.First ?? new Spot(1, 0);
        (int depth, int width) = (box.Last.Row - corner.Row + 1, box.Last.Column - corner.Column + 1);
        string?[,] cells =
            (long)depth * width <= MostCells ? new string?[depth, width] : throw sheet.Error("the plan is too large.");
        List<string> names = [];
        foreach (Row row in sheet.Rows)
        {
            foreach (int column in Enumerable.Range(0, row.Cells.Length).Where(column => !row[column].IsBlank))
            {
                string text = cells[row.Number - corner.Row, column - corner.Column] = sheet.Name(row, column, "name");
                if (text is not (Wall or Lift))
                {
                    names.Add(draft.Locations.FindExact(text) < 0 ? text : throw sheet.Error(
                        row,
                        column,
                        $"the location '{text}' is drawn twice. A location is one cell, with a name of its own."));
                    draft.Locations.Add(text);
                }
            }
        }

        sheet.Within(() => draft.Builder.AddFloorPlan(TitleOf(sheet, source.Options), cells));
        var reading =
            new Reading(sheet, TableForm.Matrix, "floor plan", []) { Range = new CellRange(corner, box.Last) };
        source.Account(
            reading,
            names.Select(name => new[] { name }),
            ("locations", names.Count),
            ("walls", Count(Wall)),
            ("lifts", Count(Lift)));

        long Count(string mark) => sheet.Rows.Sum(row => row.Cells.Count(cell => cell.Text == mark));
    }

    /// <summary>The name of its sheet or its file, with any range.</summary>
    private static string TitleOf(Sheet sheet, TableOptions options)
    {
        string name = sheet.Kind == SheetKind.Worksheet
            ? TableAddress.Parse(sheet.Address, options).Part!
            : Path.GetFileNameWithoutExtension(sheet.Address);
        return sheet.Range is { } range && range.First != new Spot(1, 0) ? $"{name} {range}" : name;
    }
}
