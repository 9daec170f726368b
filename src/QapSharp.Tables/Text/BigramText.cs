using System.Globalization;
using System.Text.RegularExpressions;

namespace QapSharp.Tables;

/// <summary>
/// Lines of two characters and a count, in either order. The characters may be spaces, quotes or the separator itself,
/// which a CSV parser would take for its own.
/// </summary>
internal static partial class BigramText
{
    private const string Separators = " \t,;|:=";
    private const string Exponent = "(?:[eE][-+]?[0-9]+)?";
    private const string CountWithCommas = $"\"?(?<count>-?[0-9][0-9.,]*{Exponent})\"?";
    private const string CountWithoutCommas = $"(?:(?<count>-?[0-9][0-9.]*{Exponent})|\"(?<count>-?[0-9][0-9.,]*)\")";
    private const int SampleLines = 2000;

    /// <summary>Null unless most lines are like that.</summary>
    public static Sheet? Parse(string text, string source)
    {
        (text, _) = TextLines.TakeDeclaration(text);
        string[] sample = [.. LinesOf(text).Where(line => !IsEmpty(line)).Take(SampleLines)];
        int withCountLast = sample.Count(line => CountLast(line) is not null);
        int withCountFirst = sample.Count(line => CountFirst(line) is not null);
        if (2 * Math.Max(withCountFirst, withCountLast) < Math.Max(1, sample.Length))
        {
            return null;
        }

        Func<string, Cell[]?> split = withCountFirst > withCountLast ? CountFirst : CountLast;
        List<Row> rows = [];
        foreach ((int index, string line) in LinesOf(text).Index().Where(line => !IsEmpty(line.Item)))
        {
            rows.Add(index < Sheet.MaxRows
                ? new Row(index + 1, split(line) ?? AsWords(line))
                : throw Sheet.TooLarge(source));
        }

        char separator = Separators.MaxBy(mark => sample.Count(line => line.Contains(mark)));
        return new Sheet(source, SheetKind.Text, rows.FindAll(row => row.Filled > 0)) { Separator = separator };
    }

    public static bool IsAPair(string text) => text.Length > 1 && new StringInfo(text).LengthInTextElements == 2;

    private static IEnumerable<string> LinesOf(string text)
    {
        using var reader = new StringReader(text);
        while (reader.ReadLine() is { } line)
        {
            yield return line;
        }
    }

    private static bool IsEmpty(string line) => line.All(Separators.Contains);

    /// <summary>
    /// A comma is within the count if a space or the like parts that from a pair, and else parts them.
    /// </summary>
    private static Cell[]? CountFirst(string line) =>
        CountFirst(line, CountBeforeASpace()) ?? CountFirst(line, CountBeforeAComma());

    private static Cell[]? CountLast(string line) =>
        CountLast(line, CountAfterASpace()) ?? CountLast(line, CountAfterAComma());

    private static Cell[]? CountFirst(string line, Regex count)
    {
        if (count.Match(line) is not { Success: true } match)
        {
            return null;
        }

        string rest = line[match.Length..];
        string? pair = Unquoted(rest.Trim(' ')) ?? PairAtTheEnd(rest) ?? PairAtTheEnd(rest.TrimEnd(' ', '\t'));
        return pair is null ? null : [new Cell(match.Groups["count"].Value), new Cell(pair)];
    }

    private static Cell[]? CountLast(string line, Regex count)
    {
        if (count.Match(line) is not { Success: true } match)
        {
            return null;
        }

        string rest = line[..match.Index];
        string? pair = Unquoted(rest.TrimEnd(' ', ':').TrimStart(' ')) ?? PairAtTheStart(rest)
            ?? PairAtTheStart(rest.TrimStart(' ', '\t'));
        return pair is null ? null : [new Cell(pair), new Cell(match.Groups["count"].Value)];
    }

    /// <summary>Only padding may stand between the count and the pair.</summary>
    private static string? PairAtTheEnd(string text) =>
        StringInfo.ParseCombiningCharacters(text) is [.., int start, _] && IsPadding(text[..start])
            ? text[start..]
            : null;

    private static string? PairAtTheStart(string text) => StringInfo.ParseCombiningCharacters(text) switch
    {
        [_, _] => text,
        [_, _, int end, ..] when IsPadding(text[end..]) => text[..end],
        _ => null,
    };

    private static bool IsPadding(string text) => !text.AsSpan().ContainsAnyExcept(" \t:");

    /// <summary>As CSV or Python quotes a pair, or as a spreadsheet is kept from taking it for a formula.</summary>
    private static string? Unquoted(string text)
    {
        string inner = text switch
        {
            ['"', _, _, .., '"'] => text[1..^1].Replace("\"\"", "\"", StringComparison.Ordinal),
            ['\'', _, _, .., '\''] => text[1..^1],
            [_, _, _, ..] => Formulas.Restore(text),
            _ => "",
        };
        return inner != text && IsAPair(inner) ? inner : null;
    }

    /// <summary>A title, or a line with a fault that the form will name.</summary>
    private static Cell[] AsWords(string line)
    {
        char separator = Separators.Skip(1).FirstOrDefault(mark => mark != ':' && line.Contains(mark), ' ');
        string[] words = line.Split(separator, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return words.Length == 2 ? [.. words.Select(word => new Cell(word.Trim('"')))] : [new Cell(line.Trim())];
    }

    [GeneratedRegex($@"^[ \t]*{CountWithCommas}(?<!,)[ \t;|]")]
    private static partial Regex CountBeforeASpace();

    [GeneratedRegex($@"^[ \t]*{CountWithoutCommas}[,:=]")]
    private static partial Regex CountBeforeAComma();

    [GeneratedRegex($@"[ \t;|]{CountWithCommas}[ \t]*$", RegexOptions.RightToLeft)]
    private static partial Regex CountAfterASpace();

    [GeneratedRegex($@"[,:=]{CountWithoutCommas}[ \t]*$", RegexOptions.RightToLeft)]
    private static partial Regex CountAfterAComma();
}
