using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace QapSharp.Search.Starts;

/// <summary>
/// Raises the leading modes in a block of vectors by a Chebyshev polynomial of a matrix whose eigenvalues lie from
/// <paramref name="lowest"/> to 1. It needs about the square root of the steps that a power of the matrix would.
/// </summary>
internal sealed class ChebyshevFilter(
    Func<int, Vector256<float>[], Vector256<float>> multiply, int[] members, double lowest)
{
    // The leading mode may gain this much on the weakest. With more, floats would lose the weakest.
    private const double MostGain = 1000, HighestCutoff = 0.9999;

    /// <summary>The block must be orthonormal. Modes below its weakest vector are damped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector256<float>[] Apply(Vector256<float>[] block, int mostSteps)
    {
        double cutoff = Math.Clamp(LeastRayleighQuotient(block), 0, HighestCutoff);
        (float centre, float radius) = ((float)(cutoff + lowest) / 2, (float)(cutoff - lowest) / 2);
        double steps = Math.Min(mostSteps, Math.Acosh(MostGain) / Math.Acosh((1 - centre) / radius));
        var earlier = new Vector256<float>[block.Length];
        for (int step = 0; step < steps; step++, (block, earlier) = (earlier, block))
        {
            float factor = (step == 0 ? 1 : 2) / radius;
            foreach (int i in members)
            {
                earlier[i] = ((multiply(i, block) - (block[i] * centre)) * factor) - earlier[i];
            }
        }

        return block;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float LeastRayleighQuotient(Vector256<float>[] block)
    {
        Vector256<float> quotients = Vector256<float>.Zero;
        foreach (int i in members)
        {
            quotients += block[i] * multiply(i, block);
        }

        float least = quotients[0];
        for (int k = 1; k < Vector256<float>.Count; k++)
        {
            least = Math.Min(least, quotients[k]);
        }

        return least;
    }
}
