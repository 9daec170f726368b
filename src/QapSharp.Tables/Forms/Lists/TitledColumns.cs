namespace QapSharp.Tables;

/// <summary>Finds a list's two columns of names by their titles.</summary>
internal static class TitledColumns
{
    public static (Header List, Ends Ends)? Find(Sheet sheet, int top, Expectation expected)
    {
        Row row = sheet.Rows[top];
        if (row.Filled < 2 || !row.Cells.Any(cell => MayBeFrom(cell.Text, expected)))
        {
            return null;
        }

        Header list = Header.At(sheet, top);
        bool hasNumber = row.Cells.Any(Numerals.IsValue);
        if (ByWholeTitles(list, expected) is { } exact)
        {
            // Things may be called "source" and "target", or "de" and "a".
            bool isPlain = Titles.Is(list.Title(exact.From), ["from", "facility"]) && !hasNumber;
            bool recurs = exact.Both.Any(column => list.TitlesRecur(column)) || list.TitlesRecur(exact.Both);
            return isPlain || !recurs || (top == 0 && !hasNumber && list.Width > 2) ? (list, exact) : null;
        }

        Ends? worded = ByWords(list, expected, mustBeTwins: hasNumber || sheet.Separator == ' ');
        return worded is not null && !list.TitlesRecur(worded.Both) ? (list, worded) : null;
    }

    private static bool MayBeFrom(string title, Expectation expected) =>
        Titles.Is(title, expected.FromTitles) || Titles.Mentions(title, expected.FromWords);

    private static Ends? ByWholeTitles(Header list, Expectation expected)
    {
        bool hasBoth = list.ColumnsWhere(title => Titles.Is(title, expected.FromTitles)).Length > 0
            && list.ColumnsWhere(title => Titles.Is(title, expected.ToTitles)).Length > 0;

        // A sentence that spaces have split has more words than the rows have cells.
        bool isSentence = list.Sheet.Separator == ' ' && !list.Body.Exists(row => row.Cells.Length >= list.Width);
        if (!hasBoth || isSentence)
        {
            return null;
        }

        // The user's choice of columns settles a title that stands twice.
        return expected.Columns is null
            ? new Ends(list.Column(expected.FromTitles), list.Column(expected.ToTitles))
            : ByWords(list, expected, mustBeTwins: false) ?? new Ends(list.Left, list.Left + 1);
    }

    /// <summary>Twins, such as "From dept" and "To dept", come before other titles that hold those words.</summary>
    private static Ends? ByWords(Header list, Expectation expected, bool mustBeTwins)
    {
        int[] froms = list.ColumnsWhere(title => Titles.Mentions(title, expected.FromWords));
        int[] tos = list.ColumnsWhere(title => Titles.Mentions(title, expected.ToWords));
        Ends[] pairs = [.. froms.Except(tos).SelectMany(_ => tos.Except(froms), (start, end) => new Ends(start, end))];
        Ends[] twins = Array.FindAll(
            pairs, ends => Rest(ends.From, expected.FromWords).SequenceEqual(Rest(ends.To, expected.ToWords)));
        return (twins.Length > 0 || mustBeTwins ? twins : pairs) is [Ends only] ? only : null;

        IEnumerable<string> Rest(int column, string[] words) => Titles.WordsOf(list.Title(column)).Except(words);
    }
}
