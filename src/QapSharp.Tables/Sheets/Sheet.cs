using System.Globalization;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>The rows of a text table or a worksheet. <paramref name="Separator"/> is null for a worksheet.</summary>
internal sealed record Sheet(string Source, List<Row> Rows, char? Separator)
{
    public const int MaxRows = 5_000_000, MaxColumns = Problem.MaxSize + 100, MaxCells = 30_000_000;

    public static InvalidInputException TooLarge(string source) => new(string.Create(
        CultureInfo.InvariantCulture, $"{source} is past the limit for a table: {MaxRows:N0} rows, {MaxColumns:N0} columns and {MaxCells:N0} cells."));

    public string Place(Row row, int column) => $"{Source}, {(Separator is null ? "" : $"line {row.Number}, ")}cell {new Spot(row.Number, column)}";

    public InvalidInputException Error(Row row, int column, string cause) => new($"{Place(row, column)}: {cause}");

    public InvalidInputException Error(string cause) => new($"{Source}: {cause}");

    public InvalidInputException Error(Row row, int column, InvalidInputException cause) => new($"{Place(row, column)}: {cause.Message}", cause);

    /// <summary>Puts a cell in front of any complaint about it.</summary>
    public T At<T>(Row row, int column, Func<T> use) => Blaming(() => Place(row, column), use);

    /// <summary>Puts the table in front of any complaint about it.</summary>
    public T Within<T>(Func<T> use) => Blaming(() => Source, use);

    /// <summary>Leaves out, with a note, each row that is a lone comment or sentence, or a sum.</summary>
    public List<Row> WithoutRemarks(List<Row> rows, TableOptions options) => rows.FindAll(row =>
    {
        Cell first = row[row.FirstFilled];
        bool isRemark = (row.Cells.Length == row.FirstFilled + 1 && (first.Text is ['#', _, ..] or ['/', '/', ..] || first.Text.Contains(": ", StringComparison.Ordinal) || first.Text.Count(' ') > 3))
            || (ReferenceEquals(row, rows[^1]) && Header.Is(first, Titles.Total) && row.Cells.Skip(row.FirstFilled + 1).All(cell => cell.IsBlank || NumberReader.LooksNumeric(cell)));
        if (isRemark)
        {
            options.Note?.Invoke($"{Place(row, row.FirstFilled)}: {Wording.Quote(first.Text)} was taken for a remark or a sum, and its row was left out.");
        }

        return !isRemark;
    });

    /// <summary>The text of a cell that must have some.</summary>
    public string Name(Row row, int column, string what) =>
        row[column].Facts?.Fault is { } fault ? throw Error(row, column, fault)
        : row[column].IsBlank ? throw Error(row, column, $"the {what} is missing.")
        : row[column].Text;

    private static T Blaming<T>(Func<string> place, Func<T> use)
    {
        try
        {
            return use();
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException($"{place()}: {error.Message}", error);
        }
    }
}
