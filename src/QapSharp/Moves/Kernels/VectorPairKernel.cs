using System.Numerics;
using System.Runtime.CompilerServices;

namespace QapSharp.Moves.Kernels;

/// <summary>The loops over a table of pairs, for every vector width.</summary>
internal sealed unsafe class VectorPairKernel<T, TVector, TLanes> : PairKernel<T>
    where T : unmanaged, INumber<T>, IMinMaxValue<T>
    where TVector : unmanaged
    where TLanes : struct, ILanes<T, TVector>
{
    public override int Width => TLanes.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Update(PairTable<T> table, T* x, T* z)
    {
        T* values = table.Values;
        for (int band = table.FirstBand; band < table.Size; band += TLanes.Count)
        {
            TVector xv = TLanes.Load(x + band), zv = TLanes.Load(z + band);
            nint u = 0, rows = table.BandRows(band);
            for (; u + 2 <= rows; u += 2, values += 2 * TLanes.Count)
            {
                UpdateRow(values, x + u, z + u, xv, zv);
                UpdateRow(values + TLanes.Count, x + u + 1, z + u + 1, xv, zv);
            }

            if (u < rows)
            {
                UpdateRow(values, x + u, z + u, xv, zv);
                values += TLanes.Count;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Sweep(PairMarks<T> marks, T* x, T* z, Ranking ranking, int from, int to)
    {
        if (ranking.AddsMarks)
        {
            Sweep<On>(marks, x, z, T.CreateTruncating(1L << ranking.Shift), from, to);
        }
        else
        {
            Sweep<Off>(marks, x, z, T.CreateTruncating(ranking.Limit), from, to);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AddLine(PairTable<T> table, int u, T* line)
    {
        int* offsets = table.Offsets;
        T* column = table.Values + offsets[u], row = table.Values + (u * TLanes.Count);
        nint v = 0, rows = table.ColumnRows(u);
        for (; v + 4 <= rows; v += 4, column += 4 * TLanes.Count)
        {
            column[0] += line[v];
            column[TLanes.Count] += line[v + 1];
            column[2 * TLanes.Count] += line[v + 2];
            column[3 * TLanes.Count] += line[v + 3];
        }

        for (; v < rows; v++, column += TLanes.Count)
        {
            *column += line[v];
        }

        for (nint band = table.BandOf(table.RowStart(u)), end = table.Size; band < end; band += TLanes.Count)
        {
            T* cells = row + offsets[band];
            TLanes.Store(TLanes.Add(TLanes.Load(cells), TLanes.Load(line + band)), cells);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void StoreMarks(PairMarks<T> marks, int u, T* line)
    {
        PairTable<T> table = marks.Table;
        int* offsets = table.Offsets;
        T* column = marks.Cells + offsets[u], row = marks.Cells + (u * TLanes.Count);
        nint v = 0, rows = table.ColumnRows(u);
        for (; v + 4 <= rows; v += 4, column += 4 * TLanes.Count)
        {
            column[0] = line[v];
            column[TLanes.Count] = line[v + 1];
            column[2 * TLanes.Count] = line[v + 2];
            column[3 * TLanes.Count] = line[v + 3];
        }

        for (; v < rows; v++, column += TLanes.Count)
        {
            *column = line[v];
        }

        for (nint band = LeaveOutBeforeRow(table, u, line), end = table.Size; band < end; band += TLanes.Count)
        {
            TLanes.Store(TLanes.Load(line + band), row + offsets[band]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void LowerMarks(PairMarks<T> marks, int u, T* line, int shift)
    {
        PairTable<T> table = marks.Table;
        int* offsets = table.Offsets;
        T* values = table.Values, stored = marks.Cells, keys = marks.ColumnKeys;
        T least = keys[u], scale = T.CreateTruncating(1L << shift);
        for (nint v = 0, rows = table.ColumnRows(u), cell = offsets[u]; v < rows; v++, cell += TLanes.Count)
        {
            T mark = stored[cell] = line[v], key = (values[cell] * scale) + mark;
            if (key < least && mark != T.MaxValue)
            {
                least = key;
            }
        }

        keys[u] = least;
        TVector none = TLanes.Repeat(T.MaxValue), scales = TLanes.Repeat(scale);
        for (nint band = LeaveOutBeforeRow(table, u, line), end = table.Size; band < end; band += TLanes.Count)
        {
            nint cell = offsets[band] + (u * TLanes.Count);
            TVector mark = TLanes.Load(line + band), key = TLanes.MultiplyAdd(TLanes.Load(values + cell), scales, mark);
            TLanes.Store(mark, stored + cell);
            TLanes.Store(TLanes.MinWhereBelow(TLanes.Load(keys + band), key, mark, none), keys + band);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int FirstWithin(PairTable<T> table, int u, int from, T* limits)
    {
        int* offsets = table.Offsets;
        T* row = table.Values + (u * TLanes.Count);
        nint band = table.BandOf(from), end = table.Size;
        for (ulong lanes = ~0UL << (int)(from - band); band < end; band += TLanes.Count, lanes = ~0UL)
        {
            lanes &= TLanes.AtMost(TLanes.Load(row + offsets[band]), TLanes.Load(limits + band));
            if (lanes != 0)
            {
                return (int)band + BitOperations.TrailingZeroCount(lanes);
            }
        }

        return (int)end;
    }

    /// <summary>Marks the lanes of a row's first vector that are no pair, and gives that vector's band.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int LeaveOutBeforeRow(PairTable<T> table, int u, T* line)
    {
        int start = table.RowStart(u);
        TLanes.Store(TLanes.Repeat(T.MaxValue), line + start - TLanes.Count);
        return table.BandOf(start);
    }

    /// <summary>The operand scales the values if marks are surcharges, and is else the marks' limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sweep<TSurcharged>(PairMarks<T> marks, T* x, T* z, T operand, int from, int to)
        where TSurcharged : struct, ISwitch
    {
        PairTable<T> table = marks.Table;
        TVector none = TLanes.Repeat(T.MaxValue), operands = TLanes.Repeat(operand);
        T* values = table.Values + table.Offsets[from], stored = marks.Cells + table.Offsets[from];
        for (int band = from; band < to; band += TLanes.Count)
        {
            TVector xv = TLanes.Load(x + band), zv = TLanes.Load(z + band);
            TVector leastValue = none, leastKey = none, leastMark = none;

            // Above the diagonal, every cell is a pair.
            nint u = 0, wholeRows = marks.LeavesOutPairs ? 0 : table.ColumnRows(band);
            for (; u < wholeRows; u++, values += TLanes.Count, stored += TLanes.Count)
            {
                TVector value = UpdateRow(values, x + u, z + u, xv, zv), mark = TLanes.Load(stored);
                leastValue = TLanes.Min(leastValue, value);
                leastKey = TSurcharged.IsOn
                    ? TLanes.Min(leastKey, TLanes.MultiplyAdd(value, operands, mark))
                    : TLanes.MinWhereBelow(leastKey, value, mark, operands);
                leastMark = TSurcharged.IsOn ? leastMark : TLanes.Min(leastMark, mark);
            }

            for (nint rows = table.BandRows(band); u < rows; u++, values += TLanes.Count, stored += TLanes.Count)
            {
                TVector value = UpdateRow(values, x + u, z + u, xv, zv), mark = TLanes.Load(stored);
                leastValue = TLanes.MinWhereBelow(leastValue, value, mark, none);
                leastKey = TSurcharged.IsOn
                    ? TLanes.MinWhereBelow(leastKey, TLanes.MultiplyAdd(value, operands, mark), mark, none)
                    : TLanes.MinWhereBelow(leastKey, value, mark, operands);
                leastMark = TSurcharged.IsOn ? leastMark : TLanes.Min(leastMark, mark);
            }

            TLanes.Store(leastValue, marks.ColumnValues + band);
            TLanes.Store(leastKey, marks.ColumnKeys + band);
            TLanes.Store(leastMark, marks.ColumnMarks + band);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector UpdateRow(T* values, T* xu, T* zu, TVector xv, TVector zv)
    {
        TVector across = TLanes.Subtract(TLanes.Repeat(*xu), xv), down = TLanes.Subtract(zv, TLanes.Repeat(*zu));
        TVector value = TLanes.MultiplyAdd(across, down, TLanes.Load(values));
        TLanes.Store(value, values);
        return value;
    }
}
