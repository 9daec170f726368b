namespace QapSharp.Tables;

/// <summary>A row without its blank cells at the end. <paramref name="Number"/> is its line or row number.</summary>
internal sealed record Row(int Number, Cell[] Cells)
{
    public int Filled => Cells.Count(cell => !cell.IsBlank);

    public int FirstFilled => Array.FindIndex(Cells, cell => !cell.IsBlank);

    public Cell this[int column] => (uint)column < Cells.Length ? Cells[column] : Cell.Blank;

    public static Row Of(int number, Cell[] cells)
    {
        int used = Array.FindLastIndex(cells, cell => !cell.IsBlank) + 1;
        return new Row(number, used == cells.Length ? cells : cells[..used]);
    }
}
