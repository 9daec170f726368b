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

    public override long this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get
        {
            int steps = 0;
            foreach ((int length, int[] coordinates) in axes)
            {
                int across = Math.Abs(coordinates[row] - coordinates[column]);
                steps += wraps ? Math.Min(across, length - across) : across;
            }

            return steps;
        }
    }
}
