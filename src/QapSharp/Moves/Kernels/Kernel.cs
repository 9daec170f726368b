using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace QapSharp.Moves.Kernels;

internal static class Kernel
{
    /// <summary>
    /// On Skylake and Cascade Lake the runtime calls 512 bits unaccelerated, since they lower the clock rate. Our loops
    /// still make 1.3 to 1.6 times the swaps with them.
    /// </summary>
    public static KernelKind Resolve(KernelKind kind) =>
        kind != KernelKind.Auto ? kind
        : Avx512BW.IsSupported ? KernelKind.V512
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
    /// <summary>The loops over a table of pairs, on the same vectors.</summary>
    public abstract PairKernel<T> Pairs { get; }

    public virtual bool MultipliesHalves => false;

    /// <summary>result[j] = source[order[j]]. On most processors a vector's gather is no quicker.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Gather(T* result, T* source, int[] order)
    {
        fixed (int* first = order)
        {
            nint j = 0, n = order.Length;
            for (; j + 4 <= n; j += 4)
            {
                result[j] = source[first[j]];
                result[j + 1] = source[first[j + 1]];
                result[j + 2] = source[first[j + 2]];
                result[j + 3] = source[first[j + 3]];
            }

            for (; j < n; j++)
            {
                result[j] = source[first[j]];
            }
        }
    }

    /// <summary>target += factor · source.</summary>
    public abstract void AddMultiple(T* target, T factor, T* source, int length);

    /// <summary>result = left − right.</summary>
    public abstract void Subtract(T* result, T* left, T* right, int length);

    /// <summary>target[j] += left[j] · right[j].</summary>
    public abstract void AddProducts(T* target, T* left, T* right, int length);

    /// <summary>target[i] += x[i] · y, for each listed row i.</summary>
    public abstract void AddOuterProduct(Grid<T> target, ReadOnlySpan<int> rows, T* x, T* y);

    /// <summary>target[i][j] += Σ left[i][k] · right[order[k]][j], for the columns j from <paramref name="from"/> up to <paramref name="to"/>.</summary>
    public abstract void AddProduct(Grid<T> target, Grid<T> left, Grid<T> right, ReadOnlySpan<int> order, int from, int to);

    /// <summary>result = Σ factors[k] · rows[k].</summary>
    public abstract void CombineRows(T* result, Grid<T> rows, T* factors);

    /// <summary>
    /// The same, where each value and factor holds two of 16 bits: those of rows 2k and 2k + 1. It needs
    /// <see cref="MultipliesHalves"/>.
    /// </summary>
    public virtual void CombinePairedRows(T* result, Grid<T> rows, T* factors) => throw new NotSupportedException();

    /// <summary>line[j] += sign · (sums[j] + offset + (first[j] + second[j] − between) · z[j]).</summary>
    public abstract void AddRipple(T* line, in RippleTerms<T> terms, int length);

    /// <summary>target[j] = the lesser of target[j] and other[j].</summary>
    public abstract void KeepLesser(T* target, T* other, int length);

    /// <summary>target[j] = weight · (target[j] + more[j] − less[j] − offset), the last kept within ±most.</summary>
    public abstract void Surcharge(T* target, T* more, T* less, T offset, T most, T weight, int length);

    public abstract T Least(T* line, int length);
}

/// <summary>The operands of <see cref="Kernel{T}.AddRipple"/>.</summary>
internal unsafe struct RippleTerms<T>
    where T : unmanaged
{
    public T* Sums, First, Second, Z;
    public T Sign, Offset, Between;
}
