using System.Runtime.CompilerServices;

namespace QapSharp.Search.Starts;

/// <summary>Plain loops, whose sums do not depend on the kernel.</summary>
internal static class Vectors
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(float[] left, float[] right)
    {
        double sum = 0;
        for (int i = 0; i < left.Length; i++)
        {
            sum += (double)left[i] * right[i];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddMultiple(float[] target, double factor, float[] source)
    {
        for (int i = 0; i < target.Length; i++)
        {
            target[i] += (float)factor * source[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Normalise(float[] vector)
    {
        double length = Math.Sqrt(Dot(vector, vector));
        for (int i = 0; length > 0 && i < vector.Length; i++)
        {
            vector[i] = (float)(vector[i] / length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Rotate(float[] first, float[] second, double angle)
    {
        (float sin, float cos) = MathF.SinCos((float)angle);
        for (int i = 0; i < first.Length; i++)
        {
            (first[i], second[i]) = ((cos * first[i]) + (sin * second[i]), (cos * second[i]) - (sin * first[i]));
        }
    }
}
