namespace QapSharp.Tables;

/// <summary>A row of cells, without the blank ones at its end.</summary>
internal sealed class Row
{
    public Row(int number, Cell[] cells)
    {
        int used = 0;
        for (int column = 0; column < cells.Length; column++)
        {
            if (!cells[column].IsBlank)
            {
                FirstFilled = Filled++ == 0 ? column : FirstFilled;
                used = column + 1;
            }
        }

        Number = number;
        Cells = used == cells.Length ? cells : cells[..used];
        WrittenWidth = cells.Length;
    }

    /// <summary>Its line or row number.</summary>
    public int Number { get; }

    public Cell[] Cells { get; }

    /// <summary>The cells that a text file wrote, the blank ones at the end included.</summary>
    public int WrittenWidth { get; }

    public int Filled { get; }

    public int FirstFilled { get; } = -1;

    public IEnumerable<Cell> FilledCells => Cells.Where(cell => !cell.IsBlank);

    public Cell this[int column] => (uint)column < Cells.Length ? Cells[column] : Cell.Blank;

    public Spot At(int column) => new(Number, column);

    /// <summary>
    /// R and pandas write no cell above the rows' names, so their titles stand a column too far left.
    /// </summary>
    public Row ShiftedRight() => new(Number, [Cell.Blank, .. Cells]);

    public Row Within(CellRange range)
    {
        Cell[] cells = Cells[..Math.Min(Cells.Length, range.Last.Column + 1)];
        Array.Fill(cells, Cell.Blank, 0, Math.Min(cells.Length, range.First.Column));
        return new Row(Number, cells);
    }
}
