using System.Numerics;
using System.Runtime.Intrinsics;

namespace QapSharp.Moves.Kernels;

internal static class Kernel
{
    public static KernelKind Resolve(KernelKind kind) =>
        kind != KernelKind.Auto ? kind
        : Vector512.IsHardwareAccelerated ? KernelKind.V512
        : Vector256.IsHardwareAccelerated ? KernelKind.V256
        : Vector128.IsHardwareAccelerated ? KernelKind.V128
        : KernelKind.Scalar;

    /// <summary>A width that the processor lacks still works, since the runtime builds it from narrower ones.</summary>
    public static Kernel<T> Create<T>(KernelKind kind)
        where T : unmanaged, INumber<T>, IMinMaxValue<T> => Resolve(kind) switch
        {
            KernelKind.V512 => new VectorKernel<T, Vector512<T>, Lanes512<T>>(),
            KernelKind.V256 => new VectorKernel<T, Vector256<T>, Lanes256<T>>(),
            KernelKind.V128 => new VectorKernel<T, Vector128<T>, Lanes128<T>>(),
            _ => new ScalarKernel<T>(),
        };
}

/// <summary>The loops that take the time. Rows are those of a <see cref="Grid{T}"/>, so none needs a tail loop. Integers wrap.</summary>
internal abstract unsafe class Kernel<T>
    where T : unmanaged, INumber<T>, IMinMaxValue<T>
{
    /// <summary>Values per vector.</summary>
    public abstract int Width { get; }

    /// <summary>result = left − right.</summary>
    public abstract void Subtract(T* result, T* left, T* right, int length);

    /// <summary>target[j] += left[j] · right[j].</summary>
    public abstract void AddProducts(T* target, T* left, T* right, int length);

    /// <summary>target[i] += x[i] · y, for each listed row i.</summary>
    public abstract void AddOuterProduct(Grid<T> target, ReadOnlySpan<int> rows, T* x, T* y);

    /// <summary>target[i][j] += Σ left[i][k] · right[order[k]][j], for the columns j from <paramref name="from"/> up to <paramref name="to"/>.</summary>
    public abstract void AddProduct(Grid<T> target, Grid<T> left, Grid<T> right, ReadOnlySpan<int> order, int from, int to);

    /// <summary>Adds (x[u] − x[v]) · (z[v] − z[u]) to each value of the table, and finds its minima in the same pass.</summary>
    public abstract void Sweep(PairTable<T> table, T* x, T* z, Ranking ranking);

    /// <summary>Takes from line[v] what a sweep would add to pair (u, v).</summary>
    public abstract void UndoSweep(T* line, int u, T* x, T* z, int length);

    /// <summary>
    /// Stores the values and marks of the pairs of u with each v from <paramref name="from"/> up to <paramref name="to"/>.
    /// It may overwrite <paramref name="marks"/>, and a vector's width on either side of them.
    /// </summary>
    public abstract void StoreLine(PairTable<T> table, int u, int from, int to, T* values, T* marks);
}
