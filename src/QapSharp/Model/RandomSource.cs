using System.Numerics;
using System.Runtime.CompilerServices;
using QapSharp.Common;
using QapSharp.Model;

namespace QapSharp;

/// <summary>
/// A seeded xoshiro256** generator. Unlike <see cref="Random"/>, its sequence is fixed for every platform and runtime,
/// so that experiments repeat. One thread at a time may use it.
/// </summary>
public sealed class RandomSource
{
    private ulong s0, s1, s2, s3;

    /// <summary>Starts the sequence that belongs to <paramref name="seed"/>.</summary>
    public RandomSource(long seed)
    {
        s0 = SplitMix.Mix((ulong)seed);
        s1 = SplitMix.Mix(s0);
        s2 = SplitMix.Mix(s1);
        s3 = SplitMix.Mix(s2);
    }

    /// <summary>A whole number from 0 up to, but not including, <paramref name="bound"/>, which must be positive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(int bound) => (int)Math.BigMul(NextBits(), (ulong)bound, out _);

    /// <summary>A number from 0 up to, but not including, 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextDouble() => (long)(NextBits() >> 11) * (1.0 / (1L << 53));

    /// <summary>The numbers from 0 to <paramref name="count"/> − 1, in random order.</summary>
    public int[] Permutation(int count)
    {
        int[] permutation = Permutations.Identity(count);
        Shuffle(permutation);
        return permutation;
    }

    internal void Shuffle(Span<int> values)
    {
        for (int i = values.Length - 1; i > 0; i--)
        {
            int j = Next(i + 1);
            (values[i], values[j]) = (values[j], values[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong NextBits()
    {
        ulong result = BitOperations.RotateLeft(s1 * 5, 7) * 9;
        ulong shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = BitOperations.RotateLeft(s3, 45);
        return result;
    }
}
