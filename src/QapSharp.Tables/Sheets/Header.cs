using System.Text;

namespace QapSharp.Tables;

/// <summary>A row of column titles, and the rows below it. Title rows above it are passed over.</summary>
internal sealed class Header(Sheet sheet, int index)
{
    private const int MostTitleRows = 30;

    public Row Row => sheet.Rows[index];

    public List<Row> Body { get; } = sheet.Rows[(index + 1)..];

    /// <summary>The first row that has a title from each of the groups of alternatives.</summary>
    public static Header? Find(Sheet sheet, params string[][] required)
    {
        int found = sheet.Rows.FindIndex(0, Math.Min(sheet.Rows.Count, MostTitleRows), row => required.All(titles => row.Cells.Any(cell => Is(cell, titles))));
        return found < 0 ? null : new Header(sheet, found);
    }

    /// <summary>Whether a cell is one of these titles, whatever its case, spacing or unit in brackets.</summary>
    public static bool Is(Cell cell, string[] titles) =>
        cell.Text.Length < 60 && titles.Contains(string.Concat(cell.Text.Split('(', '[')[0].Normalize(NormalizationForm.FormKC).Where(char.IsLetterOrDigit)).ToLowerInvariant());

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

    /// <summary>Refuses a cell beyond the last title, which is the sign of a separator inside a name or number.</summary>
    public Header CheckWidth() => Body.Find(row => row.Cells.Length > Row.Cells.Length) is { } wide
        ? throw sheet.Error(wide, wide.Cells.Length - 1, "this cell is in a column with no title. Give the column one, or put quotes around a cell that holds the separator.")
        : this;
}
