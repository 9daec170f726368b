using System.Numerics;
using System.Runtime.CompilerServices;
using QapSharp.Common;

namespace QapSharp.Model;

/// <summary>Values are held as whole counts of a unit of 10^-scale, so that sums and products are exact.</summary>
internal static class Units
{
    /// <summary>The greatest magnitude of a value, and of its count of units.</summary>
    public const long Max = Decimals.MaxValue;

    public const int MaxScale = 28;

    private const int MaxDigits = 18;
    private const int DecimalBits = 96;

    private static readonly decimal[] Powers = MakePowers();
    private static readonly ulong[] WholePowers = Array.ConvertAll(Powers[..(MaxDigits + 1)], decimal.ToUInt64);

    public static decimal PowerOfTen(int exponent) => Powers[exponent];

    public static decimal InRange(decimal value) => Math.Abs(value) <= Max
        ? value
        : throw new InvalidInputException(
            $"{Decimals.Format(value)} is past the limit of 10^18 on a value. Use a larger unit.");

    /// <summary>
    /// The quick case, in whole numbers: a value that needs no rounding at this scale, and is in range.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryCount(decimal value, int scale, out long units)
    {
        units = 0;
        int zerosToAdd = scale - value.Scale;
        if (zerosToAdd is < 0 or > MaxDigits)
        {
            return false;
        }

        Span<int> words = [0, 0, 0, 0];
        decimal.GetBits(value, words);
        ulong digits = ((ulong)(uint)words[1] << 32) | (uint)words[0];
        if (words[2] != 0 || digits > WholePowers[MaxDigits - zerosToAdd])
        {
            return false;
        }

        long magnitude = (long)(digits * WholePowers[zerosToAdd]);
        units = decimal.IsNegative(value) ? -magnitude : magnitude;
        return true;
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

        return Decimals.Trim((decimal)kept * Decimals.FromUnits(units.Sign, scale - dropped));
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
