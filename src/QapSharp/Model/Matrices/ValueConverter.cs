using System.Numerics;
using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace QapSharp.Model;

/// <summary>Turns a caller's numbers into decimals, and names the cell of one that cannot be held.</summary>
internal sealed class ValueConverter<T>(string what)
    where T : INumber<T>
{
    // A decimal ends at 10^-28, so it holds 15 digits from here up.
    private const double LeastWithAllDigits = 1e-13;

    // Past the limit on a value by more than rounding, and well within a long.
    private const double SurelyTooLarge = 2.0 * Units.Max;

    private double largest;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public decimal ToDecimal(T value, int row, int column)
    {
        decimal converted = value is decimal exact ? exact : Convert(value, row, column);
        return Math.Abs(converted) <= Units.Max ? converted : throw PastTheLimit(value, row, column);
    }

    /// <summary>Small values may vanish beside large ones, but not a whole matrix.</summary>
    public void CheckThatDigitsWereKept()
    {
        if (largest is > 0 and < LeastWithAllDigits)
        {
            throw new InvalidInputException(
                $"The {what} are all below 10^-13, so they would lose digits. Scale them up.");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private decimal Convert(T value, int row, int column)
    {
        if (!T.IsFinite(value))
        {
            throw Refuse(value, row, column, "which is not a finite number");
        }

        double magnitude = Math.Abs(double.CreateSaturating(value));
        if (magnitude > SurelyTooLarge)
        {
            throw PastTheLimit(value, row, column);
        }

        largest = Math.Max(largest, magnitude);

        // The conversion of a double rounds to 15 digits, which would alter a large whole number.
        return T.IsInteger(value) ? long.CreateTruncating(value) : decimal.CreateTruncating(value);
    }

    private InvalidInputException PastTheLimit(T value, int row, int column) =>
        Refuse(value, row, column, "which is past the limit of 10^18 on a value. Use a larger unit");

    private InvalidInputException Refuse(T value, int row, int column, string cause) =>
        new(Invariant($"The {what} have {value} at [{row}, {column}], {cause}."));
}
