using System.Collections.Concurrent;
using QapSharp.Tables;

namespace QapSharp.Ui;

/// <summary>A file that was given, with its cells.</summary>
internal sealed class Upload
{
    private readonly ConcurrentDictionary<(bool IsAPlan, string?, string?), IReadOnlyList<SheetCells>> texts = [];
    private readonly IReadOnlyList<SheetCells> sheets;

    /// <exception cref="InvalidInputException">It is a workbook that cannot be opened.</exception>
    public Upload(string name, byte[] bytes)
    {
        (Name, Bytes) = (name, bytes);
        sheets = TableReader.IsWorkbook(name) ? Read(TableRole.Flows, Fields.Empty) : [];
        sheets = [.. sheets.Where(sheet => sheet.Title is not null)];
        Addresses = sheets.Count > 0 ? [.. sheets.Select(sheet => sheet.Address)] : [name];
    }

    public string Name { get; }

    public byte[] Bytes { get; }

    public IReadOnlyList<string> Addresses { get; }

    public bool HasSettings => sheets.Any(IsSettings);

    public bool IsQaplib => Path.GetExtension(Name).Equals(".dat", StringComparison.OrdinalIgnoreCase);

    public bool IsAWholeProblem => HasSettings || IsQaplib;

    public static bool IsSettings(SheetCells sheet) => string.Concat(Guess.WordsOf(sheet.Title ?? "")) == "qapsettings";

    /// <summary>Null for a file that has no cells, or cannot be split into them. Reading it will say why.</summary>
    public SheetCells? CellsOf(string table, Use use, Fields settings)
    {
        if (sheets.Count > 0)
        {
            return sheets.FirstOrDefault(sheet => sheet.Address == table);
        }

        (string? separator, string? encoding) =
            (settings.GetValueOrDefault("separator"), settings.GetValueOrDefault("encoding"));
        return texts.GetOrAdd((use == Use.Plan, separator, encoding), key =>
        {
            try
            {
                return IsQaplib ? [] : Read(key.IsAPlan ? TableRole.Plan : TableRole.Flows, settings);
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
            Contents = new Dictionary<string, byte[]> { [Name] = Bytes },
        });
}
