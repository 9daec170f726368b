using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace QapSharp.Tables;

/// <summary>
/// A floor plan in text. Every line is a row of it, since # is a wall here and a blank line is open floor.
/// </summary>
internal static class PlanText
{
    private static readonly char[] Separators = [',', ';', '\t', '|'];

    public static Sheet Parse(string text, string path, char? given)
    {
        char separator =
            given is { } chosen && text.Contains(chosen) ? chosen : Separators.MaxBy(mark => text.AsSpan().Count(mark));
        if (text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && text.Length > "sep=".Length)
        {
            (separator, text) = (text["sep=".Length], text[(text.IndexOf('\n', StringComparison.Ordinal) + 1)..]);
        }

        if (!text.Contains(separator) && text.Trim().Contains(' '))
        {
            throw new InvalidInputException($"{path}: a plan needs commas, semicolons or tabs between its cells.");
        }

        List<Row> rows = [];
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = $"{separator}",
            IgnoreBlankLines = false,
            BadDataFound =
                _ => throw new InvalidInputException($"{path}, line {rows.Count + 1}: a quote is out of place."),
        };
        using var parser = new CsvParser(new StringReader(text), settings);
        while (parser.Read())
        {
            rows.Add(parser.Count <= Sheet.MaxColumns && rows.Count < Sheet.MaxRows
                ? new Row(rows.Count + 1, Array.ConvertAll(parser.Record ?? [], cell => new Cell(cell.Trim())))
                : throw Sheet.TooLarge(path));
        }

        return new Sheet(path, SheetKind.Text, rows.FindAll(row => row.Filled > 0));
    }
}
