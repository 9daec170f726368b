using System.Text.RegularExpressions;

namespace QapSharp.Tables;

/// <summary>
/// Splits a plan whose cells are parted by spaces. A run of spaces may be padding or open floor, so its lines must
/// show the columns: by standing under each other, or by having as many cells each.
/// </summary>
internal static partial class SpacedPlan
{
    public static List<string[]> Split(string text, string path)
    {
        string[] lines = text.Replace('\t', ' ').Replace('\u00A0', ' ').ReplaceLineEndings("\n").Split('\n');
        List<Match[]> words = [.. lines.Select(line => IsOneCell(line.Trim()) ? [] : Word().Matches(line).ToArray())];
        List<(string Line, Match[] Words)> drawn = [.. lines.Zip(words).Where(line => line.Second.Length > 0)];
        Func<Match, int, int> columnOf = ChooseColumns(drawn) ?? throw WholeFile.Error(
            path,
            $"{path}: the spaces do not show the plan's columns. Line the cells up, write . for open floor, "
            + "or put commas between the cells.");
        return [.. lines.Zip(words, (line, cells) => cells.Length == 0 ? [line] : Place(cells, columnOf, path))];
    }

    /// <summary>Whether the line is signs and short codes with spaces between them, which is hardly one name.</summary>
    public static bool IsRow(string line) =>
        line.Split(' ', StringSplitOptions.RemoveEmptyEntries) is { Length: > 1 } words && words.All(NameStyle.IsCode);

    /// <summary>A title, a remark, or a wall along the whole line.</summary>
    private static bool IsOneCell(string line) =>
        line.Contains(' ')
            ? !Numbered().IsMatch(line) && (IsTitle(line) || IsRemark(line))
            : line.Length > 2 && PlanSigns.IsWall(line);

    // A sign, or quotes around a name, make a row of the plan.
    private static bool IsTitle(string line) =>
        CaptionWords.IsTitle(line) && !line.Contains('"') && !line.Split(' ').Any(IsSign);

    private static bool IsSign(string word) => word is PlanTable.Wall or PlanTable.Lift or ".";

    // A row may well start with a wall and a name.
    private static bool IsRemark(string line) =>
        CaptionWords.IsRemark(line)
        && (!line.StartsWith('#') || line.Contains('=') || CaptionWords.Explains(line, PlanTable.Wall));

    /// <summary>The column of a word, from the word and its number in the line. Null if that is unclear.</summary>
    private static Func<Match, int, int>? ChooseColumns(List<(string Line, Match[] Words)> lines)
    {
        if (lines.TrueForAll(line => SpacesBefore(line.Words).Last() == line.Words.Length - 1))
        {
            bool isRagged = !AllEqual(lines.Select(line => line.Words.Length));
            return (isRagged ? Aligned(lines) : null) ?? ((_, number) => number);
        }

        if (Aligned(lines) is { } aligned)
        {
            return aligned;
        }

        // As a program writes it: each space ends a cell, which may be empty.
        if (AllEqual(lines.Select(line => line.Line.Length - line.Words.Sum(word => word.Length))))
        {
            Dictionary<Match, int> columns =
                lines.SelectMany(line => line.Words.Zip(SpacesBefore(line.Words))).ToDictionary();
            return (word, _) => columns[word];
        }

        return AllEqual(lines.Select(line => line.Words.Length)) ? (_, number) => number : null;
    }

    private static Func<Match, int, int>? Aligned(List<(string Line, Match[] Words)> lines) =>
        AlignedColumns.Find(lines.ConvertAll(line => line.Words)) is { } columns
            ? (word, _) => columns[word.Index]
            : null;

    private static IEnumerable<int> SpacesBefore(Match[] words)
    {
        int letters = 0;
        foreach (Match word in words)
        {
            yield return word.Index - letters;
            letters += word.Length;
        }
    }

    private static string[] Place(Match[] words, Func<Match, int, int> columnOf, string path)
    {
        int[] columns = [.. words.Select(columnOf)];
        string[] cells = columns[^1] < Sheet.MaxColumns ? new string[columns[^1] + 1] : throw Sheet.TooLarge(path);
        Array.Fill(cells, "");
        foreach ((Match word, int column) in words.Zip(columns))
        {
            cells[column] = word.Groups["quoted"].Success ? word.Groups["quoted"].Value : word.Value;
        }

        return cells;
    }

    private static bool AllEqual(IEnumerable<int> counts) => counts.Distinct().Count() == 1;

    [GeneratedRegex("""
        "(?<quoted>([^" ][^"]*)?)"(?!\S)|\S+
        """)]
    private static partial Regex Word();

    // Two names that differ only in their numbers make a row of the plan, whatever else is in it.
    [GeneratedRegex(@"\b(\p{L}+)\d+ +\1\d+\b")]
    private static partial Regex Numbered();
}
