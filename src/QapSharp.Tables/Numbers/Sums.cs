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

    /// <summary>A list's rows, without a last one that is called a total and adds up the values above it.</summary>
    public static List<Row> WithoutATotal(
        Header list, int names, int values, NumberReader numbers, List<Diagnostic> notes)
    {
        if (list.Body is not [_, .., Row last]
            || !Titles.Is(last[names].Text, Titles.Total)
            || !Holds(numbers, last[values], list.CellsOf(values).SkipLast(1)))
        {
            return list.Body;
        }

        notes.Add(list.Sheet.Say(last.At(names), "the last row was left out as a total."));
        return list.Body[..^1];
    }
}
