using System.Runtime.Intrinsics;

namespace QapSharp.Moves;

/// <summary>A position's partners in a sparse matrix, and its entry for each.</summary>
internal readonly record struct Links(int[] Partners, long[] Weights);

/// <summary>The entries of an <see cref="Operand"/>: read from a grid, or worked out each time.</summary>
internal abstract class Lookup
{
    public abstract long this[int i, int j] { get; }

    /// <summary>Fills a span of n.</summary>
    public abstract void ReadRow(int i, Span<long> row);

    /// <summary>Row i of this plus the other operand of its side, times eight vectors at once.</summary>
    public abstract Vector256<float> MultiplyWith(Lookup mirrored, int i, Vector256<float>[] block);

    /// <summary>What a position's links cost while it holds this item.</summary>
    public abstract long Cost(Links links, int item, int[] permutation);

    /// <summary>How a swap changes the cost of both positions' links, leaving out those between the two.</summary>
    public abstract long Change(Links[] links, int u, int v, int[] permutation);
}
