using System.Runtime.CompilerServices;
using QapSharp.Model;

namespace QapSharp.Search.Presolve;

/// <summary>
/// What a square matrix looks like off its diagonal, judged by a sample that leaves out a few extreme values. Adding a
/// constant to the matrix changes neither its skewness nor its smoothness.
/// </summary>
internal sealed class ValueSample
{
    private const int MostCells = 4096, RowsCompared = 12;

    // At each end it leaves out this many cells for each row. A connected graph has two or more.
    private const double OutliersPerRow = 0.75;

    // From this correlation of neighbouring rows on, a matrix describes a space.
    private const double LeastSmoothness = 0.7;

    // Where one value holds this share of the cells, the rest are too few for a sample to tell their skewness.
    private const double ShareOfABackground = 0.9;

    // A value at one end is no accident if it holds this share of the cells.
    private const double ShareOfACommonEnd = 0.25;

    private static readonly ConditionalWeakTable<Matrix, ValueSample> Known = [];

    private readonly long[] sorted;
    private double? smoothness;

    private ValueSample(Matrix matrix)
    {
        Matrix = matrix;
        long[] all = Draw(matrix);
        Array.Sort(all);
        int trimmed = Math.Min(all.Length / 4, 1 + (int)(OutliersPerRow * all.Length / matrix.Rows));
        sorted = all[trimmed..^trimmed];
        (Deviation, double skewness) = Moments();
        Skewness = ShareOf(Median) >= ShareOfABackground ? SkewnessBesideABackground(skewness) : skewness;
    }

    public Matrix Matrix { get; }

    public long Median => sorted[sorted.Length / 2];

    public double Deviation { get; }

    /// <summary>It is large for a sparse graph, whose rare values lie above the rest.</summary>
    public double Skewness { get; }

    /// <summary>Whether it shows which of its ends is the rare one.</summary>
    public bool IsLopsided => Math.Abs(Skewness) >= 1;

    public bool HasBothSigns => sorted[0] < 0 && sorted[^1] > 0;

    /// <summary>The mean correlation of a row with that of its nearest neighbour. Distances have nearly 1.</summary>
    public double Smoothness => smoothness ??= Matrix is DistanceFormula ? 1 : MeasureSmoothness();

    public bool IsSmooth => Smoothness >= LeastSmoothness;

    public static ValueSample Of(Matrix matrix) => Known.GetValue(matrix, _ => new ValueSample(matrix));

    /// <summary>The value with this share of the cells below it or, for a sign of −1, above it.</summary>
    public long Quantile(double share, int sign = 1)
    {
        int rank = (int)(Math.Min(1, share) * (sorted.Length - 1));
        return sign > 0 ? sorted[rank] : sorted[^(rank + 1)];
    }

    /// <summary>The value that is least once it is multiplied by the sign.</summary>
    public long Lowest(int sign) => Quantile(0, sign);

    public bool IsLowestCommon(int sign) => ShareOf(Lowest(sign)) >= ShareOfACommonEnd;

    public double ShareOf(long value) => ShareFrom(value, value);

    public double ShareFrom(long least, long most)
    {
        int count = 0;
        foreach (long value in sorted)
        {
            count += value >= least && value <= most ? 1 : 0;
        }

        return (double)count / sorted.Length;
    }

    private static long[] Draw(Matrix matrix)
    {
        int n = matrix.Rows;
        long pairs = (long)n * (n - 1);
        var random = new RandomSource(0);
        var values = new long[Math.Clamp(pairs, 1, MostCells)];
        for (int k = 0; k < values.Length && n > 1; k++)
        {
            (int row, int step) = pairs <= MostCells ? Math.DivRem(k, n - 1) : (random.Next(n), random.Next(n - 1));
            values[k] = matrix[row, (row + 1 + step) % n];
        }

        return values;
    }

    /// <summary>It leaves out the two rows' entries for themselves and for each other.</summary>
    private static double Correlation(long[] first, long[] second, int firstIndex, int secondIndex)
    {
        double count = first.Length - 2, sumA = 0, sumB = 0, squaresA = 0, squaresB = 0, products = 0;
        long origin = first[secondIndex];
        for (int k = 0; k < first.Length; k++)
        {
            (double a, double b) =
                k == firstIndex || k == secondIndex ? (0, 0) : (first[k] - origin, second[k] - origin);
            (sumA, sumB) = (sumA + a, sumB + b);
            (squaresA, squaresB, products) = (squaresA + (a * a), squaresB + (b * b), products + (a * b));
        }

        double spreads = (squaresA - (sumA * sumA / count)) * (squaresB - (sumB * sumB / count));
        return spreads > 0 ? (products - (sumA * sumB / count)) / Math.Sqrt(spreads) : 0;
    }

    private (double Deviation, double Skewness) Moments()
    {
        double mean = 0, squares = 0, cubes = 0;
        foreach (long value in sorted)
        {
            mean += (double)(value - Median) / sorted.Length;
        }

        foreach (long value in sorted)
        {
            double offset = value - Median - mean;
            squares += offset * offset / sorted.Length;
            cubes += offset * offset * offset / sorted.Length;
        }

        return (Math.Sqrt(squares), squares > 0 ? cubes / Math.Pow(squares, 1.5) : 0);
    }

    /// <summary>That of a matrix of two values, with as many off the background.</summary>
    private double SkewnessBesideABackground(double sampled)
    {
        double cells = Math.Max(1, (double)Matrix.Rows * (Matrix.Rows - 1));
        double others = Median == 0 ? Matrix.Profile.NonZeros / cells : 1 - ShareOf(Median);
        int sign = Math.Sign(sampled != 0 ? sampled : Matrix.Profile.Sum - (Median * cells));
        return sign / Math.Sqrt(Math.Max(others, 1.0 / MostCells));
    }

    /// <summary>The nearest neighbour has the least entry or, in a matrix of closeness, the greatest.</summary>
    private double MeasureSmoothness()
    {
        int n = Matrix.Rows, rows = 0;
        long[] row = new long[n], other = new long[n];
        double total = 0;
        for (int k = 0; k < RowsCompared && n > 3; k++)
        {
            int index = (int)((long)k * n / RowsCompared);
            Matrix.ReadRow(index, row);
            double best = Math.Max(LikenessOfTheNearest(index, 1), LikenessOfTheNearest(index, -1));

            // A row of equal values says nothing.
            (total, rows) = best == 0 ? (total, rows) : (total + best, rows + 1);
        }

        return total / Math.Max(1, rows);

        double LikenessOfTheNearest(int index, int sign)
        {
            int nearest = (index + 1) % n;
            for (int column = 0; column < n; column++)
            {
                nearest = column != index && sign * row[column] < sign * row[nearest] ? column : nearest;
            }

            Matrix.ReadRow(nearest, other);
            return Correlation(row, other, index, nearest);
        }
    }
}
