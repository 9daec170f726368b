using System.Globalization;
using ExcelDataReader;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Turns the sheet that the workbook library stands at into rows of cells.</summary>
internal sealed class WorksheetReader(IExcelDataReader reader, SheetSurvey survey)
{
    private readonly CellPool<object> plain =
        new(value => value is string text ? new(text.Trim()) : ToNumber((double)value, null));

    public List<Row> Read()
    {
        var grid = new List<Cell[]>();
        while (grid.Count <= survey.LastRow && reader.Read())
        {
            grid.Add(ReadRow(grid.Count));
        }

        foreach (ExcelDataReader.CellRange merge in reader.MergeCells ?? [])
        {
            Unmerge(grid, merge);
        }

        return [.. grid.Select((cells, index) => new Row(index + 1, cells)).Where(row => row.Cells.Length > 0)];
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

    /// <summary>
    /// A cell merged downwards, as a zone often is, holds for each of its rows. Text merged across is a title.
    /// </summary>
    private static void Unmerge(List<Cell[]> grid, ExcelDataReader.CellRange merge)
    {
        if (merge.FromRow >= grid.Count || merge.FromColumn >= grid[0].Length)
        {
            return;
        }

        Cell cell = grid[merge.FromRow][merge.FromColumn];
        bool isTitle = merge.FromColumn < merge.ToColumn && cell.Facts is null;
        if (cell.IsBlank || isTitle)
        {
            return;
        }

        for (int row = merge.FromRow; row <= Math.Min(merge.ToRow, grid.Count - 1); row++)
        {
            grid[row].AsSpan(merge.FromColumn..Math.Min(merge.ToColumn + 1, grid[row].Length)).Fill(cell);
        }
    }
}
