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

/// <summary>How to read tables. All but <see cref="Metric"/> and <see cref="Maximize"/> settle what a file leaves open.</summary>
public sealed record TableOptions
{
    /// <summary>How coordinates give distances.</summary>
    public Metric Metric { get; init; }

    /// <summary>Whether to seek the highest total.</summary>
    public bool Maximize { get; init; }

    /// <summary>The decimal mark. By default each table's numbers must show it.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>The separator of text tables. By default it is detected.</summary>
    public char? Separator { get; init; }

    /// <summary>The encoding of text that is not Unicode. By default Windows-1252, with a note.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>Told of anything that was assumed or passed over.</summary>
    public Action<string>? Note { get; init; }
}
