using System.Runtime.CompilerServices;

namespace QapSharp.Model;

/// <summary>The steps between the cells of a grid or, if it wraps, of a torus. The first axis counts fastest.</summary>
internal sealed class GridDistances : DistanceFormula
{
    private readonly (int Length, int[] Coordinates)[] axes;
    private readonly bool wraps;

    public GridDistances(IReadOnlyList<int> lengths, bool wraps)
        : base(lengths.Aggregate(1, (cells, length) => cells * length))
    {
        this.wraps = wraps;
        axes = new (int, int[])[lengths.Count];
        int stride = 1;
        foreach ((int axis, int length) in lengths.Index())
        {
            axes[axis] = (length, Array.ConvertAll(Permutations.Identity(Rows), cell => cell / stride % length));
            stride *= length;
        }
    }

    public override int Scale => 0;

    public override double Ceiling => axes.Sum(axis => axis.Length);

    public override bool RowsAreAlike => wraps;

    public override Axis[] Axes => Array.ConvertAll(
        axes,
        axis => new Axis(
            Array.ConvertAll(axis.Coordinates, at => (double)at), wraps ? axis.Length : double.PositiveInfinity));

    public override long this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get
        {
            int steps = 0;
            foreach ((int length, int[] coordinates) in axes)
            {
                steps += Steps(coordinates[row], coordinates[column], length);
            }

            return steps;
        }
    }

    public override Func<int, int[]> Surroundings() => cell =>
    {
        List<int> around = [];
        int stride = 1;
        foreach ((int length, int[] coordinates) in axes)
        {
            foreach (int next in (ReadOnlySpan<int>)[coordinates[cell] - 1, coordinates[cell] + 1])
            {
                int wrapped = (next + length) % length;
                if (wrapped != coordinates[cell] && (wraps || wrapped == next))
                {
                    around.Add(cell + ((wrapped - coordinates[cell]) * stride));
                }
            }

            stride *= length;
        }

        return [.. around];
    };

    /// <summary>Each axis repeats the block of those before it, once for each of its coordinates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void ReadRow(int row, Span<long> units)
    {
        units[0] = 0;
        int block = 1;
        foreach ((int length, int[] coordinates) in axes)
        {
            // The first block is the source of the others, so it is written last.
            for (int coordinate = length - 1; coordinate >= 0; coordinate--)
            {
                int steps = Steps(coordinates[row], coordinate, length);
                Span<long> copy = units.Slice(coordinate * block, block);
                for (int k = 0; k < copy.Length; k++)
                {
                    copy[k] = units[k] + steps;
                }
            }

            block *= length;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Steps(int from, int to, int length)
    {
        // Without branches, since the signs cannot be predicted.
        int sign = (from - to) >> 31;
        int across = ((from - to) ^ sign) - sign;
        int saving = length - (2 * across);
        return wraps ? across + (saving & (saving >> 31)) : across;
    }
}
