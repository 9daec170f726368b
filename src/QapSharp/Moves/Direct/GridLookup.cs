using System.Numerics;
using System.Runtime.CompilerServices;
using QapSharp.Moves.Kernels;

namespace QapSharp.Moves;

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
