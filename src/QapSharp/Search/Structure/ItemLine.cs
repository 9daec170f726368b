using QapSharp.Model;
using QapSharp.Moves;

namespace QapSharp.Search.Structure;

/// <summary>
/// The items in their order along a line or round a ring, where that order tells most of their distances. A corridor
/// with several items abreast has one too.
/// </summary>
internal sealed record ItemLine(int[] Order, bool IsRing)
{
    private const int SampledPairs = 400;
    private const double LeastCorrelation = 0.95, CorrelationWhenEven = 0.995;

    // Steps count as even while they differ from their mean by this share of it, on average.
    private const double MostUnevenness = 0.1;

    /// <summary>Whether the items stand in single file at even steps, so that the order tells all.</summary>
    public bool IsEven { get; private init; }

    /// <summary>Null if the items lie along none. It reads a few rows of their distances.</summary>
    public static ItemLine? Find(Side distances, Action poll)
    {
        poll();
        ItemLine line = Straight(distances);
        double fit = line.CorrelationWith(distances);
        poll();
        if (fit < CorrelationWhenEven && Round(distances) is var ring && ring.CorrelationWith(distances) > fit)
        {
            (line, fit) = (ring, ring.CorrelationWith(distances));
        }

        return fit < LeastCorrelation
            ? null
            : line with { IsEven = fit >= CorrelationWhenEven && line.HasEvenSteps(distances) };
    }

    /// <summary>Puts the positions on the items in this order.</summary>
    public int[] ToLayout(int[] positions)
    {
        var layout = new int[positions.Length];
        for (int rank = 0; rank < positions.Length; rank++)
        {
            layout[positions[rank]] = Order[rank];
        }

        return layout;
    }

    public int[] ToPositions(int[] layout)
    {
        int[] holder = Permutations.Inverse(layout);
        return Array.ConvertAll(Order, item => holder[item]);
    }

    /// <summary>The ends are the item farthest from any one, and the item farthest from that.</summary>
    private static ItemLine Straight(Side distances)
    {
        long[] fromFirst = RowOf(distances, Farthest(RowOf(distances, 0)));
        int last = Farthest(fromFirst);
        long[] fromLast = RowOf(distances, last);
        int[] rough = SortedBy(distances.Size, item => fromFirst[item] - fromLast[item]);
        return new ItemLine(Straightened(rough, distances), IsRing: false);
    }

    /// <summary>The distances from a quarter of the way round tell the two halves apart.</summary>
    private static ItemLine Round(Side distances)
    {
        long[] fromFirst = RowOf(distances, 0), fromOpposite = RowOf(distances, Farthest(fromFirst));
        int quarter = Enumerable.Range(0, distances.Size).MinBy(item => Math.Abs(fromFirst[item] - fromOpposite[item]));
        long[] fromQuarter = RowOf(distances, quarter), fromThreeQuarters = RowOf(distances, Farthest(fromQuarter));
        double Angle(int item) =>
            Math.Atan2(fromThreeQuarters[item] - fromQuarter[item], fromOpposite[item] - fromFirst[item]);
        return new ItemLine(Straightened(SortedBy(distances.Size, Angle), distances), IsRing: true);
    }

    /// <summary>Errors in far distances blur the order, so each item takes the nearest of the next few.</summary>
    private static int[] Straightened(int[] order, Side distances)
    {
        const int Ahead = 32;
        const double Clearly = 0.75;
        for (int rank = 1; rank < order.Length && distances.Formula is null; rank++)
        {
            int nearest = rank;
            for (int later = rank + 1; later < Math.Min(order.Length, rank + Ahead); later++)
            {
                long soFar = distances[order[rank - 1], order[nearest]];
                nearest = distances[order[rank - 1], order[later]] < Clearly * soFar ? later : nearest;
            }

            int item = order[nearest];
            Array.Copy(order, rank, order, rank + 1, nearest - rank);
            order[rank] = item;
        }

        return order;
    }

    private static long[] RowOf(Side distances, int item)
    {
        var row = new long[distances.Size];
        distances.ReadRow(item, row);
        row[item] = 0;
        return row;
    }

    private static int Farthest(long[] row) => Array.IndexOf(row, row.Max());

    private static int[] SortedBy(int count, Func<int, double> key)
    {
        int[] items = Permutations.Identity(count);
        Array.Sort(Array.ConvertAll(items, item => key(item)), items);
        return items;
    }

    private double CorrelationWith(Side distances)
    {
        var random = new RandomSource(0);
        var correlation = default(Correlation);
        for (int pair = 0; pair < SampledPairs; pair++)
        {
            (int first, int second) = (random.Next(Order.Length), random.Next(Order.Length));
            int steps = Math.Abs(first - second);
            long distance = steps == 0 ? 0 : distances[Order[first], Order[second]];
            correlation.Add(IsRing ? Math.Min(steps, Order.Length - steps) : steps, distance);
        }

        return correlation.Value;
    }

    private bool HasEvenSteps(Side distances)
    {
        double[] steps = [.. Order.Zip(Order.Skip(1), (item, next) => (double)distances[item, next])];
        double mean = steps.Average();
        return steps.Average(step => Math.Abs(step - mean)) <= MostUnevenness * mean;
    }
}
