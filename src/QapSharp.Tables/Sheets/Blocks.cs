using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Finds the tables that share a sheet, apart from each other by blank rows or columns.</summary>
internal static class Blocks
{
    private const int MostListed = 6;

    /// <summary>The error with a way to name each of them, or as it is if the sheet is one block.</summary>
    public static Diagnostic Advised(Diagnostic fault, Sheet sheet, TableRole role)
    {
        string[] ranges = [.. Find(sheet).Take(MostListed).Select(range => range.ToString())];
        IEnumerable<Remedy> remedies =
            ranges.Select(range => role.GiveTable($"If {range} is the table", $"{sheet.Address}#{range}"));
        return ranges.Length < 2 ? fault : fault with
        {
            Cause = $"{fault.Cause} Blank rows or columns part the sheet into {Wording.List(ranges)}.",
            Remedies = [.. fault.Remedies, .. remedies],
        };
    }

    private static IEnumerable<CellRange> Find(Sheet sheet) =>
        from band in Runs(sheet.Rows, row => row.Number)
        where band.Count > 1
        from columns in Runs(FilledColumns(band), column => column)
        where columns.Count > 1
        let box = new CellRange(band[0].At(columns[0]), band[^1].At(columns[^1]))
        select CellRange.Around([.. band.Select(row => row.Within(box)).Where(row => row.Cells.Length > 0)]);

    private static List<int> FilledColumns(List<Row> rows)
    {
        int width = rows.Max(row => row.Cells.Length);
        return [.. Enumerable.Range(0, width).Where(column => rows.Exists(row => !row[column].IsBlank))];
    }

    private static IEnumerable<List<T>> Runs<T>(List<T> items, Func<T, int> position)
    {
        int start = 0;
        for (int end = 1; end <= items.Count; end++)
        {
            if (end == items.Count || position(items[end]) > position(items[end - 1]) + 1)
            {
                yield return items[start..end];
                start = end;
            }
        }
    }
}
