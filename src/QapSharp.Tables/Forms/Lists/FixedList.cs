using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Finds a list of words whose columns are always the same, such as rules or a layout.</summary>
internal static class FixedList
{
    /// <summary>
    /// The columns are those that the user chose, or those with these titles or, if those are absent or in other words,
    /// the first ones in order from the first row that <paramref name="isData"/>.
    /// </summary>
    public static (Header List, int[] Columns) Find(
        Sheet sheet,
        TableRole role,
        TableOptions options,
        string[][] titles,
        Predicate<Row> isData,
        List<Diagnostic> notes)
    {
        string needed = Wording.List(Array.ConvertAll(titles, words => words[0]));
        IReadOnlyList<string>? chosen = options.ColumnsOf(role);
        if (chosen is not null
            && (chosen.Count < titles.Length || (chosen.Count > titles.Length && role != TableRole.Rules)))
        {
            throw sheet.Error($"it needs {titles.Length} columns: {needed}.", role.GiveColumns("To name them"));
        }

        Header? titled = (chosen is null ? null : Header.FindChosen(sheet, chosen)) ?? Header.Find(sheet, titles);
        Header found = titled?.CheckWidth() ?? Untitled(sheet, titles.Length, isData);
        Header list =
            found.WithoutMargins(notes, row => Margins.IsRemark(row) || (IsTotal(row, found) && !isData(row)));
        if (chosen is not null)
        {
            return (list, list.Chosen(chosen));
        }

        if (titled is not null)
        {
            return (list, Array.ConvertAll(titles, words => FirstTitled(list, words)));
        }

        bool isTooWide = list.Body.Exists(row => row.Cells.Length > list.Left + titles.Length);
        return isTooWide || (list.Body.Count == 0 && sheet.Rows.Count > 0)
            ? throw sheet.Error(
                $"it needs the columns {needed}. Give them those titles.", role.GiveColumns("To name them as they are"))
            : (list, [.. Enumerable.Range(list.Left, titles.Length)]);
    }

    /// <summary>At most one full row can be titles. Any other is data, even if it is at fault.</summary>
    private static Header Untitled(Sheet sheet, int columns, Predicate<Row> isData)
    {
        int top = sheet.Rows.TakeWhile(row => (row.Filled < columns || Margins.IsComment(row)) && !isData(row)).Count();
        return top + 1 < sheet.Rows.Count && !isData(sheet.Rows[top]) ? Header.At(sheet, top) : Header.None(sheet, top);
    }

    /// <summary>Rules may have several columns of locations.</summary>
    private static int FirstTitled(Header list, string[] words) =>
        words == Titles.Location && list.Column(Titles.Rule) >= 0
        ? words.SelectMany(word => list.ColumnsWhere(title => Titles.Is(title, [word]))).First()
        : list.Column(words);

    private static bool IsTotal(Row row, Header list) =>
        ReferenceEquals(row, list.Body[^1])
        && Titles.Is(row[row.FirstFilled].Text, Titles.Total)
        && row.FilledCells.Skip(1).All(Numerals.IsValue);
}
