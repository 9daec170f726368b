using System.Globalization;
using QapSharp.Common;

namespace QapSharp.Shapes;

/// <summary>Measures without the noise of binary fractions.</summary>
internal static class Digits
{
    public static double Tidy(double value) => double.Parse(Exact(value), CultureInfo.InvariantCulture);

    /// <summary>For files.</summary>
    public static string Exact(double value) => (value + 0).ToString("G12", CultureInfo.InvariantCulture);

    /// <summary>For people.</summary>
    public static string Show(double value) => Decimals.Rounded(value);
}
