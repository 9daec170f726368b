using System.Numerics;
using System.Runtime.CompilerServices;
using QapSharp.Common;

namespace QapSharp.Model;

/// <summary>Values are held as whole counts of a unit of 10^-scale, so that sums and products are exact.</summary>
internal static class Units
{
    /// <summary>The greatest magnitude of a value, and of its count of units.</summary>
    public const long Max = 1_000_000_000_000_000_000;

    public const int MaxScale = 28;

    private const int DecimalBits = 96;

    private static readonly decimal[] Powers = MakePowers();

    public static decimal PowerOfTen(int exponent) => Powers[exponent];

    public static decimal InRange(decimal value) => Math.Abs(value) <= Max
        ? value
        : throw new InvalidInputException(
            $"{Decimals.Format(value)} is past the limit of 10^18 on a value. Use a larger unit.");

    /// <summary>The quick case: a value in range that is written with just this many decimals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryCount(decimal value, int scale, out long units)
    {
        Span<int> words = [0, 0, 0, 0];
        decimal.GetBits(value, words);
        ulong magnitude = ((ulong)(uint)words[1] << 32) | (uint)words[0];
        units = decimal.IsNegative(value) ? -(long)magnitude : (long)magnitude;
        return value.Scale == scale && words[2] == 0 && magnitude <= Max;
    }

    public static decimal ToDecimal(long units, int scale)
    {
        ulong magnitude = (ulong)Math.Abs(units);
        return new decimal((int)magnitude, (int)(magnitude >> 32), 0, units < 0, (byte)scale);
    }

    /// <summary>Exact wherever a decimal's 28 digits can hold the value, and rounded once otherwise.</summary>
    public static decimal ToDecimal(BigInteger units, int scale)
    {
        BigInteger magnitude = BigInteger.Abs(units);
        int dropped = Math.Max(0, scale - MaxScale);
        BigInteger kept = WithoutLastDigits(magnitude, dropped);
        while (kept.GetBitLength() > DecimalBits)
        {
            kept = WithoutLastDigits(magnitude, ++dropped);
        }

        return Decimals.Trim((decimal)kept * ToDecimal(units.Sign, scale - dropped));
    }

    private static BigInteger WithoutLastDigits(BigInteger magnitude, int digits)
    {
        BigInteger divisor = BigInteger.Pow(10, digits);
        return (magnitude + (divisor / 2)) / divisor;
    }

    private static decimal[] MakePowers()
    {
        var powers = new decimal[MaxScale + 1];
        powers[0] = 1;
        for (int exponent = 1; exponent <= MaxScale; exponent++)
        {
            powers[exponent] = powers[exponent - 1] * 10;
        }

        return powers;
    }
}
