using System.Globalization;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Two characters in a cell, and how often the second follows the first, or how two keys score.</summary>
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
            string text = sheet.Name(row, pair, "bigram");
            if (!BigramText.IsAPair(text))
            {
                throw sheet.Error(
                    row,
                    pair,
                    $"{Wording.Quote(text)} is not two characters. For a space that was lost, write _.");
            }

            int split = StringInfo.GetNextTextElementLength(text);
            int first = flows.Name(NameOf(text[..split]), row.At(pair));
            int second = flows.Name(NameOf(text[split..]), row.At(pair));
            flows.Add(first, second, numbers.Require(row, count, "count"), row.At(count));
        }

        numbers.NoteUnit(notes);
        list.NoteUnused(notes, pair, count);
        return flows.ToRelation(Reading.OfList(list, TableForm.Bigrams, notes, ("bigram", pair), ("count", count)));
    }

    /// <summary>What cannot be seen gets a word.</summary>
    private static string NameOf(string character) => character switch
    {
        " " => "space",
        "\t" => "tab",
        "\n" or "\r\n" => "enter",
        _ when string.IsNullOrWhiteSpace(character) || char.IsControl(character[0]) =>
            FormattableString.Invariant($"U+{(int)character[0]:X4}"),
        _ => character,
    };

    /// <summary>
    /// The first column of mostly two characters that are no number, and the count or the only one of numbers.
    /// </summary>
    private static int[] ColumnsOf(Header list)
    {
        int[] filled = [.. Enumerable.Range(0, list.Width).Where(list.IsFilled)];
        int[] counts = Array.FindAll(filled, column => Margins.IsMostlyValues(list.CellsOf(column)));
        int titled = list.Column(["count", "frequency", "score"]);
        IEnumerable<int> pairs = filled.Except(counts)
            .Where(column => 2 * list.CellsOf(column).Count(cell => cell.Text.Length == 2) > list.Body.Count);
        return pairs.Any() && counts.Contains(titled) ? [pairs.First(), titled]
            : counts.Length == 1 && pairs.Any() ? [pairs.First(), counts[0]]
            : filled is [int one, int other] && !AreAllPairs(one) && AreAllPairs(other) ? [other, one]
            : filled;

        bool AreAllPairs(int column) => list.CellsOf(column).All(cell => BigramText.IsAPair(cell.Text));
    }
}
