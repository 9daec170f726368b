using QapSharp.Common;
using QapSharp.Tables;

namespace QapSharp.Ui;

/// <summary>A sheet or a text table, and how it was read.</summary>
internal sealed record TableView(Choice Choice, string File, string Title)
{
    public bool IsSettings { get; private init; }

    public bool IsEmpty { get; private init; }

    /// <summary>Whether its file has been edited on the page.</summary>
    public bool IsEdited { get; private init; }

    /// <summary>Among several chosen plans, its place from 1 at the bottom. Otherwise 0.</summary>
    public int Floor { get; private init; }

    public string? Account { get; private init; }

    public string? Range { get; private init; }

    public IReadOnlyList<TableColumn> Columns { get; private init; } = [];

    public IReadOnlyList<string> Notes { get; private init; } = [];

    public bool IsOnTheSheetAtFault { get; private init; }

    public static TableView[] AllOf(Reading reading) => Array.ConvertAll(reading.Tables, table => Of(reading, table));

    private static TableView Of(Reading reading, TableInUse table)
    {
        (Upload file, TableCells? cells, Choice choice, TableAccount? account) = table;
        string source = cells?.Source ?? choice.Table;
        string part = choice.Part == 0 ? "" : $" ({Wording.Number(choice.Part + 1L)})";
        IEnumerable<Diagnostic> notes = account?.Diagnostics ?? reading.Notes.Where(note => note.Source == source);
        List<Choice> plans = [.. reading.Inputs.Plans];
        return new TableView(choice, file.Name, TitleOf(table, reading) + part)
        {
            IsSettings = Upload.IsSettings(cells?.Title),
            IsEmpty = cells?.Rows.Any() == false,
            IsEdited = !file.Edits.IsEmpty,
            Floor = plans.Count > 1 ? 1 + plans.IndexOf(choice) : 0,
            Account = account is null ? null : reading.Words.Say(account.ToString()),
            Range = account?.Range,
            Columns = account?.Columns ?? [],
            Notes = [.. notes.Select(note => Advice.InThePagesWords(note, reading.Inputs))],
            IsOnTheSheetAtFault = reading.Error?.Source == source,
        };
    }

    /// <summary>
    /// A sheet goes by its file if it is the only one there, and by both if another file has one so called.
    /// </summary>
    private static string TitleOf(TableInUse table, Reading reading) =>
        table.Cells?.Title is not { } title || table.File.Addresses.Count == 1 ? table.File.Name
        : reading.Tables.Any(other => other.File != table.File && other.Cells?.Title == title)
            ? $"{table.File.Name}: {title}"
        : title;
}
