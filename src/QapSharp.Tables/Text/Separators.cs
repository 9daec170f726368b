using System.Text.RegularExpressions;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Tells a text table's separator from its first lines.</summary>
internal sealed partial class Separators(string text)
{
    private const int SampleLines = 60, SampleCharacters = 1 << 20;
    private const double MostOfTheLines = 0.6;

    // The comma comes late, because it also stands in numbers and in prose.
    private const string Marks = "\t;,|";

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

        bool isAbsent = LinesSplitBy(wanted) == 0 && LinesSplitBy(found) == lines.Count;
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
        separator == ' ' ? line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length - 1 : line.Count(separator);

    private static bool IsSpacedData(string line) =>
        line.Contains(' ') && !line.AsSpan().ContainsAny(Marks) && Numerals.IsNumber(new Cell(line.Split(' ')[^1]));

    private char Guess()
    {
        int mostSplit = Marks.Max(LinesSplitBy);
        if (HasSpacesBetweenCells(mostSplit))
        {
            return ' ';
        }

        // Best is one that gives every line the same three or more cells. Failing that, one that splits most lines.
        IEnumerable<char> frequent = Marks.Where(mark => LinesSplitBy(mark) >= MostOfTheLines * Math.Max(1, mostSplit));
        return Marks.Where(SplitsEvenly).Concat(frequent).FirstOrDefault(',');
    }

    private bool HasSpacesBetweenCells(int linesWithAMark)
    {
        bool isAColumnOfNames = lines.Exists(line => Titles.Is(line, Titles.Name) && !line.Contains(' '));
        if (isAColumnOfNames || LinesSplitBy(' ') == 0)
        {
            return false;
        }

        bool marksAreDecimalCommas = lines.All(line => !DecimalComma().Replace(line, "").AsSpan().ContainsAny(Marks));
        return linesWithAMark == 0
            || lines.Count(IsSpacedData) > linesWithAMark
            || (marksAreDecimalCommas && lines.TakeLast(2).All(line => Count(line, ' ') >= 2));
    }

    private int LinesSplitBy(char separator) => lines.Count(line => Count(line, separator) > 0);

    private bool SplitsEvenly(char separator) =>
        lines.Count > 1 && Count(lines[0], separator) is > 1 and int count && lines.All(line => Count(line, separator) == count);

    [GeneratedRegex("""(?:(?<=^|[\r\n\t;,| ])"(?>[^"]+|"")*"|[^\r\n])+""")]
    private static partial Regex Record();

    [GeneratedRegex("""(?<=^|[\t;,| ])"(?>[^"]+|"")*["]""")]
    private static partial Regex QuotedCell();

    [GeneratedRegex(@"(?<=(^| )-?[0-9.]+),(?=[0-9]+( |$))")]
    private static partial Regex DecimalComma();

    [GeneratedRegex("  +")]
    private static partial Regex WideGap();
}
