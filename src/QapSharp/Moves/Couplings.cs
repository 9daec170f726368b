using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using QapSharp.Moves.Kernels;

namespace QapSharp.Moves;

/// <summary>
/// Works on the matrices themselves, for problems too large to keep a field. A swap's price then takes O(n), or O(degree)
/// where the positions' matrix is sparse, and making it costs nothing. Threads share this.
/// </summary>
internal abstract class Couplings
{
    /// <summary>If the positions' matrix is sparse, each position's partners in it; else null.</summary>
    public int[][]? Neighbours { get; protected init; }

    public static bool IsSparse(Side side) => side.Profile.NonZeros < 0.1 * side.Original.Length * side.Original.Length;

    public abstract long Delta(int[] permutation, int u, int v);

    /// <summary>For each item, the few others with which it makes a coupling cheapest.</summary>
    public abstract int[][] Closest { get; }

    /// <summary>The quadratic cost of every <paramref name="step"/>-th position, both ways.</summary>
    public abstract double SampleCost(int[] permutation, int step);

    /// <summary>The symmetric part of the positions' or the items' matrix, for spectral work.</summary>
    public abstract ISymmetricMatrix Symmetric(bool ofItems);
}

/// <summary>A symmetric matrix with a zero diagonal, read row by row.</summary>
internal interface ISymmetricMatrix
{
    /// <summary>The columns of each row that are not zero, or null if the matrix is dense.</summary>
    int[][]? NonZeros { get; }

    float Entry(int row, int column);

    /// <summary>The row times eight vectors at once.</summary>
    Vector256<float> Multiply(int row, Vector256<float>[] block);
}

internal sealed unsafe class Couplings<T> : Couplings
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private const int ClosestCount = 8;

    private readonly Instance instance;
    private readonly (Grid<T> A, Grid<T> B)[] products;
    private readonly Lazy<int[][]> closest;

    // The entries of each product's A at the neighbours, so that a sparse trial reads no row of A.
    private readonly T[][][]? weights;

    public Couplings(Neighbourhood<T> neighbourhood)
    {
        instance = neighbourhood.Instance;
        products = neighbourhood.Products;
        closest = new(FindClosest);
        if (IsSparse(instance.Positions))
        {
            int[][] neighbours = Neighbours = FindNonZeros(products[0].A, products[^1].A);
            weights = Array.ConvertAll(products, product => neighbours.Select((others, u) => Array.ConvertAll(others, k => product.A[u][k])).ToArray());
        }
    }

    public override int[][] Closest => closest.Value;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long Delta(int[] permutation, int u, int v)
    {
        int f = permutation[u], g = permutation[v];
        T sum = T.Zero;
        for (int product = 0; product < products.Length; product++)
        {
            (Grid<T> a, Grid<T> b) = products[product];
            sum += weights is null
                ? DenseChange(a[u], a[v], b[f], b[g], permutation) + ((a[u][v] * b[f][g]) + (a[v][u] * b[g][f]))
                : SparseChange(Neighbours![u], weights[product][u], v, b[f], b[g], permutation) + SparseChange(Neighbours[v], weights[product][v], u, b[g], b[f], permutation);
        }

        // The sums leave out the two directions between u and v, which trade their costs unless a matrix is symmetric.
        if (products.Length > 1)
        {
            (Grid<T> a, Grid<T> b) = products[0];
            sum += (a[u][v] - a[v][u]) * (b[g][f] - b[f][g]);
        }

        return long.CreateTruncating(sum) + (instance.HasLinearTerm ? instance.Linear(u, g) + instance.Linear(v, f) - instance.Linear(u, f) - instance.Linear(v, g) : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double SampleCost(int[] permutation, int step)
    {
        double cost = 0;
        foreach ((Grid<T> a, Grid<T> b) in products)
        {
            for (int u = 0; u < permutation.Length; u += step)
            {
                T* au = a[u], bf = b[permutation[u]];
                int[]? others = Neighbours?[u];
                T sum = T.Zero;
                for (int i = 0; i < (others ?? permutation).Length; i++)
                {
                    int k = others is null ? i : others[i];
                    sum += au[k] * bf[permutation[k]];
                }

                cost += double.CreateTruncating(sum);
            }
        }

        return cost;
    }

    public override ISymmetricMatrix Symmetric(bool ofItems) => ofItems
        ? new SymmetricPart(products[0].B, products[^1].B, IsSparse(instance.Items) ? FindNonZeros(products[0].B, products[^1].B) : null)
        : new SymmetricPart(products[0].A, products[^1].A, Neighbours);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T DenseChange(T* au, T* av, T* bf, T* bg, int[] p)
    {
        T sum = T.Zero;
        for (int k = 0; k < p.Length; k++)
        {
            nint item = p[k];
            sum += (au[k] - av[k]) * (bg[item] - bf[item]);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T SparseChange(int[] others, T[] weights, int partner, T* from, T* to, int[] p)
    {
        T sum = T.Zero;
        for (int i = 0; i < others.Length; i++)
        {
            nint item = p[others[i]];
            sum += others[i] == partner ? T.Zero : weights[i] * (to[item] - from[item]);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[][] FindNonZeros(Grid<T> matrix, Grid<T> mirrored)
    {
        var lists = new int[matrix.Rows][];
        var found = new int[matrix.Rows + 1];
        for (int u = 0; u < lists.Length; u++)
        {
            T* row = matrix[u], column = mirrored[u];
            int count = 0;
            for (int k = 0; k < lists.Length; k++)
            {
                found[count] = k;
                count += (row[k] | column[k]) != T.Zero ? 1 : 0;
            }

            lists[u] = found[..count];
        }

        return lists;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[][] FindClosest()
    {
        int n = instance.Size, count = Math.Min(ClosestCount, n - 1);
        long sign = instance.Positions.Sum < 0 ? -1 : 1;
        var lists = new int[n][];
        var keys = new long[count];
        for (int f = 0; f < n; f++)
        {
            int[] list = lists[f] = new int[count];
            Array.Fill(keys, long.MaxValue);
            T* row = products[0].B[f];

            // Each item's scan starts just after it, so that ties do not all fall on the same few items.
            for (int step = 1; step < n; step++)
            {
                int g = f + step < n ? f + step : f + step - n, at = count - 1;
                long key = sign * long.CreateTruncating(row[g]);
                if (key < keys[at])
                {
                    for (; at > 0 && key < keys[at - 1]; at--)
                    {
                        (keys[at], list[at]) = (keys[at - 1], list[at - 1]);
                    }

                    (keys[at], list[at]) = (key, g);
                }
            }
        }

        return lists;
    }

    private sealed class SymmetricPart(Grid<T> matrix, Grid<T> mirrored, int[][]? nonZeros) : ISymmetricMatrix
    {
        public int[][]? NonZeros => nonZeros;

        public float Entry(int row, int column) => float.CreateTruncating(matrix[row][column]) + float.CreateTruncating(mirrored[row][column]);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public Vector256<float> Multiply(int row, Vector256<float>[] block)
        {
            T* entries = matrix[row], others = mirrored[row];
            Vector256<float> even = default, odd = default;
            for (int k = 0; k < block.Length; k++)
            {
                (even, odd) = (odd, even + (block[k] * (float)(long.CreateTruncating(entries[k]) + long.CreateTruncating(others[k]))));
            }

            return even + odd;
        }
    }
}
