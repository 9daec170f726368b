namespace QapSharp.Tables;

/// <summary>A cell that is merged down a list, as a household's often is, speaks for each of its rows.</summary>
internal static class MergedCells
{
    public static List<Row> FillDown(Header list, int[] except)
    {
        Dictionary<int, Row> rows = list.Body.DistinctBy(row => row.Number).ToDictionary(row => row.Number);
        IEnumerable<CellRange> merges = list.Sheet.Look?.Invoke().Merges ?? [];
        foreach (CellRange merge in merges.Where(merge => !except.Contains(merge.First.Column)))
        {
            int column = merge.First.Column;
            Cell shown = rows.GetValueOrDefault(merge.First.Row)?[column] ?? Cell.Blank;
            foreach (int number in shown.IsBlank ? [] : list.Body.Where(merge.HoldsRow).Select(row => row.Number))
            {
                Row row = rows[number];
                IEnumerable<int> columns = Enumerable.Range(0, Math.Max(row.Cells.Length, column + 1));
                rows[number] = new Row(number, [.. columns.Select(k => k == column ? shown : row[k])]);
            }
        }

        return merges.Any() ? list.Body.ConvertAll(row => rows[row.Number]) : list.Body;
    }
}
