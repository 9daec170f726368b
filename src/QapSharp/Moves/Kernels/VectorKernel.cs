using System.Numerics;
using System.Runtime.CompilerServices;

namespace QapSharp.Moves.Kernels;

/// <summary>The kernel for every vector width. The runtime compiles it once for each.</summary>
internal sealed unsafe class VectorKernel<T, TVector, TLanes> : Kernel<T>
    where T : unmanaged, INumber<T>, IMinMaxValue<T>
    where TVector : unmanaged
    where TLanes : struct, ILanes<T, TVector>
{
    public override int Width => TLanes.Count;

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
    public override void Sweep(PairTable<T> table, T* x, T* z, Ranking ranking)
    {
        if (ranking.AddsMarks)
        {
            Sweep<Surcharged>(table, x, z, T.MaxValue, ranking.Shift);
        }
        else
        {
            Sweep<Gated>(table, x, z, T.CreateTruncating(ranking.Limit), 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void UndoSweep(T* line, int u, T* x, T* z, int length)
    {
        TVector xu = TLanes.Repeat(x[u]), zu = TLanes.Repeat(z[u]);
        for (nint v = 0; v < length; v += TLanes.Count)
        {
            TLanes.Store(TLanes.MultiplyAdd(TLanes.Subtract(TLanes.Load(x + v), xu), TLanes.Subtract(TLanes.Load(z + v), zu), TLanes.Load(line + v)), line + v);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void StoreLine(PairTable<T> table, int u, int from, int to, T* values, T* marks)
    {
        T* toValues = table.Values, toMarks = table.Marks;
        int[] offsets = table.Offsets;
        for (nint v = from, end = Math.Min(u, to), at = offsets[u] + (v * TLanes.Count); v < end; v++, at += TLanes.Count)
        {
            toValues[at] = values[v];
            toMarks[at] = marks[v];
        }

        // Left-out marks fill the ends of the row's first and last vector.
        from = Math.Max(from, u + 1);
        if (from >= to)
        {
            return;
        }

        int band = from & -TLanes.Count;
        TLanes.Store(TLanes.Repeat(T.MaxValue), marks + to);
        TLanes.Store(TLanes.Repeat(T.MaxValue), marks + from - TLanes.Count);
        for (; band < to; band += TLanes.Count)
        {
            nint at = offsets[band] + (u * TLanes.Count);
            TLanes.Store(TLanes.Load(values + band), toValues + at);
            TLanes.Store(TLanes.Load(marks + band), toMarks + at);
        }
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

    // The type argument is a constant to the compiler, so each ranking gets a loop with no test in it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sweep<TRanking>(PairTable<T> table, T* x, T* z, T limit, int shift)
        where TRanking : struct
    {
        TVector none = TLanes.Repeat(T.MaxValue), limits = TLanes.Repeat(limit), leastValue = none, leastKey = none, leastMark = none;
        T* values = table.Values, marks = table.Marks;
        for (int band = table.FirstBand; band < table.Size; band += TLanes.Count)
        {
            TVector xv = TLanes.Load(x + band), zv = TLanes.Load(z + band), bandValue = none, bandKey = none;
            for (nint u = 0, rows = table.BandRows(band); u < rows; u++, values += TLanes.Count, marks += TLanes.Count)
            {
                TVector value = Update(values, x + u, z + u, xv, zv), mark = TLanes.Load(marks);
                bandValue = TLanes.MinWhereBelow(bandValue, value, mark, none);
                if (typeof(TRanking) == typeof(Surcharged))
                {
                    bandKey = TLanes.MinWhereBelow(bandKey, TLanes.Add(TLanes.ShiftLeft(value, shift), mark), mark, none);
                }
                else
                {
                    bandKey = TLanes.MinWhereBelow(bandKey, value, mark, limits);
                    leastMark = TLanes.Min(leastMark, mark);
                }
            }

            leastValue = Record(bandValue, table.ColumnValues + band, leastValue);
            leastKey = Record(bandKey, table.ColumnKeys + band, leastKey);
        }

        (table.LeastValue, table.LeastKey, table.LeastMark) = (Least(leastValue), Least(leastKey), Least(leastMark));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Update(T* values, T* xu, T* zu, TVector xv, TVector zv)
    {
        TVector value = TLanes.MultiplyAdd(TLanes.Subtract(TLanes.Repeat(*xu), xv), TLanes.Subtract(zv, TLanes.Repeat(*zu)), TLanes.Load(values));
        TLanes.Store(value, values);
        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Record(TVector band, T* columns, TVector least)
    {
        TLanes.Store(band, columns);
        return TLanes.Min(least, band);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Least(TVector vector)
    {
        T* lanes = (T*)&vector;
        T least = lanes[0];
        for (int lane = 1; lane < TLanes.Count; lane++)
        {
            least = Branchless.Min(least, lanes[lane]);
        }

        return least;
    }

    private struct Surcharged;

    private struct Gated;
}
