using System.Globalization;
using System.Text;
using System.Text.Json;
using QapSharp.Tables;

namespace QapSharp.Tests.Tables;

/// <summary>Saves rows of cells as a file, with a random format, separator, encoding and margins.</summary>
internal sealed class TableSaver(Random random, Scratch scratch)
{
    private readonly StringBuilder log = new();

    /// <summary>All that was saved, to show where a test fails.</summary>
    public override string ToString() => log.ToString();

    public string Save(string name, List<object[]> rows)
    {
        int format = random.Next(10);
        if (format == 0)
        {
            return Write($"{name}.json", JsonSerializer.Serialize(rows), new UTF8Encoding(false));
        }

        bool hasBlanks = rows.SelectMany(row => row).Skip(1).Contains("");
        char separator = hasBlanks ? random.Pick(',', ';', '\t') : random.Pick(',', ',', ';', '\t', '|', ' ');
        rows = WithMargins(rows, mayIndent: separator != ' ');
        if (format == 1)
        {
            log.AppendLine(name + ".xlsx").AppendLine(AsText(rows, ','));
            TableWriter.WriteWorkbook(scratch[$"{name}.xlsx"], ("Sheet1", rows));
            return scratch[$"{name}.xlsx"];
        }

        string comment = random.Pick("", "", "", "# exported 2026-03-01, by \"Plan 9\n", "% v2\n// 12 rows or so\n");
        string text = (comment + AsText(rows, separator)).ReplaceLineEndings(random.Pick("\n", "\r\n", "\r"));
        Encoding legacy = text.Contains('Σ') ? Encoding.UTF8 : Encoding.Latin1;
        return Write(
            $"{name}.csv", text, random.Pick(new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, legacy));
    }

    private List<object[]> WithMargins(List<object[]> rows, bool mayIndent)
    {
        List<object[]> above =
            random.Pick<List<object[]>>([], [], [], [["Plant layout"]], [["Trips, week 12"], ["Source: survey"], []]);
        List<object[]> below = random.Pick<List<object[]>>([], [], [], [[], ["Note: all figures are estimates"]]);
        bool indents = mayIndent && random.Next(8) == 0;
        return [.. above, .. rows.Select(row => indents ? ["", .. row] : row), .. below];
    }

    private string AsText(List<object[]> rows, char separator)
    {
        NumberFormatInfo numbers =
            new() { NumberDecimalSeparator = separator != ',' && random.Next(2) == 0 ? "," : "." };
        return string.Concat(rows.Select(row => string.Join(separator, row.Select(cell => Field(cell, row))) + "\n"));

        string Field(object cell, object[] row)
        {
            string text = cell is decimal number ? number.ToString("0.##", numbers) : (string)cell;
            bool isATitleBetweenSpaces = separator == ' ' && row.Length == 1;
            bool needsQuotes = (text.Contains(separator) || text.Contains('"')) && !isATitleBetweenSpaces;
            return needsQuotes ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
        }
    }

    private string Write(string name, string text, Encoding encoding)
    {
        log.AppendLine(name).AppendLine(text.ReplaceLineEndings());
        return scratch.Write(name, [.. encoding.GetPreamble(), .. encoding.GetBytes(text)]);
    }
}
