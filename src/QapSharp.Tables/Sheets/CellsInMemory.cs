namespace QapSharp.Tables;

/// <summary>Rows of text that a caller holds, as a sheet.</summary>
internal static class CellsInMemory
{
    public static Sheet ToSheet(string name, IReadOnlyList<IReadOnlyList<string?>> texts)
    {
        bool isTooLarge = texts.Count > Sheet.MaxRows
            || texts.Any(row => row.Count > Sheet.MaxColumns)
            || texts.Sum(row => (long)row.Count) > Sheet.MaxCells;
        if (isTooLarge)
        {
            throw Sheet.TooLarge(name);
        }

        var pool = new CellPool<string>(text => new Cell(text.Trim()));
        List<Row> rows = [.. texts.Select((row, k) => new Row(k + 1, [.. row.Select(text => pool.Get(text ?? ""))]))];

        // They read as CSV does, in which a lone point is a decimal point.
        return new Sheet(name, SheetKind.Text, rows.FindAll(row => row.Filled > 0))
        {
            Separator = ',',
            BlankRows = rows.FindAll(row => row.Filled == 0 && row.WrittenWidth > 1),
        };
    }
}
