namespace QapSharp.Tables;

/// <summary>Tells whether a cell is the sum of others.</summary>
internal static class Sums
{
    // Programs add in binary, and print about 16 digits.
    private const decimal RelativeNoise = 1e-12m;

    public static bool Holds(NumberReader numbers, Cell total, IEnumerable<Cell> terms)
    {
        if (total.Facts is { IsSum: true })
        {
            return true;
        }

        if (numbers.Peek(total) is not { } stated)
        {
            return false;
        }

        (decimal sum, decimal slack) = (0, Rounding(stated));
        foreach (Cell cell in terms)
        {
            if (numbers.Peek(cell) is not { } term)
            {
                return false;
            }

            sum += term;
            slack += Rounding(term);
        }

        // Rounding explains a difference in the last digits, and never one of a hundredth of the sum.
        decimal size = Math.Abs(sum);
        return Math.Abs(stated - sum) <= Math.Min(slack, size / 100) + (RelativeNoise * size);
    }

    /// <summary>Half of the last decimal that is shown.</summary>
    private static decimal Rounding(decimal value) =>
        value.Scale == 0 ? 0 : new decimal(1, 0, 0, isNegative: false, value.Scale) / 2;
}
