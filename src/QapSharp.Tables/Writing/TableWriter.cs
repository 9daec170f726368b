using System.Text;
using System.Text.RegularExpressions;
using QapSharp.Common;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace QapSharp.Tables;

/// <summary>Writes tables in which text stays text: no cell becomes a formula.</summary>
internal static partial class TableWriter
{
    private const int DigitsOfASpreadsheet = 15;

    /// <summary>A number with more digits than a spreadsheet keeps is written as text.</summary>
    public static object CellOf(decimal value) =>
        Decimals.Format(value).Count(char.IsAsciiDigit) <= DigitsOfASpreadsheet ? value : Decimals.Format(value);

    public static void WriteCsv(string path, IEnumerable<IEnumerable<string>> rows)
    {
        string text = string.Concat(rows.Select(row => CsvSheet.Line(row.Select(Formulas.Disarm))));

        // Excel reads UTF-8 only behind a byte-order mark, which plain ASCII can do without.
        AtomicFile.WriteText(path, writer => writer.Write(Ascii.IsValid(text) ? text : '\uFEFF' + text));
    }

    /// <summary>Cells are strings or numbers. Each sheet's first row is its titles.</summary>
    public static void WriteWorkbook(string path, params (string Name, IReadOnlyList<object[]> Rows)[] sheets) =>
        AtomicFile.Write(path, stream => WriteAsync(stream, sheets).GetAwaiter().GetResult());

    private static async Task WriteAsync(Stream stream, (string Name, IReadOnlyList<object[]> Rows)[] sheets)
    {
        await using Spreadsheet book = await Spreadsheet.CreateNewAsync(stream).ConfigureAwait(false);
        StyleId bold = book.AddStyle(new Style { Font = { Bold = true } }), text = book.AddStyle(new Style { Format = NumberFormat.Standard(StandardNumberFormat.Text) });
        foreach ((string name, IReadOnlyList<object[]> rows) in sheets)
        {
            var layout = new WorksheetOptions { FrozenRows = 1 };
            for (int column = 0; column < rows.Max(row => row.Length); column++)
            {
                layout.Column(column + 1).Width = Math.Clamp(3 + rows.Max(row => $"{row.ElementAtOrDefault(column)}".Length), 8, 120);
            }

            await book.StartWorksheetAsync(name, layout).ConfigureAwait(false);
            foreach ((int index, object[] row) in rows.Index())
            {
                StyledCell[] cells = Array.ConvertAll(row, cell => cell is string words
                    ? new StyledCell(words.Length == 0 ? null : NeedsEscape().Replace(words, match => $"_x{(int)match.Value[0]:X4}_"), index == 0 ? bold : text)
                    : new StyledCell(Convert.ToDouble(cell, System.Globalization.CultureInfo.InvariantCulture), null));
                await book.AddRowAsync(cells).ConfigureAwait(false);
            }
        }

        await book.FinishAsync().ConfigureAwait(false);
    }

    // The format spells a character that XML cannot hold as _x0001_, so text that looks like that is spelt out too.
    [GeneratedRegex(@"[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex NeedsEscape();
}
