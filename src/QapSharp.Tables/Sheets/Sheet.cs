using System.Globalization;

namespace QapSharp.Tables;

/// <summary>
/// A cell's text as a person sees it, without outer spaces. A workbook's cell may also know its number, or have a fault
/// that matters only if the cell is used.
/// </summary>
internal readonly record struct Cell(string Text, CellFacts? Facts = null)
{
    public static Cell Blank => new("");

    public bool IsBlank => Text.Length == 0;
}

internal sealed record CellFacts(decimal? Number = null, string? Fault = null);

/// <summary>A row that is not empty, without its blank cells at the end. <paramref name="Number"/> is its line or row number.</summary>
internal sealed record Row(int Number, Cell[] Cells)
{
    public Cell this[int column] => (uint)column < Cells.Length ? Cells[column] : Cell.Blank;

    public int Filled => Cells.Count(cell => !cell.IsBlank);

    public int FirstFilled => Array.FindIndex(Cells, cell => !cell.IsBlank);
}

/// <summary>The rows of a text table or a worksheet. <paramref name="Separator"/> is null for a worksheet.</summary>
internal sealed record Sheet(string Source, List<Row> Rows, char? Separator)
{
    public const int MaxRows = 5_000_000, MaxColumns = Problem.MaxSize + 100, MaxCells = 30_000_000;

    public static string ColumnName(int column) => (column >= 26 ? ColumnName((column / 26) - 1) : "") + (char)('A' + (column % 26));

    public static InvalidInputException TooLarge(string source) => new(string.Create(
        CultureInfo.InvariantCulture, $"{source} is past the limit for a table: {MaxRows:N0} rows, {MaxColumns:N0} columns and {MaxCells:N0} cells."));

    public string Place(Row row, int column) => $"{Source}, {(Separator is null ? "" : $"line {row.Number}, ")}cell {ColumnName(column)}{row.Number}";

    public InvalidInputException Error(Row row, int column, string cause) => new($"{Place(row, column)}: {cause}");

    public InvalidInputException Error(string cause) => new($"{Source}: {cause}");

    /// <summary>The text of a cell that must have some.</summary>
    public string Name(Row row, int column, string what) =>
        row[column].Facts?.Fault is { } fault ? throw Error(row, column, fault)
        : row[column].IsBlank ? throw Error(row, column, $"the {what} is missing.")
        : row[column].Text;
}
