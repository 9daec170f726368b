using System.Globalization;
using Microsoft.CodeAnalysis;

namespace QapSharp.Common;

/// <summary>Decimals as text, alike in every locale.</summary>
[Embedded]
internal static class Decimals
{
    /// <summary>The same value without trailing zeros.</summary>
    public static decimal Trim(decimal value) => value == 0 ? 0 : value / 1.0000000000000000000000000000m;

    /// <summary>Plain digits: no exponent, no group separators.</summary>
    public static string Format(decimal value) => Trim(value).ToString(CultureInfo.InvariantCulture);

    public static bool TryParse(ReadOnlySpan<char> text, out decimal value) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
}
