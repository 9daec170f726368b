using System.Runtime.CompilerServices;

namespace QapSharp.Model;

/// <summary>
/// What one pass over a square matrix tells, in its own units. Only the figures of the diagonal take the diagonal in.
/// </summary>
internal sealed class MatrixProfile
{
    private long least, greatest;

    public MatrixProfile(Matrix matrix)
    {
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

    public long NonZeros { get; private set; }

    public bool HasBothSigns => least < 0 && greatest > 0;

    public bool IsSymmetric { get; }

    public double Trace { get; private set; }

    public long LargestOnDiagonal { get; private set; }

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
