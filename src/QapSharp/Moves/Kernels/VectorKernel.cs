using System.Numerics;
using System.Runtime.CompilerServices;

namespace QapSharp.Moves.Kernels;

/// <summary>The kernel for every vector width. It is compiled once for each.</summary>
internal sealed unsafe class VectorKernel<T, TVector, TLanes> : Kernel<T>
    where T : unmanaged, INumber<T>, IMinMaxValue<T>
    where TVector : unmanaged
    where TLanes : struct, ILanes<T, TVector>
{
    public override PairKernel<T> Pairs { get; } = new VectorPairKernel<T, TVector, TLanes>();

    public override bool MultipliesHalves => typeof(T) == typeof(int) && TLanes.MultipliesHalves;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Subtract(T* result, T* left, T* right, int length)
    {
        for (nint j = 0; j < length; j += TLanes.Count)
        {
            TLanes.Store(TLanes.Subtract(TLanes.Load(left + j), TLanes.Load(right + j)), result + j);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AddProducts(T* target, T* left, T* right, int length)
    {
        for (nint j = 0; j < length; j += TLanes.Count)
        {
            TLanes.Store(TLanes.MultiplyAdd(TLanes.Load(left + j), TLanes.Load(right + j), TLanes.Load(target + j)), target + j);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AddOuterProduct(Grid<T> target, ReadOnlySpan<int> rows, T* x, T* y)
    {
        T* data = target.Data;
        nint stride = target.Stride, length = target.Length;

        // Two rows share each load of y. An odd last row is paired with itself: both are loaded before either is stored.
        for (int k = 0; k < rows.Length; k += 2)
        {
            int first = rows[k], second = rows[Math.Min(k + 1, rows.Length - 1)];
            TVector firstFactor = TLanes.Repeat(x[first]), secondFactor = TLanes.Repeat(x[second]);
            T* firstRow = data + (first * stride), secondRow = data + (second * stride);
            for (nint j = 0; j < length; j += TLanes.Count)
            {
                TVector values = TLanes.Load(y + j);
                TVector firstSum = TLanes.MultiplyAdd(firstFactor, values, TLanes.Load(firstRow + j)), secondSum = TLanes.MultiplyAdd(secondFactor, values, TLanes.Load(secondRow + j));
                TLanes.Store(firstSum, firstRow + j);
                TLanes.Store(secondSum, secondRow + j);
            }
        }
    }

    public override void AddProduct(Grid<T> target, Grid<T> left, Grid<T> right, ReadOnlySpan<int> order, int from, int to)
    {
        for (int j = from; j < to; j += 2 * TLanes.Count)
        {
            AddBandProduct(target, left, right, order, j, Math.Min(j + TLanes.Count, to - TLanes.Count));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void CombineRows(T* result, Grid<T> rows, T* factors) => Combine<Off>(result, rows, factors);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void CombinePairedRows(T* result, Grid<T> rows, T* factors) => Combine<On>(result, rows, factors);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AddMultiple(T* target, T factor, T* source, int length)
    {
        TVector times = TLanes.Repeat(factor);
        for (nint j = 0; j < length; j += TLanes.Count)
        {
            TLanes.Store(TLanes.MultiplyAdd(times, TLanes.Load(source + j), TLanes.Load(target + j)), target + j);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AddRipple(T* line, in RippleTerms<T> terms, int length)
    {
        TVector sign = TLanes.Repeat(terms.Sign), offset = TLanes.Repeat(terms.Offset);
        TVector between = TLanes.Repeat(terms.Between);
        T* sums = terms.Sums, first = terms.First, second = terms.Second, z = terms.Z;
        for (nint j = 0; j < length; j += TLanes.Count)
        {
            TVector factor = TLanes.Subtract(TLanes.Add(TLanes.Load(first + j), TLanes.Load(second + j)), between);
            TVector change = TLanes.MultiplyAdd(factor, TLanes.Load(z + j), TLanes.Add(TLanes.Load(sums + j), offset));
            TLanes.Store(TLanes.MultiplyAdd(sign, change, TLanes.Load(line + j)), line + j);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void KeepLesser(T* target, T* other, int length)
    {
        for (nint j = 0; j < length; j += TLanes.Count)
        {
            TLanes.Store(TLanes.Min(TLanes.Load(target + j), TLanes.Load(other + j)), target + j);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Surcharge(T* target, T* more, T* less, T offset, T most, T weight, int length)
    {
        TVector offsets = TLanes.Repeat(offset), weights = TLanes.Repeat(weight);
        TVector highest = TLanes.Repeat(most), lowest = TLanes.Repeat(-most);
        for (nint j = 0; j < length; j += TLanes.Count)
        {
            TVector gained = TLanes.Add(TLanes.Load(target + j), TLanes.Load(more + j));
            TVector change = TLanes.Subtract(gained, TLanes.Add(TLanes.Load(less + j), offsets));
            change = TLanes.Max(lowest, TLanes.Min(highest, change));
            TLanes.Store(TLanes.MultiplyAdd(weights, change, default), target + j);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override T Least(T* line, int length)
    {
        TVector least = TLanes.Repeat(T.MaxValue);
        for (nint j = 0; j < length; j += TLanes.Count)
        {
            least = TLanes.Min(least, TLanes.Load(line + j));
        }

        return TLanes.Least(least);
    }

    // Four rows by two vectors stay in registers. At an edge, a row or vector is simply done twice.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddBandProduct(Grid<T> target, Grid<T> left, Grid<T> right, ReadOnlySpan<int> order, nint j, nint j2)
    {
        T* band = right.Data + j;
        nint stride = right.Stride, second = j2 - j;
        for (int i0 = 0, last = target.Rows - 1; i0 <= last; i0 += 4)
        {
            int i1 = Math.Min(i0 + 1, last), i2 = Math.Min(i0 + 2, last), i3 = Math.Min(i0 + 3, last);
            T* left0 = left[i0], left1 = left[i1], left2 = left[i2], left3 = left[i3];
            TVector a0 = TLanes.Load(target[i0] + j), a1 = TLanes.Load(target[i1] + j), a2 = TLanes.Load(target[i2] + j), a3 = TLanes.Load(target[i3] + j);
            TVector b0 = TLanes.Load(target[i0] + j2), b1 = TLanes.Load(target[i1] + j2), b2 = TLanes.Load(target[i2] + j2), b3 = TLanes.Load(target[i3] + j2);
            for (int k = 0; k < order.Length; k++)
            {
                T* row = band + (order[k] * stride);
                TVector a = TLanes.Load(row), b = TLanes.Load(row + second);
                AddMultiples(left0[k], a, b, ref a0, ref b0);
                AddMultiples(left1[k], a, b, ref a1, ref b1);
                AddMultiples(left2[k], a, b, ref a2, ref b2);
                AddMultiples(left3[k], a, b, ref a3, ref b3);
            }

            StorePair(a0, b0, target[i0] + j, second);
            StorePair(a1, b1, target[i1] + j, second);
            StorePair(a2, b2, target[i2] + j, second);
            StorePair(a3, b3, target[i3] + j, second);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddMultiples(T factor, TVector a, TVector b, ref TVector sumA, ref TVector sumB)
    {
        TVector factors = TLanes.Repeat(factor);
        sumA = TLanes.MultiplyAdd(factors, a, sumA);
        sumB = TLanes.MultiplyAdd(factors, b, sumB);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StorePair(TVector a, TVector b, T* target, nint second)
    {
        TLanes.Store(a, target);
        TLanes.Store(b, target + second);
    }

    // Four vectors of sums stay in registers, and two at the edge. An odd last vector is simply done twice.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Combine<THalves>(T* result, Grid<T> rows, T* factors)
        where THalves : struct, ISwitch
    {
        nint stride = rows.Stride, last = rows.Length - TLanes.Count;
        nint j = 0;
        for (; j + (2 * TLanes.Count) <= last; j += 4 * TLanes.Count)
        {
            nint second = TLanes.Count, third = 2 * TLanes.Count, fourth = Math.Min(3 * TLanes.Count, last - j);
            TVector a = default, b = default, c = default, d = default;
            T* row = rows.Data + j;
            for (T* factor = factors, end = factors + rows.Rows; factor < end; factor++, row += stride)
            {
                TVector times = TLanes.Repeat(*factor);
                a = AddTimes<THalves>(a, times, row);
                b = AddTimes<THalves>(b, times, row + second);
                c = AddTimes<THalves>(c, times, row + third);
                d = AddTimes<THalves>(d, times, row + fourth);
            }

            StorePair(a, b, result + j, second);
            StorePair(c, d, result + j + third, fourth - third);
        }

        if (j <= last)
        {
            TVector a = default, b = default;
            T* row = rows.Data + j;
            nint second = last - j;
            for (T* factor = factors, end = factors + rows.Rows; factor < end; factor++, row += stride)
            {
                TVector times = TLanes.Repeat(*factor);
                a = AddTimes<THalves>(a, times, row);
                b = AddTimes<THalves>(b, times, row + second);
            }

            StorePair(a, b, result + j, second);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector AddTimes<THalves>(TVector sum, TVector times, T* source)
        where THalves : struct, ISwitch => THalves.IsOn
        ? TLanes.Add(sum, TLanes.MultiplyHalves(times, TLanes.Load(source)))
        : TLanes.MultiplyAdd(times, TLanes.Load(source), sum);
}
