using System.Text;

namespace QapSharp.Tables;

/// <summary>What stands before the decimals of a number.</summary>
public enum DecimalMark
{
    /// <summary>1,234.5</summary>
    Point,

    /// <summary>1.234,5</summary>
    Comma,
}

/// <summary>How to read tables. Most settle what a file leaves open.</summary>
public sealed record TableOptions
{
    /// <summary>How coordinates give distances.</summary>
    public Metric Metric { get; init; }

    /// <summary>Whether to seek the highest total.</summary>
    public bool Maximize { get; init; }

    /// <summary>
    /// Whether each flow, and each edge of a second graph, holds both ways. A table that has all of them both ways
    /// alike stays as it is.
    /// </summary>
    public bool Undirected { get; init; }

    /// <summary>The form of each table whose own cells leave it open.</summary>
    public IReadOnlyDictionary<TableRole, TableForm>? Forms { get; init; }

    /// <summary>The columns to use of each list, by title or letter, such as from, to and value.</summary>
    public IReadOnlyDictionary<TableRole, IReadOnlyList<string>>? Columns { get; init; }

    /// <summary>The decimal mark. By default each table's numbers must show it.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>The separator of text tables. A table that plainly has another keeps its own.</summary>
    public char? Separator { get; init; }

    /// <summary>The encoding of text that is not Unicode. By default Windows-1252, with a note.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>Told of anything that was assumed or passed over.</summary>
    public Action<string>? Note { get; init; }

    /// <summary>Told how each table of a problem was read.</summary>
    public Action<TableAccount>? Account { get; init; }

    internal TableForm? FormOf(TableRole role) =>
        Forms is not null && Forms.TryGetValue(role, out TableForm form) ? form : null;

    internal IReadOnlyList<string>? ColumnsOf(TableRole role) => Columns?.GetValueOrDefault(role);
}
