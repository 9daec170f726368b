using Microsoft.CodeAnalysis;

namespace QapSharp.Common;

/// <summary>Whole numbers in options, which may also be written as 1e6.</summary>
[Embedded]
internal static class WholeNumbers
{
    public static long? Parse(string text, long least, long most) =>
        Decimals.TryParse(text, out decimal value) && decimal.IsInteger(value) && value >= least && value <= most
            ? (long)value
            : null;

    public static string Describe(long least, long most) =>
        most < long.MaxValue ? $"a whole number from {least} to {most}"
        : least > long.MinValue ? $"a whole number, {least} or more"
        : "a whole number that fits in 64 bits";
}
