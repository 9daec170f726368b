using System.Globalization;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Two characters in a cell, and how often the second follows the first.</summary>
internal static class BigramsForm
{
    public static Relation Read(Sheet sheet, Expectation expected)
    {
        List<Diagnostic> notes = [];
        Header list = FlowList.FindList(sheet, expected, notes);
        int[] columns = expected.Columns is { } chosen ? list.Chosen(chosen) : ColumnsOf(list);
        if (columns is not [int pair, int count])
        {
            throw sheet.Error(
                "bigrams need two columns: the characters and a number.", expected.Role.GiveColumns("To name them"));
        }

        NumberReader numbers = expected.Numbers(sheet, list.Body.Select(row => (row, count)));
        var flows = new FlowList();
        foreach (Row row in Sums.WithoutATotal(list, pair, count, numbers, notes))
        {
            var text = new StringInfo(sheet.Name(row, pair, "bigram"));
            if (text.LengthInTextElements != 2)
            {
                throw sheet.Error(
                    row,
                    pair,
                    $"{Wording.Quote(text.String)} is not two characters. For a space, write a sign such as _.");
            }

            int first = flows.Name(text.SubstringByTextElements(0, 1), row.At(pair));
            flows.Add(
                first,
                flows.Name(text.SubstringByTextElements(1), row.At(pair)),
                numbers.Require(row, count, "count"),
                row.At(count));
        }

        numbers.NoteUnit(notes);
        list.NoteUnused(notes, pair, count);
        return flows.ToRelation(Reading.OfList(list, TableForm.Bigrams, notes, ("bigram", pair), ("count", count)));
    }

    /// <summary>The first column of mostly two characters that are no number, and the only one of numbers.</summary>
    private static int[] ColumnsOf(Header list)
    {
        int[] filled = [.. Enumerable.Range(0, list.Width).Where(list.IsFilled)];
        int[] counts = Array.FindAll(filled, column => Margins.IsMostlyValues(list.CellsOf(column)));
        IEnumerable<int> pairs = filled.Except(counts)
            .Where(column => 2 * list.CellsOf(column).Count(cell => cell.Text.Length == 2) > list.Body.Count);
        return counts.Length == 1 && pairs.Any() ? [pairs.First(), counts[0]] : filled;
    }
}
