using System.Runtime.CompilerServices;

namespace QapSharp.Search.Starts;

/// <summary>Orders points by halving them again and again across their widest axis, and can order a second cloud by the same cuts.</summary>
internal sealed class Bisection
{
    private readonly List<(int From, int Count, int Axis)> cuts = [];

    public Bisection(float[][] cloud, int[] order, int count)
    {
        var keys = new float[order.Length];
        for (var parts = new Queue<(int From, int Count)>([(0, count)]); parts.TryDequeue(out (int From, int Count) part);)
        {
            if (part.Count > 1)
            {
                int axis = WidestAxis(cloud, order.AsSpan(part.From, part.Count));
                cuts.Add((part.From, part.Count, axis));
                Sort(cloud[axis], order.AsSpan(part.From, part.Count), keys);
                int cut = WidestGap(keys.AsSpan(0, part.Count));
                parts.Enqueue((part.From, cut));
                parts.Enqueue((part.From + cut, part.Count - cut));
            }
        }
    }

    public void Follow(float[][] cloud, int[] order)
    {
        var keys = new float[order.Length];
        foreach ((int from, int count, int axis) in cuts)
        {
            Sort(cloud[axis], order.AsSpan(from, count), keys);
        }
    }

    /// <summary>A cut near the middle that falls between rows, since one through a row of equal values would split it by noise.</summary>
    private static int WidestGap(ReadOnlySpan<float> sorted)
    {
        int best = sorted.Length / 2;
        for (int cut = Math.Max(1, sorted.Length / 3); cut <= 2 * sorted.Length / 3; cut++)
        {
            best = sorted[cut] - sorted[cut - 1] > sorted[best] - sorted[best - 1] ? cut : best;
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int WidestAxis(float[][] cloud, Span<int> points)
    {
        (int widest, double most) = (0, -1);
        for (int axis = 0; axis < cloud.Length; axis++)
        {
            double sum = 0, squares = 0;
            foreach (int point in points)
            {
                (sum, squares) = (sum + cloud[axis][point], squares + ((double)cloud[axis][point] * cloud[axis][point]));
            }

            double spread = squares - (sum * sum / points.Length);
            (widest, most) = spread > most ? (axis, spread) : (widest, most);
        }

        return widest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sort(float[] coordinate, Span<int> points, float[] keys)
    {
        for (int k = 0; k < points.Length; k++)
        {
            keys[k] = coordinate[points[k]];
        }

        keys.AsSpan(0, points.Length).Sort(points);
    }
}
