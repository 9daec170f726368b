using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Tells the rows around a table, which are titles, comments and remarks, from those of the table.</summary>
internal static class Margins
{
    public const int MostTitleRows = 30;

    private const int SpacesOfASentence = 4;
    private const int MostQuoted = 3;

    /// <summary>The rows that a table may start at: no row above any of them is plainly data.</summary>
    public static IEnumerable<int> Tops(Sheet sheet)
    {
        int titles = 0;
        for (int top = 0; top < sheet.Rows.Count && titles <= MostTitleRows; top++)
        {
            yield return top;
            if (IsComment(sheet.Rows[top]))
            {
                continue;
            }

            titles++;
            bool nextIsDataToo = top + 1 == sheet.Rows.Count || EndsInAValue(sheet.Rows[top + 1]);
            if (EndsInAValue(sheet.Rows[top]) && (nextIsDataToo || IsMostlyValues(sheet.Rows[top].Cells)))
            {
                yield break;
            }
        }
    }

    public static bool IsComment(Row row) => Comments.IsMarked(row[row.FirstFilled].Text);

    /// <summary>Whether a row is a comment or a sentence, and has no value beside it.</summary>
    public static bool IsRemark(Row row)
    {
        string text = row.Filled == 1 ? row.Cells[^1].Text : "";
        return (Comments.IsMarked(text) && text.Length > 1)
            || text.Contains(": ", StringComparison.Ordinal)
            || text.AsSpan().Count(' ') >= SpacesOfASentence;
    }

    /// <summary>Whether half or more of the filled cells are numbers or stand for one.</summary>
    public static bool IsMostlyValues(IEnumerable<Cell> cells) =>
        cells.Where(cell => !cell.IsBlank).Sum(cell => Numerals.IsValue(cell) ? 1 : -1) >= 0;

    /// <summary>The rows that are no remark. The others are noted.</summary>
    public static List<Row> WithoutRemarks(
        Sheet sheet, List<Row> rows, List<Diagnostic> notes, Predicate<Row>? isRemark = null)
    {
        List<Row> remarks = rows.FindAll(isRemark ?? IsRemark);
        NotePassed(sheet, remarks, "a remark", notes);
        return remarks.Count == 0 ? rows : [.. rows.Except(remarks)];
    }

    public static void NoteTitles(Sheet sheet, int top, List<Diagnostic> notes) =>
        NotePassed(sheet, sheet.Rows[..top], "a title or a comment", notes);

    private static void NotePassed(Sheet sheet, List<Row> rows, string what, List<Diagnostic> notes)
    {
        foreach (Row row in rows.Take(MostQuoted))
        {
            string text = Wording.Quote(string.Join(' ', row.FilledCells.Select(cell => cell.Text)));
            notes.Add(sheet.Say(row.At(row.FirstFilled), $"{text} was taken for {what}, and left out."));
        }

        if (rows.Count > MostQuoted)
        {
            string numbers = Wording.List([.. rows.Skip(MostQuoted).Select(row => Wording.Number(row.Number))]);
            notes.Add(sheet.Say($"these rows were also taken for {what}: {numbers}."));
        }
    }

    private static bool EndsInAValue(Row row) => row.Filled > 2 && Numerals.IsValue(row.Cells[^1]);
}
