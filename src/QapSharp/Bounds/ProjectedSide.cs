using static QapSharp.Bounds.DoubleRows;

namespace QapSharp.Bounds;

/// <summary>
/// What the <see cref="Projection"/> bound needs of one matrix, which is padded with zeros to n. Any diagonal may be
/// added to it, since a linear term can take that back, and some diagonals give a better bound than none.
/// </summary>
internal sealed class ProjectedSide
{
    private const double Momentum = 0.5;

    private readonly double[][] symmetric;
    private readonly double[] velocity;
    private readonly bool descending;
    private readonly Action poll;

    public ProjectedSide(long[][] matrix, int n, bool descending, Action poll)
    {
        (this.descending, this.poll) = (descending, poll);
        (symmetric, velocity, Diagonal, RowSums) = (Zeros(n, n), new double[n], new double[n], new double[n]);
        double skewSquares = 0;
        for (int i = 0; i < matrix.Length; i++)
        {
            for (int j = 0; j < matrix.Length; j++)
            {
                double skew = (matrix[i][j] - matrix[j][i]) / 2.0;
                symmetric[i][j] = (matrix[i][j] + matrix[j][i]) / 2.0;
                skewSquares += skew * skew;
            }
        }

        SkewNorm = Math.Sqrt(skewSquares);
        Decompose();
        Scale = Math.Sqrt(Dot(Values, Values) / n);
    }

    public double[] Diagonal { get; }

    public double[] RowSums { get; }

    public double Total { get; private set; }

    /// <summary>At least the root of the sum of the squares.</summary>
    public double Norm { get; private set; }

    public double SkewNorm { get; }

    /// <summary>A typical eigenvalue.</summary>
    public double Scale { get; }

    public double[] Values { get; private set; } = [];

    /// <summary>An eigenvector in each row.</summary>
    public double[][] Vectors { get; private set; } = [];

    /// <summary>An eigenvector in each column.</summary>
    public double[][] Components { get; private set; } = [];

    /// <summary>
    /// How the bound changes with each entry of the diagonal. The soft layout has this side's indices in its rows, and
    /// its modes this side's eigenvectors.
    /// </summary>
    public double[] Slope(ProjectedSide other, double[][] layout, double[][] modes)
    {
        int n = Diagonal.Length;
        double[][] images = TimesTransposed(layout, other.Vectors);
        var slope = new double[n];
        for (int k = 0; k < n - 1; k++)
        {
            // What the layout lacks of being orthogonal stays with the pairing in sorted order.
            double lacking = Math.Max(0, 1 - Dot(modes[k], modes[k]));
            for (int i = 0; i < n; i++)
            {
                double square = (images[i][k] * images[i][k]) + (lacking * Vectors[k][i] * Vectors[k][i]);
                slope[i] += other.Values[k] * square;
            }
        }

        for (int i = 0; i < n; i++)
        {
            slope[i] += (2 * Dot(layout[i], other.RowSums) / n) - Dot(layout[i], other.Diagonal);
        }

        return slope;
    }

    public void Climb(double[] slope, double step, ProjectedSide other)
    {
        double mean = 0;
        foreach (double entry in slope)
        {
            mean += entry / slope.Length;
        }

        for (int i = 0; i < slope.Length; i++)
        {
            velocity[i] = (Momentum * velocity[i]) + ((slope[i] - mean) / other.Scale);
            Diagonal[i] += step * Scale * velocity[i];
        }

        Decompose();
    }

    private void Decompose()
    {
        double[][] matrix = Zeros(symmetric.Length, symmetric.Length);
        (double squares, Total) = (0, 0);
        for (int i = 0; i < matrix.Length; i++)
        {
            symmetric[i].CopyTo(matrix[i], 0);
            (matrix[i][i], RowSums[i]) = (Diagonal[i], 0);
            foreach (double entry in matrix[i])
            {
                RowSums[i] += entry;
            }

            Total += RowSums[i];
            squares += Dot(matrix[i], matrix[i]);
        }

        Norm = Math.Sqrt(squares) + SkewNorm;
        var system = new Eigensystem(matrix, descending, poll);
        (Values, Vectors, Components) = (system.Values, system.Vectors, Transposed(system.Vectors));
    }
}
