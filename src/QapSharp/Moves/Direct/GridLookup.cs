using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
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

    public override Vector256<float> MultiplyWith(Lookup mirrored, int i, Vector256<float>[] block) =>
        SymmetricPart.Multiply<T>(Row(i), ((GridLookup<T>)mirrored).Row(i), block);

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
    public override long Change(Links[] links, int u, int v, int[] permutation)
    {
        T* ofU = grid[permutation[u]], ofV = grid[permutation[v]];
        fixed (int* p = permutation)
        {
            return Change(links[u], skipped: v, ofU, ofV, p) + Change(links[v], skipped: u, ofV, ofU, p);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Change(Links links, int skipped, T* before, T* after, int* permutation)
    {
        (int[] partners, long[] weights) = links;
        long sum = 0;
        for (int k = 0; k < partners.Length; k++)
        {
            nint item = permutation[partners[k]];
            sum += partners[k] == skipped ? 0 : weights[k] * long.CreateTruncating(after[item] - before[item]);
        }

        return sum;
    }

    private Span<T> Row(int i) => grid.Row(i);
}
