using System.Numerics;
using System.Runtime.CompilerServices;
using QapSharp.Moves.Kernels;

namespace QapSharp.Moves;

/// <summary>Prices the swaps of the symmetric and the general neighbourhood.</summary>
internal sealed unsafe class OneTermField<T>(Neighbourhood<T> neighbourhood) : FullField<T>(neighbourhood)
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    // With one product both pairs are the same, and the two directions between u and v cost 2 · A · B.
    private readonly Grid<T> a = neighbourhood.Products[0].A, b = neighbourhood.Products[0].B;
    private readonly Grid<T> aMirrored = neighbourhood.Products[^1].A, bMirrored = neighbourhood.Products[^1].B;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long Delta(int u, int v)
    {
        int f = Permutation[u], g = Permutation[v];
        T between =
            a == aMirrored ? (a[u][v] * b[f][g]) << 1 : (a[u][v] + aMirrored[u][v]) * (b[f][g] + bMirrored[f][g]);
        return long.CreateTruncating(Cells[u][g] + Cells[v][f] - Own.Data[u] - Own.Data[v] + between);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void FillDeltas(int u, T* deltas, int end)
    {
        int[] p = Permutation;
        int f = p[u];
        T* row = Cells[u], column = Cells.Data + f, owns = Own.Data, au = a[u], bf = b[f];
        T here = owns[u];
        nint stride = Cells.Stride;
        if (a == aMirrored)
        {
            for (int v = 0; v < end; v++, column += stride)
            {
                nint g = p[v];
                deltas[v] = row[g] + *column - here - owns[v] + ((au[v] * bf[g]) << 1);
            }

            return;
        }

        T* auMirrored = aMirrored[u], bfMirrored = bMirrored[f];
        for (int v = 0; v < end; v++, column += stride)
        {
            nint g = p[v];
            deltas[v] = row[g] + *column - here - owns[v] + ((au[v] + auMirrored[v]) * (bf[g] + bfMirrored[g]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int FirstWithin(int u, int from, int offset)
    {
        T* limits = Limits + offset;
        if (a != aMirrored)
        {
            while (from < Permutation.Length && Delta(u, from) > long.CreateTruncating(limits[from]))
            {
                from++;
            }

            return from;
        }

        fixed (int* p = Permutation)
        {
            return FirstWithin(
                from,
                Permutation.Length,
                p,
                limits,
                Cells[u],
                Cells[from] + p[u],
                Cells.Stride,
                Own.Data,
                Own.Data[u],
                a[u],
                b[p[u]]);
        }
    }

    // A method of its own, so that everything the loop needs stays in registers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static int FirstWithin(
        nint v, nint n, int* p, T* limits, T* row, T* column, nint stride, T* owns, T here, T* au, T* bf)
    {
        for (; v < n; v++, column += stride)
        {
            nint g = p[v];
            if (((au[v] * bf[g]) << 1) + row[g] + *column - owns[v] - here <= limits[v])
            {
                break;
            }
        }

        return (int)v;
    }
}
