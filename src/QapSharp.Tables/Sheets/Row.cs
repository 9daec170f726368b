namespace QapSharp.Tables;

/// <summary>A row without its blank cells at the end. <paramref name="Number"/> is its line or row number.</summary>
internal sealed record Row(int Number, Cell[] Cells)
{
    /// <summary>The cells that a text file wrote, the blank ones at the end included.</summary>
    public int WrittenWidth { get; init; }

    public int Filled => FilledCells.Count();

    public int FirstFilled => Array.FindIndex(Cells, cell => !cell.IsBlank);

    public IEnumerable<Cell> FilledCells => Cells.Where(cell => !cell.IsBlank);

    public Cell this[int column] => (uint)column < Cells.Length ? Cells[column] : Cell.Blank;

    public static Row Of(int number, Cell[] cells)
    {
        int used = Array.FindLastIndex(cells, cell => !cell.IsBlank) + 1;
        return new Row(number, used == cells.Length ? cells : cells[..used]) { WrittenWidth = cells.Length };
    }

    public Spot At(int column) => new(Number, column);

    /// <summary>R and pandas write no cell above the rows' names, so their titles stand a column too far left.</summary>
    public Row ShiftedRight() => new(Number, [Cell.Blank, .. Cells]);

    public Row Within(CellRange range) => Of(
        Number,
        [.. Cells.Take(range.Last.Column + 1).Select((cell, column) => column < range.First.Column ? Cell.Blank : cell)]);
}
