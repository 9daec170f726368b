using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;

namespace QapSharp.Common;

/// <summary>A cheap hash of 64 bits. Run folders store its results, so it must never change.</summary>
[Embedded]
internal static class SplitMix
{
    private const ulong Golden = 0x9E3779B97F4A7C15;

    /// <summary>One step of SplitMix64.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong value)
    {
        value += Golden;
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }

    /// <summary>A seed for stream number <paramref name="stream"/> of a parent seed.</summary>
    public static long Derive(long seed, long stream) => (long)(Mix(Mix((ulong)seed) ^ (ulong)stream) >> 1);
}
