using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Security.Cryptography;
using QapSharp.Tables;

namespace QapSharp.Ui;

/// <summary>The rows of a table that are not empty, with its sheet's title and what messages call it.</summary>
internal sealed record TableCells(
    string? Title, string Source, IEnumerable<(int Number, IReadOnlyList<string> Cells)> Rows);

/// <summary>A file that was given, or a table that was typed, with the edits to its cells.</summary>
internal sealed record Upload
{
    private readonly ConcurrentDictionary<(bool IsAPlan, string?, string?), IReadOnlyList<SheetCells>> texts = [];
    private readonly IReadOnlyList<SheetCells> sheets;

    /// <summary>A typed table has no bytes.</summary>
    /// <exception cref="InvalidInputException">It is a workbook that cannot be opened.</exception>
    public Upload(string name, byte[]? bytes)
    {
        (Name, Bytes) = (name, bytes);
        Hash = bytes is null ? null : Convert.ToHexStringLower(SHA256.HashData(bytes));
        sheets = bytes is not null && TableReader.IsWorkbook(name) ? Read(TableRole.Flows, Fields.Empty) : [];
        sheets = [.. sheets.Where(sheet => sheet.Title is not null)];
        Addresses = sheets.Count > 0 ? [.. sheets.Select(sheet => sheet.Address)] : [name];
    }

    public string Name { get; }

    public byte[]? Bytes { get; }

    public string? Hash { get; }

    public IReadOnlyList<string> Addresses { get; }

    /// <summary>By address, the tables as they now stand.</summary>
    public ImmutableDictionary<string, Grid> Edits { get; init; } = ImmutableDictionary<string, Grid>.Empty;

    public bool HasSettings => sheets.Any(sheet => IsSettings(sheet.Title));

    public bool IsQaplib => Path.GetExtension(Name).Equals(".dat", StringComparison.OrdinalIgnoreCase);

    public bool IsAWholeProblem => HasSettings || IsQaplib;

    public static bool IsSettings(string? title) => string.Concat(Guess.WordsOf(title ?? "")) == "qapsettings";

    /// <summary>Null for a file that has no cells, or cannot be split into them. Reading it will say why.</summary>
    public TableCells? CellsOf(string table, Use use, Fields settings)
    {
        SheetCells? sheet =
            sheets.Count > 0 ? sheets.FirstOrDefault(each => each.Address == table) : Text(use, settings);
        if (Edits.GetValueOrDefault(table) is not { } grid)
        {
            return sheet is null ? null : new TableCells(sheet.Title, sheet.Source, sheet.Rows);
        }

        IEnumerable<(int, IReadOnlyList<string>)> rows =
            from row in grid.Rows.Index()
            where row.Item.Any(text => text.Length > 0)
            select (row.Index + 1, (IReadOnlyList<string>)row.Item);
        return new TableCells(sheet?.Title, sheet?.Source ?? table, rows);
    }

    private SheetCells? Text(Use use, Fields settings)
    {
        (string? separator, string? encoding) =
            (settings.GetValueOrDefault("separator"), settings.GetValueOrDefault("encoding"));
        return texts.GetOrAdd((use == Use.Plan, separator, encoding), key =>
        {
            try
            {
                return IsQaplib || Bytes is null ? [] : Read(key.IsAPlan ? TableRole.Plan : TableRole.Flows, settings);
            }
            catch (InvalidInputException)
            {
                return [];
            }
        }) is [SheetCells only] ? only : null;
    }

    private IReadOnlyList<SheetCells> Read(TableRole role, Fields settings) => TableReader.ReadCells(
        Name,
        role,
        settings.OfSpelling().ToSettings().Options with
        {
            Contents = new Dictionary<string, byte[]> { [Name] = Bytes! },
        });
}
