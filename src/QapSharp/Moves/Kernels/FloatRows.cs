using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace QapSharp.Moves.Kernels;

/// <summary>
/// Arithmetic on rows of floats, whose length is a multiple of <see cref="Width"/>. The width is the same on every
/// processor, and nothing is fused, so all round alike.
/// </summary>
internal static class FloatRows
{
    public const int Width = 8;

    public static int Padded(int length) => (length + Width - 1) / Width * Width;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector256<float>> Vectors(Span<float> row) => MemoryMarshal.Cast<float, Vector256<float>>(row);

    /// <summary>row = keep · row + factor · other + shift</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Blend(Span<float> row, float keep, Span<float> other, float factor, float shift = 0)
    {
        Span<Vector256<float>> target = Vectors(row), source = Vectors(other)[..target.Length];
        var shifts = Vector256.Create(shift);
        for (int k = 0; k < target.Length; k++)
        {
            target[k] = (target[k] * keep) + (source[k] * factor) + shifts;
        }
    }

    /// <summary>row = factor · row · other</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(Span<float> row, Span<float> other, float factor)
    {
        Span<Vector256<float>> target = Vectors(row), source = Vectors(other)[..target.Length];
        for (int k = 0; k < target.Length; k++)
        {
            target[k] *= source[k] * factor;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float Dot(Span<float> first, Span<float> second)
    {
        Span<Vector256<float>> left = Vectors(first), right = Vectors(second)[..left.Length];
        Vector256<float> even = default, odd = default;
        for (int k = 0; k < left.Length; k++)
        {
            (even, odd) = (odd, even + (left[k] * right[k]));
        }

        return SumInOrder(even + odd);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float SquaredDistance(Span<float> first, Span<float> second)
    {
        Span<Vector256<float>> left = Vectors(first), right = Vectors(second)[..left.Length];
        Vector256<float> sum = default;
        for (int k = 0; k < left.Length; k++)
        {
            Vector256<float> difference = left[k] - right[k];
            sum += difference * difference;
        }

        return SumInOrder(sum);
    }

    /// <summary>The greatest of sign · row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float Greatest(Span<float> row, float sign = 1)
    {
        var most = Vector256.Create(float.MinValue);
        foreach (Vector256<float> values in Vectors(row))
        {
            most = Vector256.MaxNative(most, values * sign);
        }

        return Fold(most);
    }

    /// <summary>
    /// row = exp(factor · row + shift), to about four digits, for exponents up to 0. It stays above 10^-13.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Exponentiate(Span<float> row, float factor, float shift)
    {
        const int Squarings = 5;
        const float Share = 1f / (1 << Squarings);
        Vector256<float> one =
            Vector256<float>.One, floor = Vector256.Create(-30 * Share), shifts = Vector256.Create(shift * Share);
        foreach (ref Vector256<float> values in Vectors(row))
        {
            Vector256<float> x =
                Vector256.MinNative(Vector256.MaxNative((values * (factor * Share)) + shifts, floor), default);
            Vector256<float> power = one + (x * (one + (x * 0.5f * (one + (x * (1f / 3) * (one + (x * 0.25f)))))));
            power *= power;
            power *= power;
            power *= power;
            power *= power;
            values = power * power;
        }
    }

    /// <summary>Where values less prices is greatest, and by how much it leads the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (int Index, float Lead) BestOffer(Span<float> values, Span<float> prices)
    {
        Span<Vector256<float>> worth = Vectors(values), cost = Vectors(prices)[..worth.Length];
        Vector256<float> best = Vector256.Create(float.MinValue), second = best;
        Vector256<int> where = default;
        for (int k = 0; k < worth.Length; k++)
        {
            Vector256<float> offers = worth[k] - cost[k];
            where =
                Vector256.ConditionalSelect(Vector256.GreaterThan(offers, best).AsInt32(), Vector256.Create(k), where);
            second = Vector256.MaxNative(second, Vector256.MinNative(best, offers));
            best = Vector256.MaxNative(best, offers);
        }

        float most = Fold(best);
        int lane = Vector256.IndexOf(best, most);
        float next = Fold(Vector256.MaxNative(second, best.WithElement(lane, float.MinValue)));
        return ((where[lane] * Width) + lane, most - next);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Fold(Vector256<float> values)
    {
        Vector128<float> half = Vector128.MaxNative(values.GetLower(), values.GetUpper());
        return float.MaxNative(float.MaxNative(half[0], half[1]), float.MaxNative(half[2], half[3]));
    }

    /// <summary>The library's sum rounds differently from one processor to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float SumInOrder(Vector256<float> lanes) =>
        lanes[0] + lanes[1] + lanes[2] + lanes[3] + lanes[4] + lanes[5] + lanes[6] + lanes[7];
}
