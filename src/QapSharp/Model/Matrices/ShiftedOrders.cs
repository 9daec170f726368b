namespace QapSharp.Model;

/// <summary>
/// Finds points that are near each other, by sorting them along Z-shaped curves. A curve parts some near points at its
/// seams, so there are several, each with its seams elsewhere.
/// </summary>
internal sealed class ShiftedOrders
{
    private const int Curves = 3, Reach = 3, BitsPerKey = 60;

    private readonly (int[] Order, int[] Rank)[] curves = new (int[], int[])[Curves];

    public ShiftedOrders(Axis[] axes)
    {
        double[] lows = Array.ConvertAll(axes, axis => axis.Coordinates.Min());
        double extent = Math.Max(double.Epsilon, axes.Select((axis, k) => axis.Coordinates.Max() - lows[k]).Max());
        for (int curve = 0; curve < Curves; curve++)
        {
            var keys = new long[axes[0].Coordinates.Length];
            for (int k = 0; k < axes.Length; k++)
            {
                for (int point = 0; point < keys.Length; point++)
                {
                    double share = ((axes[k].Coordinates[point] - lows[k]) / extent) + ((double)curve / Curves);
                    keys[point] |= Spread((long)(share / 2 * (1L << (BitsPerKey / axes.Length))), axes.Length) << k;
                }
            }

            int[] order = Permutations.Identity(keys.Length);
            Array.Sort(keys, order);
            curves[curve] = (order, Permutations.Inverse(order));
        }
    }

    public int[] Around(int point)
    {
        List<int> around = [];
        foreach ((int[] order, int[] rank) in curves)
        {
            for (int k = Math.Max(0, rank[point] - Reach); k <= Math.Min(order.Length - 1, rank[point] + Reach); k++)
            {
                if (order[k] != point && !around.Contains(order[k]))
                {
                    around.Add(order[k]);
                }
            }
        }

        return [.. around];
    }

    private static long Spread(long value, int stride)
    {
        long spread = 0;
        for (int bit = 0; bit < BitsPerKey / stride; bit++)
        {
            spread |= ((value >> bit) & 1) << (bit * stride);
        }

        return spread;
    }
}
