namespace QapSharp.Tables;

/// <summary>Rows of text that a caller holds, as a sheet.</summary>
internal static class CellsInMemory
{
    /// <summary>They read as CSV does, in which a lone point is a decimal point.</summary>
    public static Sheet ToSheet(string name, IReadOnlyList<IReadOnlyList<string?>> texts) =>
        InPlaceOf(new Sheet(name, SheetKind.Text, []) { Separator = ',' }, texts);

    /// <summary>A text that the sheet had keeps what its cell knew, such as its exact number.</summary>
    public static Sheet InPlaceOf(Sheet sheet, IReadOnlyList<IReadOnlyList<string?>> texts)
    {
        bool isTooLarge = texts.Count > Sheet.MaxRows
            || texts.Any(row => row.Count > Sheet.MaxColumns)
            || texts.Sum(row => (long)row.Count) > Sheet.MaxCells;
        if (isTooLarge)
        {
            throw Sheet.TooLarge(sheet.Source);
        }

        Dictionary<string, Cell> known = sheet.Rows.SelectMany(row => row.Cells)
            .DistinctBy(cell => cell.Text)
            .ToDictionary(cell => cell.Text);
        var pool = new CellPool<string>(text => known.GetValueOrDefault(text) ?? new Cell(text.Trim()));
        List<Row> rows = [.. texts.Select((row, k) => new Row(k + 1, [.. row.Select(text => pool.Get(text ?? ""))]))];
        return sheet with
        {
            Rows = rows.FindAll(row => row.Filled > 0),
            BlankRows = rows.FindAll(row => row.Filled == 0 && row.WrittenWidth > 1),
        };
    }
}
