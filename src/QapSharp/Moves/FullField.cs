using System.Numerics;
using System.Runtime.CompilerServices;
using QapSharp.Model;
using QapSharp.Moves.Kernels;

namespace QapSharp.Moves;

/// <summary>
/// A field with every cell: F[u][f] = L[u][f] + Σ over products of Σ A[u][k] · B[f][p[k]]. A crossed product gives
/// Σ A[p[k]][u] · B[k][f].
/// </summary>
internal abstract unsafe class FullField<T>(Neighbourhood<T> neighbourhood) : Field<T>(neighbourhood)
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private const double SparseBelow = 0.2;
    private const int ColumnsPerPoll = 32;

    private readonly int[] changedRows = new int[neighbourhood.Instance.Size];

    protected Grid<T> Cells { get; } = new(neighbourhood.Instance.Size, neighbourhood.Instance.Size);

    /// <summary>F[u][p[u]], in a row of its own.</summary>
    protected Grid<T> Own { get; } = new(1, neighbourhood.Instance.Size);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Load(ReadOnlySpan<int> permutation, Action poll)
    {
        int[] p = Permutation;
        permutation.CopyTo(p);
        Cells.Fill(T.Zero);
        for (int u = 0; Instance.HasLinearTerm && u < p.Length; u++)
        {
            for (int f = 0; f < p.Length; f++)
            {
                Cells[u][f] = T.CreateTruncating(Instance.Linear(u, f));
            }
        }

        for (int product = 0; product < Products.Length; product++)
        {
            AddProduct(product, poll);
        }

        long twice = 0;
        for (int u = 0; u < p.Length; u++)
        {
            twice += long.CreateTruncating(Own.Data[u] = Cells[u][p[u]]) + Instance.Linear(u, p[u]);
        }

        Cost = twice / 2;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Apply(Swap swap)
    {
        Exchange(swap, Delta(swap.First, swap.Second));
        Kernel<T> kernel = Neighbourhood.Kernel;
        for (int product = 0; product < Products.Length; product++)
        {
            T* x = X(product);
            kernel.AddOuterProduct(Cells, NonZeroRows(x), x, Y(product));
            kernel.AddProducts(Own.Data, x, Z(product), Own.Length);
        }

        Own.Data[swap.First] = Cells[swap.First][Permutation[swap.First]];
        Own.Data[swap.Second] = Cells[swap.Second][Permutation[swap.Second]];
    }

    /// <summary>
    /// F[u] += Σ Aᵀ[u][k] · B[order[k]]. Over a product and its mirror, that is their part of the field.
    /// </summary>
    private void AddProduct(int index, Action poll)
    {
        Product product = Instance.Products[index];
        (Grid<T> columns, Grid<T> right) = Products[index];
        Grid<T> left = product.IsCrossed ? Products[product.Mirror].B : Products[product.Mirror].A;
        int[] order = product.IsCrossed ? Permutations.Inverse(Permutation) : Permutation;
        if (product.A.Side.Density < SparseBelow)
        {
            for (int k = 0; k < Permutation.Length; k++)
            {
                if (k % ColumnsPerPoll == 0)
                {
                    poll();
                }

                Neighbourhood.Kernel.AddOuterProduct(Cells, NonZeroRows(columns[k]), columns[k], right[order[k]]);
            }

            return;
        }

        for (int from = 0; from < Cells.Length; from += ColumnsPerPoll)
        {
            poll();
            Neighbourhood.Kernel.AddProduct(
                Cells, left, right, order, from, Math.Min(from + ColumnsPerPoll, Cells.Length));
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
