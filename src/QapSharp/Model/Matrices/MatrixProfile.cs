using System.Runtime.CompilerServices;

namespace QapSharp.Model;

/// <summary>
/// What one pass over a square matrix tells, in its own units. Only the figures of the diagonal take the diagonal in.
/// </summary>
internal sealed class MatrixProfile
{
    private const int SampledRows = 32;

    // Steps of this share visit the rows evenly, and never in step with a grid.
    private const double GoldenShare = 0.6180339887;

    private long least, greatest;

    public MatrixProfile(Matrix matrix)
    {
        if (matrix is DistanceFormula formula && (formula.RowsAreAlike || formula.Rows > Problem.MaxSize))
        {
            Sample(formula);
            IsSymmetric = true;
            return;
        }

        var reader = new RowReader(matrix);
        var columnWeights = new double[matrix.Columns];
        for (int row = 0; row < matrix.Rows; row++)
        {
            AddRow(row, reader.Stored(row), columnWeights);
            AddDiagonal(matrix[row, row]);
        }

        foreach (double weight in columnWeights)
        {
            HeaviestLine = Math.Max(HeaviestLine, weight);
        }

        IsSymmetric = matrix.EqualsItsTranspose();
    }

    public double Sum { get; private set; }

    /// <summary>The sum of the magnitudes.</summary>
    public double Weight { get; private set; }

    /// <summary>The greatest weight of a row or column.</summary>
    public double HeaviestLine { get; private set; }

    public long Largest => Math.Max(-least, greatest);

    /// <summary>No value is less. It is 0 or less.</summary>
    public long Least => least;

    /// <summary>No value is greater. It is 0 or more.</summary>
    public long Greatest => greatest;

    public long NonZeros { get; private set; }

    public bool HasBothSigns => least < 0 && greatest > 0;

    public bool IsSymmetric { get; }

    public double Trace { get; private set; }

    public long LargestOnDiagonal { get; private set; }

    /// <summary>Exact if the rows are alike. Otherwise the sums are estimates, and the magnitudes bounds.</summary>
    private void Sample(DistanceFormula formula)
    {
        int n = formula.Rows, samples = formula.RowsAreAlike ? 1 : SampledRows;
        var reader = new RowReader(formula);
        var columnWeights = new double[n];
        for (int k = 0; k < samples; k++)
        {
            int row = (int)((k + 1) * GoldenShare % 1 * n);
            AddRow(row, reader.Stored(row), columnWeights);
        }

        Sum = Sum * n / samples;
        NonZeros = NonZeros * n / samples;
        if (!formula.RowsAreAlike)
        {
            greatest = (long)formula.Ceiling;
            HeaviestLine = n * formula.Ceiling;
        }

        Weight = n * HeaviestLine;
    }

    private void AddDiagonal(long units)
    {
        Trace += units;
        LargestOnDiagonal = Math.Max(LargestOnDiagonal, Math.Abs(units));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRow(int row, StoredRow cells, double[] columnWeights)
    {
        double sum = 0, weight = 0;
        long low = least, high = greatest, nonZeros = 0;
        for (int k = 0; k < cells.Length; k++)
        {
            int column = cells.Columns[k];
            long units = column == row ? 0 : cells.Units[k];
            double magnitude = Math.Abs((double)units);
            sum += units;
            weight += magnitude;
            columnWeights[column] += magnitude;
            low = Math.Min(low, units);
            high = Math.Max(high, units);
            nonZeros += units != 0 ? 1 : 0;
        }

        Sum += sum;
        Weight += weight;
        HeaviestLine = Math.Max(HeaviestLine, weight);
        NonZeros += nonZeros;
        (least, greatest) = (low, high);
    }
}
