using QapSharp.Moves.Kernels;

namespace QapSharp.Search.Starts;

/// <summary>
/// Bertsekas's auction for the linear assignment of highest worth, to within a small share of the spread of the values.
/// A bid is one pass over a row, which is all vector code.
/// </summary>
internal static class Auction
{
    private const float FirstStep = 0.1f, LastStep = 2e-4f, Shrinking = 6;
    private const int Nobody = -1;

    /// <summary>
    /// The column of each row. Values must lie within <paramref name="spread"/> of 0, or be far below to bar a pair.
    /// </summary>
    public static int[] Assign(FloatSquare worth, float spread)
    {
        int n = worth.Size;
        var prices = new float[worth.Length];
        prices.AsSpan(n).Fill(float.MaxValue / 4);
        int[] columnOf = new int[n], rowOf = new int[n];
        spread = Math.Max(spread, 1e-30f);
        for (float step = FirstStep; step > LastStep; step /= Shrinking)
        {
            Array.Fill(rowOf, Nobody);
            for (int first = 0; first < n; first++)
            {
                for (int bidder = first; bidder != Nobody;)
                {
                    (int column, float lead) = FloatRows.BestOffer(worth[bidder], prices);

                    // A row with one column left would bid so high that floats lost the step.
                    float raised = prices[column] + Math.Min(lead, spread) + (step * spread);
                    prices[column] = Math.Max(raised, float.BitIncrement(prices[column]));
                    columnOf[bidder] = column;
                    (rowOf[column], bidder) = (bidder, rowOf[column]);
                }
            }
        }

        return columnOf;
    }
}
