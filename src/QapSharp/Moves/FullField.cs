using System.Numerics;
using System.Runtime.CompilerServices;
using QapSharp.Moves.Kernels;

namespace QapSharp.Moves;

/// <summary>The field of the symmetric and general neighbourhoods: F[u][f] = L[u][f] + Σ over products of Σ A[u][k] · B[f][p[k]].</summary>
internal sealed unsafe class FullField<T>(Neighbourhood<T> neighbourhood) : Field<T>(neighbourhood)
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private const double SparseBelow = 0.2;
    private const int ColumnsPerPoll = 32;

    private readonly Grid<T> field = new(neighbourhood.Instance.Size, neighbourhood.Instance.Size);

    // F[u][p[u]], in a row of its own.
    private readonly Grid<T> own = new(1, neighbourhood.Instance.Size);
    private readonly int[] changedRows = new int[neighbourhood.Instance.Size];

    // With one product both pairs are the same, and the two directions between u and v cost 2 · A · B.
    private readonly Grid<T> a = neighbourhood.Products[0].A, b = neighbourhood.Products[0].B;
    private readonly Grid<T> aMirrored = neighbourhood.Products[^1].A, bMirrored = neighbourhood.Products[^1].B;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Load(ReadOnlySpan<int> permutation, Action poll)
    {
        int[] p = Permutation;
        permutation.CopyTo(p);
        field.Fill(T.Zero);
        for (int u = 0; Instance.HasLinearTerm && u < p.Length; u++)
        {
            for (int f = 0; f < p.Length; f++)
            {
                field[u][f] = T.CreateTruncating(Instance.Linear(u, f));
            }
        }

        AddProduct(a, aMirrored, bMirrored, poll);
        if (a != aMirrored)
        {
            AddProduct(aMirrored, a, b, poll);
        }

        long twice = 0;
        for (int u = 0; u < p.Length; u++)
        {
            twice += long.CreateTruncating(own.Data[u] = field[u][p[u]]) + Instance.Linear(u, p[u]);
        }

        Cost = twice / 2;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long Delta(int u, int v)
    {
        int f = Permutation[u], g = Permutation[v];
        T between = a == aMirrored ? (a[u][v] * b[f][g]) << 1 : (a[u][v] + aMirrored[u][v]) * (b[f][g] + bMirrored[f][g]);
        return long.CreateTruncating(field[u][g] + field[v][f] - own.Data[u] - own.Data[v] + between);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void FillDeltas(int u, T* deltas, int end)
    {
        int[] p = Permutation;
        int f = p[u];
        T* row = field[u], column = field.Data + f, owns = own.Data, au = a[u], bf = b[f];
        T here = owns[u];
        nint stride = field.Stride;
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
                field[u],
                field[from] + p[u],
                field.Stride,
                own.Data,
                own.Data[u],
                a[u],
                b[p[u]]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Apply(Swap swap)
    {
        Exchange(swap, Delta(swap.First, swap.Second));
        Kernel<T> kernel = Neighbourhood.Kernel;
        for (int product = 0; product < Products.Length; product++)
        {
            T* x = X(product);
            kernel.AddOuterProduct(field, NonZeroRows(x), x, Y(product));
            kernel.AddProducts(own.Data, x, Z(product), own.Length);
        }

        own.Data[swap.First] = field[swap.First][Permutation[swap.First]];
        own.Data[swap.Second] = field[swap.Second][Permutation[swap.Second]];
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

    /// <summary>F[u] += Σ left[u][k] · right[p[k]]. <paramref name="columns"/> is the transpose of left.</summary>
    private void AddProduct(Grid<T> left, Grid<T> columns, Grid<T> right, Action poll)
    {
        if (Instance.Density < SparseBelow)
        {
            for (int k = 0; k < Permutation.Length; k++)
            {
                if (k % ColumnsPerPoll == 0)
                {
                    poll();
                }

                Neighbourhood.Kernel.AddOuterProduct(field, NonZeroRows(columns[k]), columns[k], right[Permutation[k]]);
            }

            return;
        }

        for (int from = 0; from < field.Length; from += ColumnsPerPoll)
        {
            poll();
            Neighbourhood.Kernel.AddProduct(field, left, right, Permutation, from, Math.Min(from + ColumnsPerPoll, field.Length));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> NonZeroRows(T* x)
    {
        int count = 0;
        fixed (int* rows = changedRows)
        {
            for (int u = 0, n = changedRows.Length; u < n; u++)
            {
                rows[count] = u;
                count += x[u] != T.Zero ? 1 : 0;
            }
        }

        return changedRows.AsSpan(0, count);
    }
}
