using System.Runtime.CompilerServices;
using QapSharp.Model;

namespace QapSharp.Search.Structure;

/// <summary>Items with coordinates. A region is cut across its longest axis, and stands at its centre.</summary>
internal sealed class SpaceTree(Axis[] axes, int euclideanAxes) : ItemTree(axes[0].Coordinates.Length)
{
    private readonly double[] keys = new double[axes[0].Coordinates.Length];

    // The sums of the coordinates up to each place in the order, the axes side by side.
    private readonly double[] sums = new double[(axes[0].Coordinates.Length + 1) * axes.Length];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Distance(Region first, Region second)
    {
        double squares = 0, sum = 0;
        for (int axis = 0; axis < axes.Length; axis++)
        {
            double across = Math.Abs(Centre(first, axis) - Centre(second, axis));
            across = Math.Min(across, axes[axis].Period - across);
            (squares, sum) = axis < euclideanAxes ? (squares + (across * across), sum) : (squares, sum + across);
        }

        return Math.Sqrt(squares) + sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override int Divide(int from, int to)
    {
        Span<int> items = Order.AsSpan(from..to);
        (double[] longest, double length) = (axes[0].Coordinates, -1);
        foreach ((double[] coordinates, _) in axes)
        {
            (double low, double high) = (double.MaxValue, double.MinValue);
            foreach (int item in items)
            {
                (low, high) = (double.MinNative(low, coordinates[item]), double.MaxNative(high, coordinates[item]));
            }

            (longest, length) = high - low > length ? (coordinates, high - low) : (longest, length);
        }

        Span<double> sorted = keys.AsSpan(0, items.Length);
        for (int k = 0; k < items.Length; k++)
        {
            sorted[k] = longest[items[k]];
        }

        sorted.Sort(items);
        return from + WidestGap(sorted);
    }

    protected override void Finish()
    {
        for (int k = 0; k < Order.Length; k++)
        {
            for (int axis = 0, at = k * axes.Length; axis < axes.Length; axis++)
            {
                sums[at + axes.Length + axis] = sums[at + axis] + axes[axis].Coordinates[Order[k]];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Centre(Region region, int axis) =>
        (sums[(region.To * axes.Length) + axis] - sums[(region.From * axes.Length) + axis]) / region.Count;
}
