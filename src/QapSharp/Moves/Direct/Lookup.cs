namespace QapSharp.Moves;

/// <summary>A position's partners in a sparse matrix, and its entry for each.</summary>
internal readonly record struct Links(int[] Partners, long[] Weights);

/// <summary>The entries of an <see cref="Operand"/>: read from a grid, or worked out each time.</summary>
internal abstract class Lookup
{
    public abstract long this[int i, int j] { get; }

    /// <summary>Fills a span of n.</summary>
    public abstract void ReadRow(int i, Span<long> row);

    /// <summary>What a position's links cost while it holds this item.</summary>
    public abstract long Cost(Links links, int item, int[] permutation);

    /// <summary>
    /// How the cost of a position's links changes with its item, leaving out the link to one partner.
    /// </summary>
    public abstract long Change(Links links, int skipped, int from, int to, int[] permutation);
}
