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

    /// <summary>What a worksheet shows besides its text, which only a floor plan needs.</summary>
    public Func<SheetLook>? Look { get; init; }

    /// <summary>By column, what the user wrote where a title has been replaced by its role.</summary>
    public IReadOnlyDictionary<int, string>? OwnTitles { get; init; }

    /// <summary>Adds to each error what else is known of the table.</summary>
    public Func<Diagnostic, Diagnostic>? Advice { get; init; }

    public static InvalidInputException TooLarge(string source) => WholeFile.Error(
        source,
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

    /// <summary>A note on the whole table.</summary>
    public Diagnostic Say(string cause, params Remedy[] remedies) =>
        new(cause) { Source = Source, Place = Source, Remedies = remedies };

    /// <summary>A note on one cell.</summary>
    public Diagnostic Say(Spot spot, string cause, params Remedy[] remedies) => Say(cause, remedies) with
    {
        Place = Place(spot),
        Cell = Kind is SheetKind.Worksheet or SheetKind.Text ? (spot.Row, spot.Column) : null,
    };

    public InvalidInputException Error(string cause, params Remedy[] remedies) => Advised(Say(cause, remedies));

    public InvalidInputException Error(Spot spot, string cause, params Remedy[] remedies) =>
        Advised(Say(spot, cause, remedies));

    public InvalidInputException Error(Row row, int column, string cause, params Remedy[] remedies) =>
        Error(row.At(column), cause, remedies);

    public InvalidInputException Error(Spot spot, InvalidInputException cause) => Blamed(Say(spot, ""), cause);

    /// <summary>Puts a cell in front of any complaint about it.</summary>
    public T At<T>(Spot spot, Func<T> use) => Blaming(() => Say(spot, ""), use);

    /// <summary>Puts the table in front of any complaint about it.</summary>
    public T Within<T>(Func<T> use) => Blaming(() => Say(""), use);

    /// <summary>The text of a cell that must have some.</summary>
    public string Name(Row row, int column, string what) => row[column] switch
    {
        { Facts.Fault: { } fault } => throw Error(row, column, fault),
        { IsBlank: true } => throw Error(row, column, $"the {what} is missing."),
        var cell => cell.Text,
    };

    private InvalidInputException Advised(Diagnostic fault) => InvalidInputException.Of(Advice?.Invoke(fault) ?? fault);

    private static InvalidInputException Blamed(Diagnostic place, InvalidInputException error)
    {
        Diagnostic fault = error.Diagnostic;
        Diagnostic placed = fault with { Source = place.Source, Place = place.Place, Cell = place.Cell };
        return InvalidInputException.Of(fault.Place is null ? placed : fault, error);
    }

    private static T Blaming<T>(Func<Diagnostic> place, Func<T> use)
    {
        try
        {
            return use();
        }
        catch (InvalidInputException error)
        {
            throw Blamed(place(), error);
        }
    }
}
