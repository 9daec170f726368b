using System.Numerics;
using System.Runtime.CompilerServices;
using QapSharp.Moves.Kernels;

namespace QapSharp.Moves.Pairs;

internal sealed unsafe class SwapTable<T>(PairField<T> field, SwapFilter? filter) : SwapTable(field)
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private const int BlindDraws = 100;

    private readonly Kernel<T> kernel = field.Neighbourhood.Kernel;
    private readonly PairKernel<T> pairKernel = field.Neighbourhood.Kernel.Pairs;
    private readonly PairTable<T> pairs = field.Table;
    private readonly PairMarks<T> marks = new(field.Table, leavesOutPairs: filter is not null);
    private readonly AssignmentMarks<T> assignments = new(field.Instance.Size, field.Neighbourhood.Kernel);
    private readonly Lines<T> lines = new(2, field.Instance.Size);
    private readonly int[] ties = new int[field.Instance.Size];
    private Ranking current;
    private T mostChange;

    private T* Line => lines[0];

    private T* Zeros => lines[1];

    public override void ResetMarks(int first, int stagger) => assignments.Reset(first, stagger);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Mark(int position, int item, int mark) =>
        assignments[position, item] = T.CreateTruncating(mark);

    public override int MarkOf(int position, int item) => int.CreateTruncating(assignments[position, item]);

    public override void Load(Ranking ranking)
    {
        current = ranking;
        mostChange = T.CreateTruncating((field.Neighbourhood.LaneLimit - 1) / Math.Max(ranking.Weight, 1));
        for (int u = 0; u < pairs.Size; u++)
        {
            assignments.NotePresent(u, field.Permutation[u]);
        }

        for (int u = 0; u < pairs.Size; u++)
        {
            pairKernel.StoreMarks(marks, u, MarksOf(u));
        }

        Sweep(Zeros, Zeros);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Apply(Swap swap, Ranking ranking)
    {
        current = ranking;
        field.ApplyButForTheLastPass(swap);
        assignments.NotePresent(swap.First, field.Permutation[swap.First]);
        assignments.NotePresent(swap.Second, field.Permutation[swap.Second]);
        pairKernel.StoreMarks(marks, swap.First, MarksOf(swap.First));
        pairKernel.StoreMarks(marks, swap.Second, MarksOf(swap.Second));
        Sweep(field.X(field.Products.Length - 1), field.Z(field.Products.Length - 1));
    }

    /// <summary>Only the bands that hold a mark below the limit need a look.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void RankBelow(int limit)
    {
        current = Ranking.MarkedBelow(limit);
        new Span<T>(marks.ColumnKeys, pairs.Size).Fill(T.MaxValue);
        for (int band = pairs.FirstBand, width = pairs.Width; band < pairs.Size; band += width)
        {
            if (kernel.Least(marks.ColumnMarks + band, width) < T.CreateTruncating(limit))
            {
                pairKernel.Sweep(marks, Zeros, Zeros, current, band, band + width);
            }
        }

        LeastKey = LeastOf(marks.ColumnKeys);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void LowerMarks(int position)
    {
        assignments.NotePresent(position, field.Permutation[position]);
        pairKernel.LowerMarks(marks, position, MarksOf(position), current.Shift);
        LeastKey = LeastOf(marks.ColumnKeys);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Swap Cheapest(RandomSource random) =>
        Locate<Off>(marks.ColumnValues, LeastDelta, T.MaxValue, random);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Swap BestRanked(RandomSource random) => current.AddsMarks
        ? Locate<On>(marks.ColumnKeys, LeastKey, T.MaxValue, random)
        : Locate<Off>(marks.ColumnKeys, LeastKey, T.CreateTruncating(current.Limit), random);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Swap AnySwap(RandomSource random)
    {
        int n = pairs.Size, block = pairs.Split;
        for (int draw = 0; ; draw++)
        {
            int u = random.Next(block > 0 ? block : n), v = block + random.Next(n - block);

            // Where legal swaps are scarce, walk on from the draw to a column that has one.
            while (draw >= BlindDraws && marks.ColumnValues[v] == T.MaxValue)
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override long? Delta(Swap swap)
    {
        int cell = pairs.CellOf(swap.First, swap.Second);
        bool isListed = swap.First < pairs.ColumnRows(swap.Second) && marks.Cells[cell] != T.MaxValue;
        return isListed ? long.CreateTruncating(pairs.Values[cell]) : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long LeastOf(T* columns) =>
        kernel.Least(columns, lines.Length) is var least && least == T.MaxValue ? None : long.CreateTruncating(least);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(T* x, T* z)
    {
        pairKernel.Sweep(marks, x, z, current, pairs.FirstBand, pairs.Size);
        LeastDelta = LeastOf(marks.ColumnValues);
        LeastKey = LeastOf(marks.ColumnKeys);
        LeastMark = current.AddsMarks ? None : LeastOf(marks.ColumnMarks);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T* MarksOf(int u)
    {
        assignments.FillLine(u, field.Permutation, Line, current, mostChange);
        filter?.MarkBlocked(u, field.Permutation, new Span<T>(Line, pairs.Size));
        return Line;
    }

    /// <summary>
    /// A random one of the columns that have the key, and in it of the swaps that are marked below the limit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Swap Locate<TSurcharged>(T* columns, long key, T limit, RandomSource random)
        where TSurcharged : struct, ISwitch
    {
        T wanted = T.CreateTruncating(key);
        int count = 0, n = pairs.Size;
        for (int from = 0;
            new Span<T>(columns + from, n - from).IndexOf(wanted) is >= 0 and int found;
            from += found + 1)
        {
            ties[count++] = from + found;
        }

        int v = ties[count > 1 ? random.Next(count) : 0], shift = current.Shift;
        T* values = pairs.Values + pairs.Offsets[v], stored = marks.Cells + pairs.Offsets[v];
        nint cell = 0, width = pairs.Width;
        count = 0;
        for (int u = 0, rows = pairs.ColumnRows(v); u < rows; u++, cell += width)
        {
            if ((TSurcharged.IsOn ? (values[cell] << shift) + stored[cell] : values[cell]) == wanted
                && stored[cell] < limit)
            {
                ties[count++] = u;
            }
        }

        return new Swap(ties[count > 1 ? random.Next(count) : 0], v);
    }
}
