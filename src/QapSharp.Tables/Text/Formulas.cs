namespace QapSharp.Tables;

/// <summary>Keeps a spreadsheet from running a name in a CSV file as a formula, by a leading apostrophe that our readers take off again.</summary>
internal static class Formulas
{
    public static string Disarm(string text) => LooksLikeOne(text) ? "'" + text : text;

    public static string Restore(string text) => text.StartsWith('\'') && LooksLikeOne(text) ? text[1..] : text;

    private static bool LooksLikeOne(string text) => text.AsSpan().TrimStart('\'') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];
}
