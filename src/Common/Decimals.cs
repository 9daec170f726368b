using System.Globalization;
using Microsoft.CodeAnalysis;

namespace QapSharp.Common;

/// <summary>Decimals as text, alike in every locale, and as whole units of 10^-places.</summary>
[Embedded]
internal static class Decimals
{
    /// <summary>The greatest magnitude of a value in a problem.</summary>
    public const long MaxValue = 1_000_000_000_000_000_000;

    /// <summary>The same value without trailing zeros.</summary>
    public static decimal Trim(decimal value) => value == 0 ? 0 : value / 1.0000000000000000000000000000m;

    /// <summary>Plain digits: no exponent, no group separators.</summary>
    public static string Format(decimal value) => Trim(value).ToString(CultureInfo.InvariantCulture);

    /// <summary>For people: four significant digits, or every whole one, with commas between the thousands.</summary>
    public static string Rounded(double value)
    {
        const int Digits = 4, MostDecimals = 28;
        int decimals =
            value == 0 ? 0 : Math.Clamp(Digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(value))), 0, MostDecimals);
        return value.ToString($"#,0.{new string('#', decimals)}", CultureInfo.InvariantCulture);
    }

    public static bool TryParse(ReadOnlySpan<char> text, out decimal value) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    public static decimal FromUnits(long units, int places)
    {
        ulong magnitude = (ulong)Math.Abs(units);
        return new decimal((int)magnitude, (int)(magnitude >> 32), 0, units < 0, (byte)places);
    }

    /// <summary>For a value that has no more than these decimal places.</summary>
    public static long ToUnits(decimal value, int places)
    {
        // Adding a 0 that is written with the places writes the value with them too.
        decimal written = value.Scale == places ? value : Trim(value) + FromUnits(0, places);
        Span<int> words = [0, 0, 0, 0];
        decimal.GetBits(written, words);
        long magnitude = ((long)words[1] << 32) | (uint)words[0];
        return decimal.IsNegative(written) ? -magnitude : magnitude;
    }
}
