using QapSharp.Common;
using static System.FormattableString;

namespace QapSharp.Tables;

/// <summary>What a <see cref="Sheet"/> was read from, which decides how its places are named.</summary>
internal enum SheetKind
{
    Worksheet,
    Text,

    /// <summary>A graph format, whose lines have no columns that a person would count.</summary>
    Lines,
    Json,
}

/// <summary>A grid of cells, as its rows that are not empty.</summary>
internal sealed record Sheet(string Source, SheetKind Kind, List<Row> Rows)
{
    public const int MaxRows = 5_000_000, MaxColumns = 5_100, MaxCells = 30_000_000;

    /// <summary>How an option would name it, without a range.</summary>
    public string Address { get; init; } = Source;

    /// <summary>What stands between the cells of a text table.</summary>
    public char? Separator { get; init; }

    /// <summary>The rows of a text table that are only separators. They may be the edge of a matrix.</summary>
    public List<Row> BlankRows { get; init; } = [];

    /// <summary>The range that the user named, if any.</summary>
    public CellRange? Range { get; private init; }

    /// <summary>Gives the sentences that end each error.</summary>
    public Func<string>? Advice { get; init; }

    public static InvalidInputException TooLarge(string source) => new(
        $"{source} is past the limit for a table: {Wording.Count(MaxRows, "row")}, "
        + $"{Wording.Count(MaxColumns, "column")} and {Wording.Count(MaxCells, "cell")}.");

    public Sheet CutTo(CellRange range) => this with
    {
        Rows = [.. Rows.Where(range.HoldsRow).Select(row => row.Within(range)).Where(row => row.Cells.Length > 0)],
        Range = range,
    };

    public string Place(Spot spot) => Kind switch
    {
        SheetKind.Worksheet => $"{Source}, cell {spot}",
        SheetKind.Text => Invariant($"{Source}, line {spot.Row}, cell {spot}"),
        SheetKind.Lines => Invariant($"{Source}, line {spot.Row}"),
        _ => Invariant($"{Source}, record {Math.Max(1, spot.Row - 1)}, field {spot.Column + 1}"),
    };

    public InvalidInputException Error(Spot spot, string cause) => new($"{Place(spot)}: {cause}{Advice?.Invoke()}");

    public InvalidInputException Error(Row row, int column, string cause) => Error(row.At(column), cause);

    public InvalidInputException Error(string cause) => new($"{Source}: {cause}{Advice?.Invoke()}");

    public InvalidInputException Error(Spot spot, InvalidInputException cause) =>
        new($"{Place(spot)}: {cause.Message}", cause);

    /// <summary>Puts a cell in front of any complaint about it.</summary>
    public T At<T>(Spot spot, Func<T> use) => Blaming(() => Place(spot), use);

    /// <summary>Puts the table in front of any complaint about it.</summary>
    public T Within<T>(Func<T> use) => Blaming(() => Source, use);

    /// <summary>The text of a cell that must have some.</summary>
    public string Name(Row row, int column, string what) => row[column] switch
    {
        { Facts.Fault: { } fault } => throw Error(row, column, fault),
        { IsBlank: true } => throw Error(row, column, $"the {what} is missing."),
        var cell => cell.Text,
    };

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
