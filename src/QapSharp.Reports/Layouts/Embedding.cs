using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace QapSharp.Reports;

/// <summary>Gives each location a point in the plane, as a complex number whose imaginary part runs down the page.</summary>
internal static class Embedding
{
    private const int MostPivots = 60, LargestRefined = 400, RefiningRounds = 60;

    /// <summary>Floors are drawn one above another.</summary>
    public static Complex[] FromCoordinates(IReadOnlyList<(decimal X, decimal Y, decimal Z)> points)
    {
        decimal[] floors = [.. points.Select(point => point.Z).Distinct().Order()];
        double depth = (double)(points.Max(point => point.Y) - points.Min(point => point.Y)), width = (double)(points.Max(point => point.X) - points.Min(point => point.X));
        double pitch = depth + Math.Max(Math.Max(0.8 * depth, 0.15 * width), width + depth == 0 ? 1 : 0);
        return [.. points.Select(point => new Complex((double)point.X, -(double)point.Y - (pitch * Array.BinarySearch(floors, point.Z))))];
    }

    /// <summary>The cells of a grid, row by row from the top, if the distances are the steps between them.</summary>
    public static (decimal X, decimal Y, decimal Z)[]? OfAGrid(ProblemMatrix distances)
    {
        int n = distances.Rows;
        if (n < 2 || distances[0, 1] <= 0)
        {
            return null;
        }

        decimal step = distances[0, 1];
        int width = Enumerable.Range(0, n).TakeWhile(k => distances[0, k] == k * step).Count();
        IEnumerable<int> all = Enumerable.Range(0, n);
        bool isAGrid = width > 1 && all.All(i => all.All(j => distances[i, j] == step * Steps(i, j)));
        return isAGrid ? [.. all.Select(k => ((decimal)(k % width), (decimal)-(k / width), 0m))] : null;

        int Steps(int i, int j) => Math.Abs((i % width) - (j % width)) + Math.Abs((i / width) - (j / width));
    }

    /// <summary>Scaling from a few pivots, refined by stress majorisation, which also parts locations that the first step folds together.</summary>
    public static Complex[] FromDistances(ProblemMatrix matrix, bool meansCloseness)
    {
        int n = matrix.Rows;
        if (n < 3)
        {
            return [.. Enumerable.Range(0, n).Select(i => new Complex(i, 0))];
        }

        Func<int, double[]> from = meansCloseness ? Hops(matrix) : i => RoundTrips(matrix, i);
        int pivots = Math.Min(n, MostPivots);
        Matrix<double> squares = Matrix<double>.Build.DenseOfColumnArrays(Enumerable.Range(0, pivots).Select(k => from(k * n / pivots))).PointwisePower(2);
        squares /= Math.Max(1, squares.Enumerate().Max());
        (MathNet.Numerics.LinearAlgebra.Vector<double> rows, MathNet.Numerics.LinearAlgebra.Vector<double> columns) = (squares.RowSums() / pivots, squares.ColumnSums() / n);
        double mean = rows.Average();
        squares.MapIndexedInplace((i, k, value) => value - rows[i] - columns[k] + mean, Zeros.Include);
        Matrix<double> plane = squares * squares.TransposeThisAndMultiply(squares).Evd(Symmetricity.Symmetric).EigenVectors.SubMatrix(0, pivots, pivots - 2, 2);
        var random = new RandomSource(0);
        double jitter = 0.02 * Math.Max(1e-9, plane.Enumerate().Max(Math.Abs));
        Complex[] points = [.. Enumerable.Range(0, n).Select(i => new Complex(plane[i, 1], plane[i, 0]) + Complex.FromPolarCoordinates(jitter, 7 * random.NextDouble()))];
        return n <= LargestRefined ? Refine(points, [.. Enumerable.Range(0, n).Select(from)]) : points;
    }

    /// <summary>In the matrix's finest unit, so that no length but 0 is below 1.</summary>
    private static double[] RoundTrips(ProblemMatrix matrix, int from)
    {
        double unitsInOne = Math.Pow(10, matrix.DecimalPlaces);
        return [.. Enumerable.Range(0, matrix.Rows).Select(Length)];

        double Length(int to) => to == from ? 0 : unitsInOne * (double)Math.Abs(matrix[from, to] + matrix[to, from]);
    }

    /// <summary>Steps between locations, where an entry that is not zero makes two of them neighbours.</summary>
    private static Func<int, double[]> Hops(ProblemMatrix matrix)
    {
        int n = matrix.Rows;
        int[][] neighbours = [.. Enumerable.Range(0, n).Select(i => Enumerable.Range(0, n).Where(j => matrix[i, j] != 0 || matrix[j, i] != 0).ToArray())];
        return root =>
        {
            double[] hops = [.. Enumerable.Range(0, n).Select(i => i == root ? 0 : -1.0)];
            for (var queue = new Queue<int>([root]); queue.TryDequeue(out int i);)
            {
                foreach (int j in neighbours[i].Where(j => hops[j] < 0))
                {
                    hops[j] = hops[i] + 1;
                    queue.Enqueue(j);
                }
            }

            double apart = hops.Max() + 2;
            return Array.ConvertAll(hops, count => count < 0 ? apart : count);
        };
    }

    private static Complex[] Refine(Complex[] points, double[][] wanted)
    {
        double longest = Math.Max(1, wanted.Max(row => row.Max())), shortest = longest / (3 * Math.Sqrt(points.Length)), scale = longest / (2 * points.Max(point => point.Magnitude));
        points = Array.ConvertAll(points, point => point * scale);
        for (int round = 0; round < RefiningRounds; round++)
        {
            for (int i = 0; i < points.Length; i++)
            {
                (Complex sum, double weights) = (0, 0);
                for (int j = 0; j < points.Length; j++)
                {
                    double length = Math.Max(wanted[i][j], shortest), apart = (points[i] - points[j]).Magnitude;
                    (sum, weights) = apart == 0 ? (sum, weights) : (sum + ((points[j] + ((points[i] - points[j]) * (length / apart))) / length), weights + (1 / length));
                }

                points[i] = weights > 0 ? sum / weights : points[i];
            }
        }

        return points;
    }
}
