using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace QapSharp.Moves;

/// <summary>
/// A side's matrix plus its transpose, up to a factor and with a zero diagonal, for spectral work on one thread.
/// <paramref name="operands"/> are that side's, one for each product.
/// </summary>
internal sealed class SymmetricPart(Lookup[] operands, int n, int[][]? nonZeros)
{
    private readonly long[][] rows = Array.ConvertAll(operands, _ => new long[n]);

    /// <summary>The columns of each row that are not zero, or null if the matrix is dense.</summary>
    public int[][]? NonZeros => nonZeros;

    public float Entry(int row, int column) => (float)operands[0][row, column] + operands[^1][row, column];

    /// <summary>The row times eight vectors at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector256<float> Multiply(int row, Vector256<float>[] block)
    {
        for (int k = 0; k < operands.Length; k++)
        {
            operands[k].ReadRow(row, rows[k]);
        }

        // Two sums take turns, so that neither waits for its last addition.
        long[] entries = rows[0], mirrored = rows[^1];
        Vector256<float> even = default, odd = default;
        for (int k = 0; k < block.Length; k++)
        {
            (even, odd) = (odd, even + (block[k] * (float)(entries[k] + mirrored[k])));
        }

        return even + odd;
    }
}
