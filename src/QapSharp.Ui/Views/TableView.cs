using QapSharp.Common;
using QapSharp.Tables;

namespace QapSharp.Ui;

/// <summary>A sheet or a text table, and how it was read.</summary>
internal sealed record TableView(Choice Choice, string File, string Title)
{
    public bool IsSettings { get; private init; }

    /// <summary>Among several chosen plans, its place from 1 at the bottom. Otherwise 0.</summary>
    public int Floor { get; private init; }

    public string? Account { get; private init; }

    public string? Range { get; private init; }

    public IReadOnlyList<TableColumn> Columns { get; private init; } = [];

    public IReadOnlyList<string> Notes { get; private init; } = [];

    public bool IsOnTheSheetAtFault { get; private init; }

    public static TableView[] AllOf(Reading reading) =>
    [
        .. from file in reading.Inputs.Files
           from table in file.Addresses
           let cells = CellsOf(reading, file, table)
           from choice in reading.ChoicesFor(table, cells?.Source ?? table)
           select Of(reading, file, cells, choice),
    ];

    public static SheetCells? CellsOf(Reading reading, Upload file, string table)
    {
        Use use = reading.Inputs.Choices.Find(choice => choice.Table == table)?.Use ?? Use.Nothing;
        return file.CellsOf(table, use, reading.Inputs.Settings);
    }

    private static TableView Of(Reading reading, Upload file, SheetCells? cells, Choice choice)
    {
        string source = cells?.Source ?? choice.Table;
        string part = choice.Part == 0 ? "" : $" ({Wording.Number(choice.Part + 1L)})";
        TableAccount? account = reading.AccountOf(choice, source);
        IEnumerable<Diagnostic> notes = account?.Diagnostics ?? reading.Notes.Where(note => note.Source == source);
        List<Choice> plans = [.. reading.Inputs.Plans];
        return new TableView(choice, file.Name, (cells?.Title ?? choice.Table) + part)
        {
            IsSettings = cells is not null && Upload.IsSettings(cells),
            Floor = plans.Count > 1 ? 1 + plans.IndexOf(choice) : 0,
            Account = account?.ToString(),
            Range = account?.Range,
            Columns = account?.Columns ?? [],
            Notes = [.. notes.Select(Advice.InThePagesWords)],
            IsOnTheSheetAtFault = reading.Error?.Source == source,
        };
    }
}
