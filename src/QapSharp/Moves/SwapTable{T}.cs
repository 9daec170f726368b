using System.Numerics;
using System.Runtime.CompilerServices;
using QapSharp.Moves.Kernels;

namespace QapSharp.Moves;

internal sealed unsafe class SwapTable<T, TMarks>(Field<T> field, TMarks marks, SwapFilter? filter) : SwapTable(field)
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    where TMarks : struct, IMarks
{
    private const int BlindDraws = 100;

    // Room for the widest vector on each side of the row of marks.
    private const int Margin = 16;

    private readonly PairTable<T> pairs = new(field.Instance.Size, field.Instance.GreyBlock, field.Neighbourhood.Kernel.Width);
    private readonly Kernel<T> kernel = field.Neighbourhood.Kernel;
    private readonly Grid<T> scratch = new(3, field.Instance.Size + (2 * Margin));
    private readonly int[] ties = new int[field.Instance.Size];
    private Ranking current;

    private T* RowDeltas => scratch[0];

    private T* RowMarks => scratch[1] + Margin;

    private T* Zeros => scratch[2];

    public override void Load(Ranking ranking)
    {
        for (int u = 0; u < pairs.Size; u++)
        {
            field.FillDeltas(u, RowDeltas);
            Store(u, onlyAbove: true);
        }

        Rank(ranking);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Apply(Swap swap, Ranking ranking)
    {
        field.Apply(swap);
        Refresh(swap.First);
        Refresh(swap.Second);
        for (int product = 0; product < field.Products.Length; product++)
        {
            Sweep(field.X(product), field.Z(product), ranking);
        }
    }

    public override void Rank(Ranking ranking) => Sweep(Zeros, Zeros, ranking);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void LowerMarks(int position)
    {
        (int from, int to) = field.Partners(position);
        FillMarks(position, from, to);
        T* values = pairs.Values, stored = pairs.Marks, columnKeys = pairs.ColumnKeys, fresh = RowMarks;
        T least = pairs.LeastKey;
        int[] offsets = pairs.Offsets;
        for (int v = from, width = pairs.Width, shift = current.Shift; v < to; v++)
        {
            int column = Math.Max(v, position), at = offsets[column] + (Math.Min(v, position) * width);
            T mark = fresh[v];
            if (v != position && mark != T.MaxValue)
            {
                stored[at] = mark;
                T key = (values[at] << shift) + mark;
                if (key < columnKeys[column])
                {
                    columnKeys[column] = key;
                    least = T.Min(least, key);
                }
            }
        }

        LeastKey = Widen(pairs.LeastKey = least);
    }

    public override Swap Cheapest(RandomSource random) => Locate(pairs.ColumnValues, pairs.LeastValue, random, T.MaxValue, surcharged: false);

    public override Swap BestRanked(RandomSource random) =>
        Locate(pairs.ColumnKeys, pairs.LeastKey, random, current.AddsMarks ? T.MaxValue : T.CreateTruncating(current.Limit), current.AddsMarks);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Swap AnySwap(RandomSource random)
    {
        int n = pairs.Size, block = field.Instance.GreyBlock;
        for (int draw = 0; ; draw++)
        {
            int u = random.Next(block > 0 ? block : n), v = block + random.Next(n - block);

            // Where legal swaps are scarce, walk on from the draw to a column that has one.
            while (draw >= BlindDraws && pairs.ColumnValues[v] == T.MaxValue)
            {
                v = (v + 1) % n;
            }

            var swap = new Swap(Math.Min(u, v), Math.Max(u, v));
            if (u != v && Delta(swap) is not null)
            {
                return swap;
            }
        }
    }

    public override long? Delta(Swap swap)
    {
        int at = pairs.Offsets[swap.Second] + (swap.First * pairs.Width);
        bool stored = swap.Second >= field.Instance.GreyBlock && swap.First < pairs.ColumnRows(swap.Second);
        return stored && pairs.Marks[at] != T.MaxValue ? long.CreateTruncating(pairs.Values[at]) : null;
    }

    private static long Widen(T least) => least == T.MaxValue ? None : long.CreateTruncating(least);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(T* x, T* z, Ranking ranking)
    {
        kernel.Sweep(pairs, x, z, current = ranking);
        (LeastDelta, LeastKey, LeastMark) = (Widen(pairs.LeastValue), Widen(pairs.LeastKey), Widen(pairs.LeastMark));
    }

    /// <summary>Stores a swapped position's true changes, less what the coming sweep will add to them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Refresh(int u)
    {
        field.FillDeltas(u, RowDeltas);
        for (int product = 0; product < field.Products.Length; product++)
        {
            kernel.UndoSweep(RowDeltas, u, field.X(product), field.Z(product), pairs.Size);
        }

        Store(u, onlyAbove: false);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Store(int u, bool onlyAbove)
    {
        (int from, int to) = field.Partners(u);
        from = onlyAbove ? Math.Max(from, u + 1) : from;
        FillMarks(u, from, to);
        kernel.StoreLine(pairs, u, from, to, RowDeltas, RowMarks);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillMarks(int u, int from, int to)
    {
        TMarks source = marks;
        T* row = RowMarks;
        fixed (int* p = field.Permutation)
        {
            int f = p[u];
            for (int v = from; v < to; v++)
            {
                row[v] = T.CreateTruncating(source.Mark(u, v, f, p[v]));
            }
        }

        filter?.MarkBlocked(u, from, field.Permutation, new Span<T>(row, to));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Swap Locate(T* columnLeast, T least, RandomSource random, T limit, bool surcharged)
    {
        int count = 0, n = pairs.Size;
        for (int from = 0; new ReadOnlySpan<T>(columnLeast + from, n - from).IndexOf(least) is >= 0 and int found; from += found + 1)
        {
            ties[count++] = from + found;
        }

        int v = ties[count > 1 ? random.Next(count) : 0], shift = surcharged ? current.Shift : 0;
        T* values = pairs.Values + pairs.Offsets[v], stored = pairs.Marks + pairs.Offsets[v];
        T surcharge = surcharged ? T.AllBitsSet : T.Zero;
        count = 0;
        nint at = 0, width = pairs.Width;
        for (int u = 0, rows = pairs.ColumnRows(v); u < rows; u++, at += width)
        {
            if ((values[at] << shift) + (stored[at] & surcharge) == least && stored[at] < limit)
            {
                ties[count++] = u;
            }
        }

        return new Swap(ties[count > 1 ? random.Next(count) : 0], v);
    }
}
