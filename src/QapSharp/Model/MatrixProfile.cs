using System.Runtime.CompilerServices;

namespace QapSharp.Model;

/// <summary>What one pass over a square matrix tells, in its own units. All but the trace figures leave out the diagonal.</summary>
internal sealed class MatrixProfile
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public MatrixProfile(Matrix matrix)
    {
        int n = matrix.Rows;
        var row = new long[n];
        var columnWeights = new double[n];
        long least = 0, greatest = 0, nonZeros = 0;
        for (int i = 0; i < n; i++)
        {
            matrix.ReadRow(i, row);
            Trace += row[i];
            LargestOnDiagonal = Math.Max(LargestOnDiagonal, Math.Abs(row[i]));
            row[i] = 0;
            double sum = 0, weight = 0;
            for (int j = 0; j < n; j++)
            {
                long units = row[j];
                double magnitude = Math.Abs((double)units);
                sum += units;
                weight += magnitude;
                columnWeights[j] += magnitude;
                least = Math.Min(least, units);
                greatest = Math.Max(greatest, units);
                nonZeros += units != 0 ? 1 : 0;
            }

            Sum += sum;
            Weight += weight;
            HeaviestLine = Math.Max(HeaviestLine, weight);
        }

        foreach (double weight in columnWeights)
        {
            HeaviestLine = Math.Max(HeaviestLine, weight);
        }

        Largest = Math.Max(-least, greatest);
        HasBothSigns = least < 0 && greatest > 0;
        NonZeros = nonZeros;
        IsSymmetric = EqualsItsTranspose(matrix);
    }

    public double Sum { get; }

    /// <summary>The sum of the magnitudes.</summary>
    public double Weight { get; }

    /// <summary>The greatest weight of a row or column.</summary>
    public double HeaviestLine { get; }

    public long Largest { get; }

    public long NonZeros { get; }

    public bool HasBothSigns { get; }

    public bool IsSymmetric { get; }

    public double Trace { get; }

    public long LargestOnDiagonal { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool EqualsItsTranspose(Matrix matrix)
    {
        // A band of rows at a time, so that the column reads share cache lines.
        const int Band = 16;
        int n = matrix.Rows;
        for (int top = 0; top < n; top += Band)
        {
            for (int j = top; j < n; j++)
            {
                for (int i = top; i < Math.Min(top + Band, n); i++)
                {
                    if (matrix[i, j] != matrix[j, i])
                    {
                        return false;
                    }
                }
            }
        }

        return true;
    }
}
