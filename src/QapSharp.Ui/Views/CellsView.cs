namespace QapSharp.Ui;

/// <summary>A window on a table's cells. Rows count from 1, and columns from 0.</summary>
internal sealed record CellsView(
    IReadOnlyList<CellsView.Line> Rows, int Top, int Left, int LastRow, int Width, int[]? Fault)
{
    private const int RowsShown = 100, ColumnsShown = 40;
    private const int CellsBeforeAFault = 4, LongestText = 2000;

    public int Bottom => Math.Min(LastRow, Top + RowsShown - 1);

    public int Right => Math.Min(Width, Left + ColumnsShown) - 1;

    /// <summary>Unless it is told where, it looks at any cell that the error names.</summary>
    public static CellsView? Of(Reading reading, string table, int? top, int? left)
    {
        if (Array.Find(reading.Tables, each => each.Choice.Table == table)?.Cells is not { } cells)
        {
            return null;
        }

        (int Row, int Column)? fault = reading.Error?.Source == cells.Source ? reading.Error.Cell : null;
        int firstRow = Math.Max(1, top ?? (fault?.Row >= RowsShown ? fault.Value.Row - CellsBeforeAFault : 1));
        int firstColumn =
            Math.Max(0, left ?? (fault?.Column >= ColumnsShown ? fault.Value.Column - CellsBeforeAFault : 0));
        (List<Line> rows, int lastRow, int width) = ([], 0, 0);
        foreach ((int number, IReadOnlyList<string> row) in cells.Rows)
        {
            (lastRow, width) = (number, Math.Max(width, row.Count));
            if (number >= firstRow && number - firstRow < RowsShown)
            {
                rows.Add(new Line(number, [.. row.Skip(firstColumn).Take(ColumnsShown).Select(Shortened)]));
            }
        }

        int[]? cell = fault is var (atRow, atColumn) ? [atRow, atColumn] : null;
        return new CellsView(rows, firstRow, firstColumn, lastRow, width, cell);
    }

    /// <summary>The page cannot change one that is cut, since it does not know what the cell holds.</summary>
    private static string Shortened(string text) => text[..Math.Min(text.Length, LongestText)];

    internal sealed record Line(int Number, string[] Cells);
}
