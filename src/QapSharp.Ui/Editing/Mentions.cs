using System.Text.RegularExpressions;

namespace QapSharp.Ui;

/// <summary>The names in a cell that holds several.</summary>
internal static partial class Mentions
{
    public static string[] In(string text) => [.. Between().Split(text).Where(part => part.Length > 0)];

    /// <summary>The cell with one of them replaced or, by null, left out. A name may itself hold a comma.</summary>
    public static string Replace(string text, Func<string, bool> isMeant, string? by)
    {
        string[] parts = isMeant(text) ? [text] : [.. text.Split(';', StringSplitOptions.TrimEntries)];
        parts = parts.Any(isMeant) ? parts : In(text);
        return parts.Any(isMeant)
            ? string.Join("; ", parts.Select(part => isMeant(part) ? by : part).OfType<string>())
            : text;
    }

    [GeneratedRegex(@"\s*(?:[;|,/&+\r\n]|\b(?:and|und|or|oder)\s)\s*")]
    private static partial Regex Between();
}
