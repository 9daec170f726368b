using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Unicode;
using CsvHelper;
using CsvHelper.Configuration;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Reads a text table, in whatever encoding and with whatever separator it was saved.</summary>
internal static class CsvSheet
{
    private const int MaxBytes = 256 << 20, WesternCodePage = 1252;

    private static readonly SearchValues<char> Quoted = SearchValues.Create(",;\t|\"\r\n");

    public static Sheet Read(string path, TableOptions options)
    {
        using Stream stream = TextInput.OpenFile(path);
        return Read(TextInput.ReadAll(stream, path, MaxBytes, "a table"), path, options);
    }

    public static Sheet Read(byte[] bytes, string source, TableOptions options)
    {
        string text = Decode(bytes, source, options);
        char? declared = text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && text.Length > 5 && text[5] is '\r' or '\n' ? text[4] : null;
        char separator = options.Separator ?? declared ?? Separators.Guess(text);
        if (text.AsSpan().Count('\n') > Sheet.MaxRows || text.AsSpan().Count(separator) > Sheet.MaxCells)
        {
            throw Sheet.TooLarge(source);
        }

        List<Row> rows = Parse(text, source, separator);
        if (declared is not null)
        {
            rows.RemoveAt(0);
        }

        return new Sheet(source, rows, separator);
    }

    /// <summary>One line of CSV with its line end. Pass users' text through <see cref="Formulas.Disarm"/> first.</summary>
    public static string Line(IEnumerable<string> fields)
    {
        var line = new StringWriter(CultureInfo.InvariantCulture);
        using (var writer = new CsvWriter(line, new CsvConfiguration(CultureInfo.InvariantCulture) { ShouldQuote = field => NeedsQuotes(field.Field) }))
        {
            foreach (string field in fields)
            {
                writer.WriteField(field);
            }
        }

        return line + "\n";

        static bool NeedsQuotes(string? field) => field.AsSpan().ContainsAny(Quoted);
    }

    private static string Decode(byte[] bytes, string source, TableOptions options)
    {
        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw new InvalidInputException($"{source} is a workbook or an archive, not a text table. Save it as CSV, or as a workbook named .xlsx.");
        }

        (Encoding? encoding, int mark) = TextInput.Detect(bytes, source);
        encoding ??= Utf8.IsValid(bytes) ? Encoding.UTF8 : options.Encoding;
        if (encoding is null || (mark == 3 && !Utf8.IsValid(bytes)))
        {
            RefuseBrokenUtf8(Encoding.UTF8.GetString(bytes), source, isMarked: mark > 0);
            encoding = CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage)!;
            options.Note?.Invoke($"{source} is not UTF-8, and was read as Windows-1252. If names look wrong, give --encoding.");
        }

        return encoding.GetString(bytes.AsSpan(mark)).TrimStart('\uFEFF').TrimEnd('\x1A');
    }

    /// <summary>Text that is mostly UTF-8 would have its good names garbled under any other encoding.</summary>
    private static void RefuseBrokenUtf8(string text, string source, bool isMarked)
    {
        if (isMarked || text.Count(c => c > 127) >= 2 * text.Count('\uFFFD'))
        {
            int line = text.AsSpan(0, text.IndexOf('\uFFFD')).Count('\n') + 1;
            throw new InvalidInputException($"{source}, line {line}: a byte here is not UTF-8, though the file seems to be. Save it again as UTF-8, or give --encoding.");
        }
    }

    private static List<Row> Parse(string text, string source, char separator)
    {
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = separator == ' ' ? [] : [' '],
            IgnoreBlankLines = false,
            CacheFields = text.Length > 8 << 20,

            // A quote within a bare field, as in 12" pipe, is only a character. One that opens a field must close it.
            BadDataFound = bad => _ = bad.Field.TrimStart().StartsWith('"') ? throw new FormatException() : 0,
        };

        var rows = new List<Row>();
        using var parser = new CsvParser(new StringReader(text), settings);
        for (int line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            try
            {
                if (ToRow(parser, line, separator) is { } row)
                {
                    rows.Add(row.Cells.Length <= Sheet.MaxColumns ? row : throw Sheet.TooLarge(source));
                }
            }
            catch (FormatException)
            {
                throw new InvalidInputException($"{source}, line {line}: a quoted cell is not closed where it ends. Close it, and double any quote inside it.");
            }
        }

        return rows;
    }

    private static Row? ToRow(CsvParser parser, int line, char separator)
    {
        var cells = new Cell[parser.Count];
        int count = 0, used = 0;
        for (int column = 0; column < cells.Length; column++)
        {
            string text = Formulas.Restore(parser[column].Trim());
            if (text.Length > 0 || separator != ' ')
            {
                cells[count++] = new Cell(text);
                used = text.Length > 0 ? count : used;
            }
        }

        return used == 0 ? null : new Row(line, used == cells.Length ? cells : cells[..used]);
    }
}
