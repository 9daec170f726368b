using System.Numerics;
using System.Runtime.CompilerServices;
using QapSharp.Moves.Kernels;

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

    /// <summary>How the cost of a position's links changes with its item, leaving out the link to one partner.</summary>
    public abstract long Change(Links links, int skipped, int from, int to, int[] permutation);
}

internal sealed unsafe class GridLookup<T>(Grid<T> grid) : Lookup
    where T : unmanaged, IBinaryInteger<T>
{
    public override long this[int i, int j] => long.CreateTruncating(grid[i][j]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void ReadRow(int i, Span<long> row)
    {
        T* source = grid[i];
        for (int j = 0; j < row.Length; j++)
        {
            row[j] = long.CreateTruncating(source[j]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long Cost(Links links, int item, int[] permutation)
    {
        (int[] partners, long[] weights) = links;
        T* row = grid[item];
        long sum = 0;
        for (int k = 0; k < partners.Length; k++)
        {
            sum += weights[k] * long.CreateTruncating(row[permutation[partners[k]]]);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long Change(Links links, int skipped, int from, int to, int[] permutation)
    {
        (int[] partners, long[] weights) = links;
        T* before = grid[from], after = grid[to];
        long sum = 0;
        for (int k = 0; k < partners.Length; k++)
        {
            nint item = permutation[partners[k]];
            sum += partners[k] == skipped ? 0 : weights[k] * long.CreateTruncating(after[item] - before[item]);
        }

        return sum;
    }
}

internal sealed class ComputedLookup(Operand operand) : Lookup
{
    public override long this[int i, int j] => operand[i, j];

    public override void ReadRow(int i, Span<long> row) => operand.ReadRow(i, row);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long Cost(Links links, int item, int[] permutation)
    {
        (int[] partners, long[] weights) = links;
        long sum = 0;
        for (int k = 0; k < partners.Length; k++)
        {
            sum += weights[k] * operand[item, permutation[partners[k]]];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long Change(Links links, int skipped, int from, int to, int[] permutation)
    {
        (int[] partners, long[] weights) = links;
        long sum = 0;
        for (int k = 0; k < partners.Length; k++)
        {
            int item = permutation[partners[k]];
            sum += partners[k] == skipped ? 0 : weights[k] * (operand[to, item] - operand[from, item]);
        }

        return sum;
    }
}
