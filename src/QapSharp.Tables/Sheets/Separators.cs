namespace QapSharp.Tables;

/// <summary>Tells a text table's separator from its first lines.</summary>
internal static class Separators
{
    private const int SampleLines = 60;

    // The comma comes late, because it also stands in numbers and in prose.
    private const string Candidates = "\t;,|";

    public static char Guess(string text)
    {
        int[][] counts = [.. Candidates.Select(candidate => CountPerLine(text, candidate))];
        int[] split = [.. counts.Select(lines => lines.Count(count => count > 0))];
        if (split.Max() == 0)
        {
            return text.All("0123456789.-+eE \r\n".Contains) ? ' ' : ',';
        }

        // Best is one that gives every line the same three or more cells. Failing that, one that splits most of the lines.
        int even = Array.FindIndex(counts, lines => lines.Length > 1 && lines[0] > 1 && lines.All(count => count == lines[0]));
        return Candidates[even >= 0 ? even : Array.FindIndex(split, lines => lines >= 0.6 * split.Max())];
    }

    private static int[] CountPerLine(string text, char separator)
    {
        var counts = new List<int>();
        int count = 0;
        bool quoted = false, atCellStart = true, blank = true;
        for (int i = 0; i <= text.Length && counts.Count < SampleLines; i++)
        {
            char c = i < text.Length ? text[i] : '\n';
            if (c == '"' && (quoted || atCellStart))
            {
                // A doubled quote closes the cell and at once opens it again.
                (quoted, atCellStart, blank) = (!quoted, true, false);
            }
            else if (!quoted && c is '\r' or '\n')
            {
                counts.AddRange(blank ? [] : [count]);
                (count, atCellStart, blank) = (0, true, true);
            }
            else if (!quoted && c != ' ')
            {
                count += c == separator ? 1 : 0;
                (atCellStart, blank) = (Candidates.Contains(c), false);
            }
        }

        return [.. counts];
    }
}
