using QapSharp.Moves;

namespace QapSharp.Search.Starts;

/// <summary>
/// Tells a layout that lays one graph on its near copy from one that only makes the best of two others.
/// </summary>
internal static class Likeness
{
    private const int SampledRows = 100;

    /// <summary>
    /// The correlation of the entries that a layout pairs, with its sign turned, so that a copy has 1.
    /// </summary>
    public static double Of(Instance instance, int[] layout)
    {
        int n = layout.Length;
        long[] ofPosition = new long[n], ofItem = new long[n];
        double count = 0, sumA = 0, sumB = 0, squaresA = 0, squaresB = 0, products = 0;
        for (int position = 0; position < n; position += 1 + (n / SampledRows))
        {
            instance.Positions.ReadRow(position, ofPosition);
            instance.Items.ReadRow(layout[position], ofItem);
            for (int other = 0; other < n; other++, count++)
            {
                (double a, double b) = (ofPosition[other], ofItem[layout[other]]);
                (sumA, sumB) = (sumA + a, sumB + b);
                (squaresA, squaresB) = (squaresA + (a * a), squaresB + (b * b));
                products += a * b;
            }
        }

        double spreads = (squaresA - (sumA * sumA / count)) * (squaresB - (sumB * sumB / count));
        return spreads > 0 ? ((sumA * sumB / count) - products) / Math.Sqrt(spreads) : 0;
    }
}
