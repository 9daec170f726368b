namespace QapSharp.Tables;

/// <summary>Where a worksheet's fill is dark. A cell's style comes before its row's and its column's.</summary>
internal sealed class Shading
{
    private const int ColumnsOfASheet = 16_384;

    private readonly Dictionary<Spot, bool> cells = [];
    private readonly Dictionary<int, bool> rows = [];
    private readonly bool[] columns = new bool[ColumnsOfASheet];

    public void SetCell(Spot spot, bool isDark) => cells[spot] = isDark;

    public void SetRow(int row, bool isDark) => rows[row] = isDark;

    public void SetColumns(int first, int last, bool isDark) =>
        columns.AsSpan(Math.Clamp(first, 0, ColumnsOfASheet)..Math.Clamp(last + 1, 0, ColumnsOfASheet)).Fill(isDark);

    public bool IsDark(Spot spot) => cells.TryGetValue(spot, out bool isDark) ? isDark : IsOnADarkLine(spot);

    /// <summary>
    /// The last row and column that the fills draw in. Dark rows and columns have no end, so only their start counts.
    /// </summary>
    public Spot Reach()
    {
        List<Spot> drawn =
        [
            new Spot(0, -1),
            .. cells.Where(cell => cell.Value != IsOnADarkLine(cell.Key)).Select(cell => cell.Key),
            .. from row in rows.Keys
               where rows[row] && !rows.GetValueOrDefault(row - 1)
               select new Spot(row, -1),
            .. from column in Enumerable.Range(0, ColumnsOfASheet)
               where IsDarkColumn(column) && !IsDarkColumn(column - 1)
               select new Spot(0, column),
        ];
        return new Spot(drawn.Max(spot => spot.Row), drawn.Max(spot => spot.Column));
    }

    private bool IsOnADarkLine(Spot spot) =>
        rows.TryGetValue(spot.Row, out bool isDark) ? isDark : IsDarkColumn(spot.Column);

    private bool IsDarkColumn(int column) => column is >= 0 and < ColumnsOfASheet && columns[column];
}
