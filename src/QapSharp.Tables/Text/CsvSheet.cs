using System.Buffers;
using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Reads a text table, with whatever separator it was saved.</summary>
internal static class CsvSheet
{
    private static readonly SearchValues<char> Quoted = SearchValues.Create(",;\t|\"\r\n");

    public static Sheet Read(string path, TableOptions options)
    {
        using Stream stream = TextInput.OpenFile(path);
        return Read(TextInput.ReadAll(stream, path, TextDecoder.MaxBytes, "a table"), path, options);
    }

    public static Sheet Read(byte[] bytes, string source, TableOptions options) =>
        Parse(TextDecoder.Decode(bytes, source, options.Encoding, options.Tell), source, options.Separator);

    public static Sheet Parse(string text, string source, char? givenSeparator)
    {
        if (text.AsSpan().Count('\n') > Sheet.MaxRows)
        {
            throw Sheet.TooLarge(source);
        }

        (text, char? declared) = TextLines.TakeDeclaration(text);
        var separators = new Separators(text);
        char separator = declared ?? separators.Choose(givenSeparator);
        bool wideGaps = separator == ' ' && separators.AreWideGaps;
        text = separator == ' ' ? TextLines.ReadySpaced(text, wideGaps) : TextLines.ShieldComments(text);
        if (separator != ' ' && text.AsSpan().Count(separator) > Sheet.MaxCells)
        {
            throw Sheet.TooLarge(source);
        }

        List<Row> rows = [.. ReadRows(text, source, wideGaps ? '\t' : separator)];
        return new Sheet(source, SheetKind.Text, rows.FindAll(row => row.Filled > 0 && !IsRuledLine(row)))
        {
            Separator = separator,
            BlankRows = rows.FindAll(row => row.Filled == 0 && row.WrittenWidth > 1),
        };
    }

    /// <summary>
    /// One line of CSV with its line end. Pass users' text through <see cref="Formulas.Disarm"/> first.
    /// </summary>
    public static string Line(IEnumerable<string> fields)
    {
        var line = new StringWriter(CultureInfo.InvariantCulture);
        using (
            var writer = new CsvWriter(
                line,
                new CsvConfiguration(CultureInfo.InvariantCulture) { ShouldQuote = field => NeedsQuotes(field.Field) }))
        {
            foreach (string field in fields)
            {
                writer.WriteField(field);
            }
        }

        return line + "\n";

        static bool NeedsQuotes(string? field) => field.AsSpan().ContainsAny(Quoted);
    }

    /// <summary>The line under the titles of a Markdown table or a database's output, or a fence around them.</summary>
    private static bool IsRuledLine(Row row) => Array.TrueForAll(
        row.Cells,
        cell => cell.IsBlank
            || cell.Text.StartsWith("```", StringComparison.Ordinal)
            || (cell.Text.Length > 2 && !cell.Text.AsSpan().ContainsAnyExcept("-=:+")));

    private static IEnumerable<Row> ReadRows(string text, string source, char separator)
    {
        bool isUnclosed = false;
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = separator == ' ' ? [] : [' '],
            IgnoreBlankLines = false,

            // A quote within a bare field, as in 12" pipe, is only a character. One that opens a field must close it.
            BadDataFound = bad => isUnclosed |= bad.Field.TrimStart().StartsWith('"'),
        };

        long cellCount = 0;
        var pool = new CellPool<string>(field => new Cell(Formulas.Restore(field.Trim())));
        using var parser = new CsvParser(new StringReader(text), settings);
        for (int line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            var row = new Row(line, ReadCells(parser, pool, keepsBlanks: separator != ' '));
            if (isUnclosed)
            {
                throw WholeFile.Error(
                    source,
                    $"{source}, line {line}: a quoted cell is not closed where it ends. "
                    + "Close it, and double any quote inside it.");
            }

            cellCount += row.Cells.Length;
            yield return row.Cells.Length <= Sheet.MaxColumns && cellCount <= Sheet.MaxCells
                ? row
                : throw Sheet.TooLarge(source);
        }
    }

    private static Cell[] ReadCells(CsvParser parser, CellPool<string> pool, bool keepsBlanks)
    {
        var cells = new Cell[parser.Count];
        for (int column = 0; column < cells.Length; column++)
        {
            cells[column] = pool.Get(parser[column]);
        }

        return keepsBlanks ? cells : Array.FindAll(cells, cell => !cell.IsBlank);
    }
}
