using System.Text;
using System.Text.RegularExpressions;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Readies the lines of a text table for the CSV parser. Every line keeps its number.</summary>
internal static partial class TextLines
{
    /// <summary>Takes off the line <c>sep=;</c> that Excel knows, and gives its separator.</summary>
    public static (string Text, char? Separator) TakeDeclaration(string text) =>
        Declaration().Match(text) is { Success: true } match
            ? (text[match.Length..], match.Groups["separator"].Value is [not '"' and char mark] ? mark : null)
            : (text, null);

    /// <summary>
    /// Makes one cell of each comment at the top that has quotes, which the parser would want closed.
    /// </summary>
    public static string ShieldComments(string text)
    {
        Match comments = LeadingComments().Match(text);
        return comments.ValueSpan.Contains('"')
            ? Line().Replace(comments.Value, line => Shield(line.Value)) + text[comments.Length..]
            : text;

        static string Shield(string line) => line.Contains('"') && SpacedMark().IsMatch(line) ? AsOneCell(line) : line;
    }

    /// <summary>Where spaces part the cells, the words of a comment or a sentence must not pass for a row.</summary>
    public static string ReadySpaced(string text, bool wideGaps)
    {
        var ready = new StringBuilder(text.Length);
        int wordsOfData = 0;
        foreach (ReadOnlySpan<char> raw in text.AsSpan().EnumerateLines())
        {
            string line =
                wideGaps ? Separators.WideGapsToTabs(raw.ToString()) : raw.ToString().Replace('\t', ' ').Trim();
            if (Comments.IsMarked(line))
            {
                line = ReadyMarked(line, wordsOfData);
            }
            else if (IsASentence(line))
            {
                line = AsOneCell(line);
            }
            else if (line.Length > 0 && wordsOfData == 0)
            {
                wordsOfData = WordsOf(line).Length;
            }

            ready.Append(line).Append('\n');
        }

        return ready.ToString();
    }

    private static string ReadyMarked(string line, int wordsOfData)
    {
        // NumPy writes its header behind a comment mark.
        string[] words = WordsOf(line.TrimStart('#', '%', '/'));
        bool isTitles = wordsOfData == 0 && words is [string first, string second, ..] && AreTitles(first, second);
        if (isTitles)
        {
            return string.Join(' ', words);
        }

        // Among the data, # and % may be keys or numbered rooms.
        string[] cells = WordsOf(line);
        bool isData = cells.Length == wordsOfData && Numerals.IsNumber(new Cell(cells[^1]));
        return isData ? line : AsOneCell(line);
    }

    private static bool IsASentence(string line) =>
        !line.Contains('"')
        && (line.Contains(": ", StringComparison.Ordinal) || line.Contains(", ", StringComparison.Ordinal))
        && !Margins.IsMostlyValues(WordsOf(line).Select(word => new Cell(word)));

    private static bool AreTitles(string first, string second) =>
        (Titles.Is(first, Titles.FromWords) && Titles.Is(second, Titles.ToWords))
        || (Titles.Is(first, Titles.ToWords) && Titles.Is(second, Titles.FromWords))
        || (Titles.Is(first, ["x"]) && Titles.Is(second, ["y"]))
        || (Titles.Is(first, Titles.Name) && Titles.Is(second, ["x"]));

    private static string[] WordsOf(string line) => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    private static string AsOneCell(string line) => $"\"{line.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    [GeneratedRegex("""^("?)sep=(?<separator>[^\r\n]?)\1[,;\t]*(?=[\r\n]|$)""", RegexOptions.IgnoreCase)]
    private static partial Regex Declaration();

    [GeneratedRegex(@"^(?>\s*(#|%|//)[^\r\n]*)*")]
    private static partial Regex LeadingComments();

    [GeneratedRegex(@"^\s*(#|%|//)+ ")]
    private static partial Regex SpacedMark();

    [GeneratedRegex(@"[^\r\n]+")]
    private static partial Regex Line();
}
