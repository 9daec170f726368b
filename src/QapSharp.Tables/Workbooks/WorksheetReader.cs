using System.Globalization;
using ExcelDataReader;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Turns the sheet that the workbook library stands at into rows of cells.</summary>
internal sealed class WorksheetReader(IExcelDataReader reader, SheetSurvey survey)
{
    private readonly CellPool<object> plain =
        new(value => value is string text ? new(text.Trim()) : ToNumber((double)value, null));

    public (List<Row> Rows, List<Merge> Merges) Read()
    {
        var grid = new List<Cell[]>();
        while (grid.Count <= survey.LastRow && reader.Read())
        {
            grid.Add(ReadRow(grid.Count));
        }

        List<Merge> merges = [.. (reader.MergeCells ?? []).Select(range => ToMerge(grid, range))];
        merges.ForEach(merge => Unmerge(grid, merge));
        return ([.. grid.Select((cells, index) => new Row(index + 1, cells)).Where(row => row.Filled > 0)], merges);
    }

    private Cell[] ReadRow(int row)
    {
        var cells = new Cell[survey.LastColumn + 1];
        for (int column = 0; column < cells.Length; column++)
        {
            cells[column] = survey.FaultAt(row, column) ?? (column < reader.FieldCount ? ReadCell(column) : Cell.Blank);
        }

        return cells;
    }

    private Cell ReadCell(int column) => reader.GetValue(column) switch
    {
        null => Cell.Blank,
        string text => plain.Get(text),
        double and var value when reader.GetNumberFormatIndex(column) == 0 => plain.Get(value),
        bool truth => new Cell(truth ? "TRUE" : "FALSE"),
        double or int when IsEastAsianDate(reader.GetNumberFormatIndex(column)) => FaultyCells.Date,
        double value => ToNumber(value, FormatOf(column)),
        int value => ToNumber(value, FormatOf(column)),
        _ => FaultyCells.Date,
    };

    private string? FormatOf(int column) => reader.GetNumberFormatString(column, CultureInfo.InvariantCulture);

    /// <summary>
    /// The built-in Chinese, Japanese, Korean and Thai date formats, which the library takes for numbers.
    /// </summary>
    private static bool IsEastAsianDate(int format) =>
        format is (>= 27 and <= 36) or (>= 50 and <= 58) or (>= 71 and <= 81);

    private static Cell ToNumber(double value, string? format)
    {
        if (!(Math.Abs(value) <= Decimals.MaxValue))
        {
            return FaultyCells.TooLarge;
        }

        // A spreadsheet shows 15 digits, which hides the noise of binary fractions.
        decimal number = double.IsInteger(value) ? (long)value : (decimal)value;

        // As a name, 7 in the format 000 is 007.
        bool padsWithZeros = format is ['0', ..] && format.Trim('0') is "" or ".";
        string text = padsWithZeros ? number.ToString(format, CultureInfo.InvariantCulture) : Decimals.Format(number);
        return new Cell(text, new CellFacts(number));
    }

    private static Merge ToMerge(List<Cell[]> grid, ExcelDataReader.CellRange range) => new(
        new CellRange(new Spot(range.FromRow + 1, range.FromColumn), new Spot(range.ToRow + 1, range.ToColumn)),
        grid.ElementAtOrDefault(range.FromRow)?.ElementAtOrDefault(range.FromColumn) ?? Cell.Blank);

    /// <summary>
    /// A cell merged downwards, as a zone often is, holds for each of its rows. Text merged across is a title.
    /// </summary>
    private static void Unmerge(List<Cell[]> grid, Merge merge)
    {
        (Spot first, Spot last) = merge.Range;
        bool isTitle = first.Column < last.Column && merge.Cell.Facts is null;
        if (merge.Cell.IsBlank || isTitle)
        {
            return;
        }

        foreach (Cell[] row in grid.Take((first.Row - 1)..last.Row))
        {
            row.AsSpan(first.Column..Math.Min(last.Column + 1, row.Length)).Fill(merge.Cell);
        }
    }
}
