using System.Globalization;
using System.Numerics;

namespace QapSharp.Model;

/// <summary>Conversions between decimals, whole counts of units, and text.</summary>
internal static class Decimals
{
    private const int MaxScale = Matrix.MaxScale;

    private static readonly decimal[] Powers = MakePowers();

    public static decimal PowerOfTen(int exponent) => Powers[exponent];

    public static decimal FromUnits(long units, int scale)
    {
        ulong magnitude = (ulong)Math.Abs(units);
        return new decimal((int)magnitude, (int)(magnitude >> 32), 0, units < 0, (byte)scale);
    }

    /// <summary>Exact wherever a decimal's 28 digits can hold the value, and rounded once otherwise.</summary>
    public static decimal FromUnits(BigInteger units, int scale)
    {
        BigInteger magnitude = BigInteger.Abs(units);
        int dropped = Math.Max(0, scale - MaxScale);
        BigInteger kept;
        while ((kept = Shorten(magnitude, dropped)).GetBitLength() > 96)
        {
            dropped++;
        }

        return Trim((decimal)kept * FromUnits(units.Sign, scale - dropped));
    }

    /// <summary>The same value without trailing zeros.</summary>
    public static decimal Trim(decimal value) => value == 0 ? 0 : value / 1.0000000000000000000000000000m;

    /// <summary>Plain digits in any locale: no exponent, no group separators.</summary>
    public static string Format(decimal value) => Trim(value).ToString(CultureInfo.InvariantCulture);

    public static bool TryParse(ReadOnlySpan<char> text, out decimal value) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    private static BigInteger Shorten(BigInteger magnitude, int digits)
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
