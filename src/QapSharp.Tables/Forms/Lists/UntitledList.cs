using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Finds where a list starts, when its titles are absent or in words that we do not know.</summary>
internal sealed class UntitledList
{
    private const int SampleRows = 200;
    private const int CellsWithAValue = 3;

    private readonly Sheet sheet;
    private readonly Expectation expected;
    private readonly int usualCells;

    public UntitledList(Sheet sheet, Expectation expected)
    {
        (this.sheet, this.expected) = (sheet, expected);
        Row[] sample = [.. sheet.Rows.Where(row => row.Filled > 1 && !Margins.IsComment(row)).Take(SampleRows)];
        IEnumerable<KeyValuePair<int, int>> counts = sample.CountBy(row => row.Filled);
        int commonest =
            counts.OrderBy(count => (count.Value, count.Key)).Select(count => count.Key).LastOrDefault(CellsWithAValue);
        bool hasValues = sample.Skip(1).Any(row => row.Filled == CellsWithAValue && Numerals.IsValue(row.Cells[^1]));
        usualCells = hasValues ? Math.Max(commonest, CellsWithAValue) : commonest;
    }

    public Header Find()
    {
        int first =
            Margins.Tops(sheet).Cast<int?>().FirstOrDefault(top => IsData(top!.Value)) ?? Margins.Tops(sheet).Last();
        return first > 0 && MayBeTitles(Header.At(sheet, first - 1).Row!, sheet.Rows[first])
            ? Header.At(sheet, first - 1)
            : Header.None(sheet, first);
    }

    private bool MayBeTitles(Row row, Row below)
    {
        bool spansTheRows = row.Cells.Length >= below.Cells.Length;
        bool isSentence = sheet.Separator == ' ' && row.Filled > below.Filled;
        bool isWords = row.Filled > 1 && !Margins.IsMostlyValues(row.Cells);
        return isWords && spansTheRows && !isSentence && !Margins.IsComment(row) && row.Filled + 1 >= usualCells;
    }

    private bool IsData(int index)
    {
        Row row = sheet.Rows[index];
        if (row.Filled < 2 || GivesTheSizes(index))
        {
            return false;
        }

        bool hasAValue = usualCells == 2 || row.Cells.Any(Numerals.IsValue);
        bool isAllValues = row.FilledCells.All(Numerals.IsValue);
        bool isTooLong = row.Filled > usualCells && (sheet.Separator == ' ' || !row.Cells.Any(Numerals.IsValue));
        bool hasTheShape =
            isAllValues || (hasAValue && row.Filled >= Math.Min(usualCells, CellsWithAValue) && !isTooLong);

        // "#1" may be a room and "#" a key, but "# made on Monday" is a comment.
        string first = row[row.FirstFilled].Text;
        bool isComment = Margins.IsComment(row) && (usualCells == 2 || first.Contains(' '));
        return (hasTheShape && !isComment) || (!isTooLong && Recurs(index));
    }

    /// <summary>Many graph files start with their numbers of nodes and of edges.</summary>
    private bool GivesTheSizes(int index)
    {
        Row row = sheet.Rows[index];
        if (row.Filled != 2 || row.Cells[^1].Text != Wording.Number(sheet.Rows.Count - index - 1))
        {
            return false;
        }

        var ends = new Ends(row.FirstFilled, row.FirstFilled + 1);
        HashSet<string> names = [.. ends.Names(sheet.Rows.Skip(index + 1))];
        bool countsTheNames = row[ends.From].Text == Wording.Number(names.Count);
        return countsTheNames && (usualCells > 2 || !names.Contains(row[ends.To].Text));
    }

    private bool Recurs(int index)
    {
        Row row = sheet.Rows[index];
        int left = row.FirstFilled;
        bool isKnown = expected.IsKnownRow(row[left].Text) || expected.IsKnownColumn(row[left + 1].Text);
        return isKnown || Header.At(sheet, index).TitlesRecur(left, left + 1);
    }
}
