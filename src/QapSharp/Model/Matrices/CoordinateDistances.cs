using System.Numerics;
using System.Runtime.CompilerServices;

namespace QapSharp.Model;

/// <summary>The distances between points in space, under a <see cref="Metric"/>.</summary>
internal sealed class CoordinateDistances : DistanceFormula
{
    private const int Dimensions = 3;
    private const int EuclideanDigits = 12;

    private readonly long[] x, y, z;
    private readonly bool isEuclidean;

    // From the unit of the coordinates to that of Euclidean distances.
    private readonly double magnification = 1;

    public CoordinateDistances(IReadOnlyList<(decimal X, decimal Y, decimal Z)> points, Metric metric)
        : base(points.Count)
    {
        if (!Enum.IsDefined(metric))
        {
            throw new InvalidInputException("There is no such metric.");
        }

        Points = points;
        var table = DenseMatrix.From(Rows, Dimensions, (i, axis) => axis switch
        {
            0 => points[i].X,
            1 => points[i].Y,
            _ => points[i].Z,
        });
        (x, y, z) = (Along(table, 0), Along(table, 1), Along(table, 2));
        double[] extents = [Extent(x), Extent(y), Extent(z)];
        if (extents.Sum() > 2.0 * Units.Max)
        {
            throw new InvalidInputException(
                "The locations lie so far apart that a distance has more than 18 digits. "
                + "Use a larger unit, or fewer decimals.");
        }

        // On one line both metrics agree, and Manhattan's is exact.
        isEuclidean = metric == Metric.Euclidean && extents.Count(extent => extent > 0) > 1;
        int extraDigits = isEuclidean ? DigitsToAdd(extents, table.Scale) : 0;
        magnification = Math.Pow(10, extraDigits);
        Scale = table.Scale + extraDigits;
        Ceiling = (extents.Sum() * magnification) + 1;
    }

    /// <summary>A formula, or on the globe a table.</summary>
    public static Matrix Of(IReadOnlyList<(decimal X, decimal Y, decimal Z)> points, Metric metric) =>
        metric == Metric.GreatCircle ? Globe.Distances(points) : new CoordinateDistances(points, metric);

    public IReadOnlyList<(decimal X, decimal Y, decimal Z)> Points { get; }

    public override int Scale { get; }

    public override double Ceiling { get; }

    public override int EuclideanAxes => isEuclidean ? Dimensions : 0;

    public override Axis[] Axes =>
        Array.ConvertAll([x, y, z], axis => new Axis(Array.ConvertAll(axis, units => magnification * units)));

    public override long this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get => Between(PointOf(row), PointOf(column));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (long X, long Y, long Z) PointOf(int location) => (x[location], y[location], z[location]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Between((long X, long Y, long Z) first, (long X, long Y, long Z) second)
    {
        long dx = first.X - second.X;
        long dy = first.Y - second.Y;
        long dz = first.Z - second.Z;
        if (!isEuclidean)
        {
            return Magnitude(dx) + Magnitude(dy) + Magnitude(dz);
        }

        double length = Math.Sqrt(Square(dx) + Square(dy) + Square(dz));
        return double.ConvertToIntegerNative<long>(Math.Round(magnification * length));
    }

    public override Func<int, int[]> Surroundings() => new ShiftedOrders(Axes).Around;

    /// <summary>The steps of <see cref="Between"/>, a vector at a time. Each rounds alike in both.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void ReadRow(int row, Span<long> units)
    {
        int column = 0;
        for (; column + Vector<long>.Count <= Columns; column += Vector<long>.Count)
        {
            Vector<long> dx = new Vector<long>(x[row]) - new Vector<long>(x, column);
            Vector<long> dy = new Vector<long>(y[row]) - new Vector<long>(y, column);
            Vector<long> dz = new Vector<long>(z[row]) - new Vector<long>(z, column);
            if (isEuclidean)
            {
                Vector<double> lengths = Vector.SquareRoot(Square(dx) + Square(dy) + Square(dz));
                Vector.ConvertToInt64Native(Vector.Round(magnification * lengths)).CopyTo(units[column..]);
            }
            else
            {
                (Vector.Abs(dx) + Vector.Abs(dy) + Vector.Abs(dz)).CopyTo(units[column..]);
            }
        }

        for (; column < Columns; column++)
        {
            units[column] = this[row, column];
        }
    }

    private static long[] Along(DenseMatrix table, int axis)
    {
        var units = new long[table.Rows];
        table.ReadColumn(axis, units);
        return units;
    }

    private static double Extent(long[] axis) => (double)axis.Max() - axis.Min();

    /// <summary>The decimals to add, or drop, so that the diagonal of the points' box has 12 digits.</summary>
    private static int DigitsToAdd(double[] extents, int scale)
    {
        double diagonal = Math.Sqrt(extents.Sum(extent => extent * extent));
        int digits = 1 + (int)Math.Log10(diagonal);
        return Math.Clamp(EuclideanDigits - digits, -scale, Units.MaxScale - scale);
    }

    // Math.Abs branches, and the signs of these differences cannot be predicted.
    private static long Magnitude(long value) => (value ^ (value >> 63)) - (value >> 63);

    private static double Square(double value) => value * value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Square(Vector<long> values)
    {
        Vector<double> converted = Vector.ConvertToDouble(values);
        return converted * converted;
    }
}
