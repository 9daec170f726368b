using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace QapSharp.Tables;

/// <summary>
/// A floor plan in text. Every line is a row of it, since # is a wall here and a blank line is open floor.
/// </summary>
internal static partial class PlanText
{
    public static Sheet Parse(string text, string path, char? given)
    {
        Match declaration = Declaration().Match(text);
        text = text[declaration.Length..];
        if (text.AsSpan().Count('\n') >= Sheet.MaxRows)
        {
            throw Sheet.TooLarge(path);
        }

        char separator =
            declaration.Success ? declaration.Groups["separator"].Value[0] : PlanSeparator.Choose(text, path, given);
        IEnumerable<string[]> records = separator == ' ' ? SpacedPlan.Split(text, path) : Split(text, path, separator);
        IEnumerable<Row> rows = records.Select((cells, index) => new Row(index + 1, Array.ConvertAll(cells, ToCell)));
        return new Sheet(path, SheetKind.Text, [.. rows.Where(row => row.Filled > 0)]) { Separator = separator };
    }

    private static Cell ToCell(string text) => new(text.Trim());

    private static IEnumerable<string[]> Split(string text, string path, char separator)
    {
        if (separator is '"' or '\r' or '\n' or '\0')
        {
            throw WholeFile.Error(path, $"{path}: a quote or a control character cannot part the cells of a plan.");
        }

        int line = 1;
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = $"{separator}",
            IgnoreBlankLines = false,
            BadDataFound = _ => throw WholeFile.Error(path, $"{path}, line {line}: a quote is out of place."),
        };
        using var parser = new CsvParser(new StringReader(text), settings);
        for (; parser.Read(); line++)
        {
            bool fits = parser.Count <= Sheet.MaxColumns && line <= Sheet.MaxRows;
            yield return fits ? parser.Record ?? [] : throw Sheet.TooLarge(path);
        }
    }

    [GeneratedRegex("""^"?sep=(?<separator>[^\r\n])[^\r\n]*(\r\n?|\n)?""", RegexOptions.IgnoreCase)]
    private static partial Regex Declaration();
}
