using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace QapSharp.Moves;

/// <summary>
/// A side's matrix plus its transpose, up to a factor and with a zero diagonal, for spectral work.
/// <paramref name="operands"/> are that side's, one for each product.
/// </summary>
internal sealed class SymmetricPart(Lookup[] operands, int[][]? nonZeros)
{
    /// <summary>The columns of each row that are not zero, or null if the matrix is dense.</summary>
    public int[][]? NonZeros => nonZeros;

    public float Entry(int row, int column) => (float)operands[0][row, column] + operands[^1][row, column];

    /// <summary>The row times eight vectors at once.</summary>
    public Vector256<float> Multiply(int row, Vector256<float>[] block) =>
        operands[0].MultiplyWith(operands[^1], row, block);

    /// <summary>The sum of two rows times eight vectors at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector256<float> Multiply<T>(ReadOnlySpan<T> row, ReadOnlySpan<T> mirrored, Vector256<float>[] block)
        where T : IBinaryInteger<T>
    {
        // Two sums take turns, so that neither waits for its last addition.
        Vector256<float> even = default, odd = default;
        for (int k = 0; k < block.Length; k++)
        {
            float entry = long.CreateTruncating(row[k]) + long.CreateTruncating(mirrored[k]);
            (even, odd) = (odd, even + (block[k] * entry));
        }

        return even + odd;
    }
}
