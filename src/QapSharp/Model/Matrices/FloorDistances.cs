using System.Runtime.CompilerServices;
using QapSharp.Common;

namespace QapSharp.Model;

/// <summary>The distances between points, plus a cost for each floor between them.</summary>
internal sealed class FloorDistances : DistanceFormula
{
    private readonly CoordinateDistances flat;
    private readonly long[] heights;

    // From the unit of the flat distances to one that holds the cost of a floor too.
    private readonly long magnification;

    private FloorDistances(CoordinateDistances flat, int[] floors, decimal floorCost, int scale)
        : base(flat.Rows)
    {
        (this.flat, Scale) = (flat, scale);
        magnification = (long)Units.PowerOfTen(scale - flat.Scale);
        (long ofAFloor, long lowest) = (Decimals.ToUnits(floorCost, scale), floors.Min());
        heights = Array.ConvertAll(floors, floor => (floor - lowest) * ofAFloor);
        Ceiling = (magnification * flat.Ceiling) + heights.Max();
    }

    public override int Scale { get; }

    public override double Ceiling { get; }

    public override int EuclideanAxes => flat.EuclideanAxes;

    public override Axis[] Axes =>
    [
        .. flat.Axes.Select(axis => new Axis(Array.ConvertAll(axis.Coordinates, at => magnification * at))),
        new Axis(Array.ConvertAll(heights, height => (double)height)),
    ];

    public override long this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get => (magnification * flat[row, column]) + Math.Abs(heights[row] - heights[column]);
    }

    /// <summary>Null if a distance could have more digits than a matrix keeps.</summary>
    public static FloorDistances? Of(CoordinateDistances flat, int[] floors, decimal floorCost)
    {
        int scale = Math.Max(flat.Scale, Decimals.Trim(floorCost).Scale);
        double height = Math.Max(1, (double)floors.Max() - floors.Min()) * (double)floorCost * Math.Pow(10, scale);
        double longest = (flat.Ceiling * Math.Pow(10, scale - flat.Scale)) + height;
        return longest < Units.Max ? new FloorDistances(flat, floors, floorCost, scale) : null;
    }

    public override Func<int, int[]> Surroundings() => new ShiftedOrders(Axes).Around;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void ReadRow(int row, Span<long> units)
    {
        flat.ReadRow(row, units);
        for (int column = 0; column < heights.Length; column++)
        {
            units[column] = (magnification * units[column]) + Math.Abs(heights[row] - heights[column]);
        }
    }
}
