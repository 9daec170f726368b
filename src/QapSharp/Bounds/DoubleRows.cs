using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace QapSharp.Bounds;

/// <summary>Arithmetic on rows of doubles. The width is the same on every processor, so all round alike.</summary>
internal static class DoubleRows
{
    private const int Width = 4;

    public static double[][] Zeros(int rows, int columns)
    {
        var matrix = new double[rows][];
        for (int i = 0; i < rows; i++)
        {
            matrix[i] = new double[columns];
        }

        return matrix;
    }

    /// <summary>Over the length of the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        ReadOnlySpan<Vector256<double>> left = MemoryMarshal.Cast<double, Vector256<double>>(first);
        ReadOnlySpan<Vector256<double>> right = MemoryMarshal.Cast<double, Vector256<double>>(second)[..left.Length];
        Vector256<double> sums = default;
        for (int k = 0; k < left.Length; k++)
        {
            sums += left[k] * right[k];
        }

        double sum = sums[0] + sums[1] + sums[2] + sums[3];
        for (int k = Width * left.Length; k < first.Length; k++)
        {
            sum += first[k] * second[k];
        }

        return sum;
    }

    /// <summary>row = keep · row + factor · other, over the length of the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Blend(Span<double> row, double keep, ReadOnlySpan<double> other, double factor)
    {
        ReadOnlySpan<Vector256<double>> source = MemoryMarshal.Cast<double, Vector256<double>>(other);
        Span<Vector256<double>> target = MemoryMarshal.Cast<double, Vector256<double>>(row)[..source.Length];
        for (int k = 0; k < source.Length; k++)
        {
            target[k] = (target[k] * keep) + (source[k] * factor);
        }

        for (int k = Width * source.Length; k < other.Length; k++)
        {
            row[k] = (row[k] * keep) + (other[k] * factor);
        }
    }

    /// <summary>The product of the left matrix and the transpose of the right.</summary>
    public static double[][] TimesTransposed(double[][] left, double[][] right)
    {
        double[][] product = Zeros(left.Length, right.Length);
        for (int i = 0; i < left.Length; i++)
        {
            for (int j = 0; j < right.Length; j++)
            {
                product[i][j] = Dot(left[i], right[j]);
            }
        }

        return product;
    }

    public static double[][] Transposed(double[][] matrix)
    {
        double[][] transposed = Zeros(matrix[0].Length, matrix.Length);
        for (int i = 0; i < matrix.Length; i++)
        {
            for (int j = 0; j < transposed.Length; j++)
            {
                transposed[j][i] = matrix[i][j];
            }
        }

        return transposed;
    }
}
