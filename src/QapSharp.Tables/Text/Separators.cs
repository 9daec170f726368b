using System.Text.RegularExpressions;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Tells a text table's separator from its first lines.</summary>
internal sealed partial class Separators(string text)
{
    private const int SampleLines = 60, SampleCells = 20, SampleCharacters = 1 << 20;
    private const int GroupsOfANumber = 4;
    private const double MostOfTheLines = 0.6;

    private const string Marks = "\t;|,";

    private readonly List<string> lines = Sample(text);

    /// <summary>
    /// Whether the columns are aligned, and only gaps of two spaces or more part them, since names hold single ones.
    /// </summary>
    public bool AreWideGaps
    {
        get
        {
            int[] gaps = [.. lines.Skip(1).Select(line => WideGap().Count(line))];
            bool holdsNames = lines.Skip(1).SelectMany(line => WideGap().Split(line)).Any(IsNameOfSeveralWords);
            return holdsNames && gaps[0] > 0 && gaps.All(count => count == gaps[0]);
        }
    }

    /// <summary>A separator that was given holds unless this table plainly has another.</summary>
    public char Choose(char? given)
    {
        char found = Guess();
        if (given is not { } wanted)
        {
            return found;
        }

        // A title above the table may hold the given one by chance.
        bool isAbsent = LinesSplitBy(wanted) + LinesSplitBy(found) <= lines.Count
            && LinesSplitBy(found) >= MostOfTheLines * lines.Count;
        bool splitsWorse = SplitsEvenly(found) && (!SplitsEvenly(wanted) || wanted == ' ');
        return isAbsent || splitsWorse ? found : wanted;
    }

    public static string WideGapsToTabs(string line) => WideGap().Replace(line.Trim(' '), "\t");

    private static bool IsNameOfSeveralWords(string cell) => cell.Contains(' ') && cell.Any(char.IsLetter);

    /// <summary>The first lines that are no comments, with each quoted cell as one letter.</summary>
    private static List<string> Sample(string text)
    {
        List<string> data = [], comments = [];
        foreach (ValueMatch match in Record().EnumerateMatches(text.AsSpan(0, Math.Min(text.Length, SampleCharacters))))
        {
            string line = QuotedCell().Replace(text.Substring(match.Index, match.Length), "q").Trim(' ');
            if (line.Length > 0)
            {
                (Comments.IsMarked(line) ? comments : data).Add(line);
            }

            if (data.Count == SampleLines)
            {
                break;
            }
        }

        return data.Count > 0 ? data : comments;
    }

    private static int Count(string line, char separator) =>
        separator == ' '
            ? line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length - 1
            : line.AsSpan().Count(separator);

    private char Guess()
    {
        char mark = GuessAMark();
        return HasSpacesBetweenCells(mark) ? ' ' : mark;
    }

    /// <summary>
    /// A comma also stands in numbers and in prose, so another mark wins unless it parts far fewer numbers.
    /// </summary>
    private char GuessAMark()
    {
        int mostSplit = Math.Max(1, Marks.Max(LinesSplitBy));
        char best = ',';
        foreach (char mark in Marks.TrimEnd(','))
        {
            bool isFrequent = LinesSplitBy(mark) >= MostOfTheLines * mostSplit || Values(mark) > Values(',');
            bool partsNumbers = Values(mark) * GroupsOfANumber >= Values(',');
            bool isAsEven = SplitsEvenly(mark) || !SplitsEvenly(best);
            bool leads = best == ',' || Values(mark) > Values(best) || (SplitsEvenly(mark) && !SplitsEvenly(best));
            best = isFrequent && partsNumbers && isAsEven && leads ? mark : best;
        }

        return best;
    }

    private bool HasSpacesBetweenCells(char mark)
    {
        bool isAColumnOfNames = lines.Exists(line => Titles.Is(line, Titles.Name) && !line.Contains(' '));
        if (isAColumnOfNames || LinesSplitBy(' ') == 0 || (SplitsEvenly(mark) && mark != ','))
        {
            return false;
        }

        if (Values(mark) == 0 && LinesSplitBy(mark) < (1 - MostOfTheLines) * LinesSplitBy(' '))
        {
            return true;
        }

        // Spaces that part the cells leave marks only within numbers, and in a title or two.
        List<string> whole =
            lines.FindAll(line => line.Contains(' ') && !line.Split(' ').Take(SampleCells).Any(IsTorn));
        int lead = Values(whole, ' ') - Values(mark);
        bool marksAreDecimalCommas =
            mark == ',' && whole.TrueForAll(line => !line.Contains(',') || Count(line, ' ') >= 2);
        return 2 * whole.Count > lines.Count && (lead > 0 || (lead == 0 && marksAreDecimalCommas && Values(mark) > 0));

        static bool IsTorn(string cell) =>
            cell.Contains('\t') || (cell.AsSpan().ContainsAny(Marks) && !Numerals.IsValue(new Cell(cell)));
    }

    private static int Values(List<string> lines, char separator) => lines
        .Where(line => line.Contains(separator))
        .SelectMany(line => line.Split(separator, StringSplitOptions.RemoveEmptyEntries).Take(SampleCells))
        .Count(cell => Numerals.IsValue(new Cell(cell.Trim())));

    private int Values(char separator) => Values(lines, separator);

    private int LinesSplitBy(char separator) => lines.Count(line => Count(line, separator) > 0);

    private bool SplitsEvenly(char separator) =>
        lines.Count > 1
            && Count(lines[0], separator) is > 1 and int count
            && lines.All(line => Count(line, separator) == count);

    [GeneratedRegex("""(#|%|//)+ [^\r\n]*|(?:(?<=^|[\r\n\t;,| ])"(?>[^"]+|"")*"|[^\r\n])+""")]
    private static partial Regex Record();

    [GeneratedRegex("""(?<=^|[\t;,| ])"(?>[^"]+|"")*["]""")]
    private static partial Regex QuotedCell();

    [GeneratedRegex("  +")]
    private static partial Regex WideGap();
}
