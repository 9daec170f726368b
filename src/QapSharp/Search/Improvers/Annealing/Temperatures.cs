using System.Runtime.CompilerServices;
using QapSharp.Moves;

namespace QapSharp.Search.Improvers;

/// <summary>The range in which annealing does its work, read off the uphill swaps of a local minimum.</summary>
internal sealed record Temperatures(double Hot, double Cold) : ICalibration
{
    private const double HotSwapsPerSize = 1, ColdSwapsPerSize = 0.05;
    private const int BucketsPerDoubling = 8, MostRows = 256;

    /// <summary>The temperature at a heat from 0, cold, to 1, hot, on a logarithmic scale.</summary>
    public double At(double heat) => Cold * Math.Pow(Hot / Cold, heat);

    /// <summary>On a logarithmic scale.</summary>
    public ICalibration Blend(ICalibration other, double share)
    {
        (double hot, double cold) = (Temperatures)other;
        return new Temperatures(Hot * Math.Pow(hot / Hot, share), Cold * Math.Pow(cold / Cold, share));
    }

    /// <summary>Finds where a sweep over all pairs would accept a given number of uphill swaps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Temperatures Measure(Field field, SwapFilter? filter)
    {
        int[] p = field.Permutation;
        int step = 1 + (p.Length / MostRows), movable = 0;
        var counts = new double[64 * BucketsPerDoubling];
        for (int u = 0; u < p.Length; u += step)
        {
            bool moves = false;
            for ((int v, int to) = field.Partners(u); v < to; v++)
            {
                if (v != u && filter?.Blocks(u, v, p[u], p[v]) != true && field.Delta(u, v) is > 0 and long delta)
                {
                    counts[(int)(Math.Log2(delta) * BucketsPerDoubling)] += step / 2.0;
                    moves = true;
                }
            }

            movable += moves ? step : 0;
        }

        double size = Math.Min(movable, counts.Sum() / 2);
        return size == 0 ? new(1, 1) : new(Accepting(counts, HotSwapsPerSize * size), Accepting(counts, ColdSwapsPerSize * size));
    }

    private static double Accepting(double[] counts, double swaps)
    {
        double low = -8, high = 72;
        for (int step = 0; step < 12; step++)
        {
            double middle = (low + high) / 2, accepted = 0;
            for (int bucket = 0; bucket < counts.Length; bucket++)
            {
                accepted += counts[bucket] == 0 ? 0 : counts[bucket] * Math.Exp(-double.Exp2(((bucket + 0.5) / BucketsPerDoubling) - middle));
            }

            (low, high) = accepted < swaps ? (middle, high) : (low, middle);
        }

        return double.Exp2(high);
    }
}
