using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>A column of a list, and what it was read as.</summary>
public sealed class TableColumn
{
    internal TableColumn(string use, string letter, string title) => (Use, Letter, Title) = (use, letter, title);

    /// <summary>Such as from, to or weight.</summary>
    public string Use { get; }

    /// <summary>Its letter, as in a spreadsheet.</summary>
    public string Letter { get; }

    /// <summary>Its title, or an empty text.</summary>
    public string Title { get; }
}

/// <summary>How one table was read. The wording of its texts may change between releases.</summary>
public sealed class TableAccount
{
    private readonly Reading reading;

    internal TableAccount(TableRole role, Reading reading) => (Role, this.reading) = (role, reading);

    /// <summary>What it is for.</summary>
    public TableRole Role { get; }

    /// <summary>Its file, and any sheet.</summary>
    public string Source => reading.Sheet.Source;

    /// <summary>Its cells, such as B3:H9, or null for a format that has none.</summary>
    public string? Range => reading.CellsToName?.ToString();

    /// <summary>Its shape.</summary>
    public TableForm Form => reading.Form;

    /// <summary>Its shape in more words, such as "matrix with names".</summary>
    public string Description => reading.Description;

    /// <summary>The columns that were used. A matrix has none.</summary>
    public IReadOnlyList<TableColumn> Columns => reading.Columns;

    /// <summary>How many facilities, locations, flows and so on it holds.</summary>
    public IReadOnlyList<(string Things, long Count)> Counts { get; internal init; } = [];

    /// <summary>The first few items as they were read, such as from, to and weight.</summary>
    public IReadOnlyList<IReadOnlyList<string>> FirstValues { get; internal init; } = [];

    /// <summary>All that was assumed or passed over.</summary>
    public IReadOnlyList<string> Notes => [.. Diagnostics.Select(note => note.ToString())];

    /// <summary>The <see cref="Notes"/>, in parts.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; internal init; } = [];

    /// <summary>The arguments of the command that ask for this very reading. Editing them gives another.</summary>
    public IReadOnlyList<string> Arguments => [.. reading.Arguments(Role)];

    /// <summary>Its form and its counts, in a line.</summary>
    public override string ToString() => $"{Description}; {string.Join(", ", Counts.Select(InWords))}";

    private static string InWords((string Things, long Count) count)
    {
        string one =
            count.Things.EndsWith("ies", StringComparison.Ordinal) ? $"{count.Things[..^3]}y" : count.Things[..^1];
        return Wording.Count(count.Count, one, count.Things);
    }
}
