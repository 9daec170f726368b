using System.Numerics;
using System.Runtime.CompilerServices;
using QapSharp.Moves.Kernels;

namespace QapSharp.Moves;

/// <summary>Prices a swap from four rows of each product.</summary>
internal sealed unsafe class DenseCouplings<T>(Instance instance, (Grid<T> A, Grid<T> B)[] products) : Couplings(
    instance,
    [.. products.Select(product => new GridLookup<T>(product.A))],
    [.. products.Select(product => new GridLookup<T>(product.B))])
    where T : unmanaged, IBinaryInteger<T>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long Delta(int[] permutation, int u, int v)
    {
        int f = permutation[u], g = permutation[v];
        T sum = T.Zero;
        foreach ((Grid<T> a, Grid<T> b) in products)
        {
            T ofThePairItself = (a[u][v] * b[f][g]) + (a[v][u] * b[g][f]);
            sum += RowsChange(a[u], a[v], b[f], b[g], permutation) + ofThePairItself;
        }

        // The two directions between u and v trade their costs, unless a matrix is symmetric.
        if (products.Length > 1)
        {
            (Grid<T> a, Grid<T> b) = products[0];
            sum += (a[u][v] - a[v][u]) * (b[g][f] - b[f][g]);
        }

        return long.CreateTruncating(sum) + Instance.LinearChange(u, v, f, g);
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
                T sum = T.Zero;
                for (int k = 0; k < permutation.Length; k++)
                {
                    sum += au[k] * bf[permutation[k]];
                }

                cost += double.CreateTruncating(sum);
            }
        }

        return cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T RowsChange(T* au, T* av, T* bf, T* bg, int[] p)
    {
        T sum = T.Zero;
        for (int k = 0; k < p.Length; k++)
        {
            nint item = p[k];
            sum += (au[k] - av[k]) * (bg[item] - bf[item]);
        }

        return sum;
    }
}
