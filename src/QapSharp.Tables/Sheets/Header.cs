using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>A row of column titles, and the rows below it. Title rows above it are passed over.</summary>
internal sealed class Header(Sheet sheet, int index)
{
    public const int MostTitleRows = 30;

    public Row Row => sheet.Rows[index];

    public List<Row> Body { get; } = sheet.Rows[(index + 1)..];

    /// <summary>The first row that has a title from each of the groups of alternatives.</summary>
    public static Header? Find(Sheet sheet, params string[][] required)
    {
        int found = sheet.Rows.FindIndex(0, Math.Min(sheet.Rows.Count, MostTitleRows), row => required.All(titles => row.Cells.Any(cell => Is(cell, titles))));
        return found < 0 ? null : new Header(sheet, found);
    }

    /// <summary>
    /// The rows and columns of a list with known columns. They are found by their titles or, if those are absent or in other
    /// words, taken in order from the first row that is data.
    /// </summary>
    public static (List<Row> Rows, int[] Columns) FixedColumns(Sheet sheet, TableOptions options, string[][] titles, Predicate<Row> isData)
    {
        if (Find(sheet, titles)?.CheckWidth() is { } header)
        {
            return (sheet.WithoutRemarks(header.Body, options), Array.ConvertAll(titles, header.Column));
        }

        // At most one full row can be titles. Any other is data, even if it is at fault.
        List<Row> rows = [.. sheet.Rows.SkipWhile(row => row.Filled < titles.Length && !isData(row))];
        rows = sheet.WithoutRemarks(rows.Count > 1 && !isData(rows[0]) ? rows[1..] : rows, options);
        int left = rows.Count == 0 ? 0 : rows.Min(row => row.FirstFilled);
        return (rows.Count == 0 && sheet.Rows.Count > 0) || rows.Exists(row => row.Cells.Length > left + titles.Length)
            ? throw sheet.Error($"it needs the columns {Wording.List(Array.ConvertAll(titles, words => words[0]))}.")
            : (rows, [.. Enumerable.Range(left, titles.Length)]);
    }

    /// <summary>Whether a cell is one of these titles, whatever its case, spacing or unit in brackets.</summary>
    public static bool Is(Cell cell, string[] titles) =>
        cell.Text.Length < 60 && titles.Contains(string.Concat(NameIndex.Fold(cell.Text.Split('(', '[')[0]).Where(char.IsLetterOrDigit)).ToLowerInvariant());

    /// <summary>The column with the first of these titles that is present, or -1.</summary>
    public int Column(string[] titles)
    {
        foreach (string title in titles)
        {
            int first = Array.FindIndex(Row.Cells, cell => Is(cell, [title])), last = Array.FindLastIndex(Row.Cells, cell => Is(cell, [title]));
            if (first >= 0)
            {
                return first == last ? first : throw sheet.Error(Row, last, $"two columns have the title '{title}'. Rename or remove one.");
            }
        }

        return -1;
    }

    /// <summary>Tells of columns of numbers that are passed over, since one may be a misspelt coordinate or weight.</summary>
    public void NoteUnused(TableOptions options, params int[] used)
    {
        string[] unused = [.. Row.Cells.Where((cell, column) => !cell.IsBlank && !used.Contains(column) && Body.Count > 0 && NumberReader.LooksNumeric(Body[0][column])).Select(cell => $"'{cell.Text}'")];
        if (unused.Length > 0)
        {
            options.Note?.Invoke($"{sheet.Source}: these columns are not used: {Wording.List(unused)}.");
        }
    }

    /// <summary>Refuses a cell beyond the last title, which is the sign of a separator inside a name or number.</summary>
    public Header CheckWidth() => Body.Find(row => row.Cells.Length > Row.Cells.Length) is { } wide
        ? throw sheet.Error(wide, wide.Cells.Length - 1, "this cell is in a column with no title. Give the column one, or put quotes around a cell that holds the separator.")
        : this;
}
