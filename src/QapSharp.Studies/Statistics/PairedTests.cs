using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace QapSharp.Studies;

/// <summary>A two-sided test of whether differences centre on 0, with a 95% interval. What too few pairs cannot give is null.</summary>
internal sealed record PairedResult(int Pairs, double Estimate, (double Low, double High)? Interval, double? P);

internal static class PairedTests
{
    public const double Significance = 0.05;

    private const int LargestExact = 200;

    /// <summary>Student's t-test of the mean. With no variance, p is 1 for a mean of 0, and 0 for any other.</summary>
    public static PairedResult Student(IReadOnlyList<double> differences)
    {
        int n = differences.Count;
        double mean = n == 0 ? 0 : differences.Mean();
        if (n < 2)
        {
            return new PairedResult(n, mean, null, null);
        }

        double error = differences.StandardDeviation() / Math.Sqrt(n), margin = error * StudentT.InvCDF(0, 1, n - 1, 1 - (Significance / 2));
        double p = error > 0 ? 2 * StudentT.CDF(0, 1, n - 1, -Math.Abs(mean / error)) : mean == 0 ? 1 : 0;
        return new PairedResult(n, mean, (mean - margin, mean + margin), p);
    }

    /// <summary>
    /// Wilcoxon's signed-rank test, with the Hodges–Lehmann estimate. Zero differences are dropped, and ties share their
    /// mean rank. It is exact up to 200 pairs, ties included, and uses the normal approximation beyond.
    /// </summary>
    public static PairedResult Wilcoxon(IReadOnlyList<double> differences)
    {
        // Rounding lets differences that are equal but for floating-point noise tie.
        double[] sorted = [.. differences.Select(difference => Math.Round(difference, 10)).Where(difference => difference != 0).Order()];
        int n = sorted.Length;
        if (n == 0)
        {
            return new PairedResult(0, 0, null, 1);
        }

        double[] ranks = sorted.Select(Math.Abs).Ranks(RankDefinition.Average);
        double positive = ranks.Where((_, i) => sorted[i] > 0).Sum();
        double p = Math.Min(1, 2 * RankSumDistribution(ranks)(Math.Min(positive, ranks.Sum() - positive)));

        Func<double, double> untied = RankSumDistribution([.. Enumerable.Range(1, n).Select(rank => (double)rank)]);
        long averages = (long)n * (n + 1) / 2, outside = (long)Math.Round(Bisect(-1, averages, sum => untied(Math.Floor(sum)) > Significance / 2));
        double estimate = (WalshAverage(sorted, (averages + 1) / 2) + WalshAverage(sorted, (averages / 2) + 1)) / 2;
        return new PairedResult(n, estimate, outside < 1 ? null : (WalshAverage(sorted, outside), WalshAverage(sorted, averages + 1 - outside)), p);
    }

    /// <summary>The chance that the ranks with a random positive sign sum to a given value or less.</summary>
    private static Func<double, double> RankSumDistribution(double[] ranks)
    {
        if (ranks.Length > LargestExact)
        {
            var normal = new Normal(ranks.Sum() / 2, Math.Sqrt(ranks.Sum(rank => rank * rank)) / 2);
            return sum => normal.CumulativeDistribution(sum + 0.5);
        }

        // Doubled, every mean rank is whole.
        var chances = new double[(int)Math.Round(2 * ranks.Sum()) + 1];
        chances[0] = 1;
        foreach (int doubled in ranks.Select(rank => (int)Math.Round(2 * rank)))
        {
            for (int sum = chances.Length - 1; sum >= 0; sum--)
            {
                chances[sum] = (chances[sum] + (sum >= doubled ? chances[sum - doubled] : 0)) / 2;
            }
        }

        return sum => chances.Take((int)Math.Round(2 * sum) + 1).Sum();
    }

    /// <summary>The k-th least of the means of all pairs i ≤ j, found without listing them.</summary>
    private static double WalshAverage(double[] sorted, long k) => Math.Round(Bisect(sorted[0] - 1, sorted[^1], value =>
    {
        long count = 0;
        for (int i = 0, j = sorted.Length - 1; i <= j;)
        {
            (count, i, j) = sorted[i] + sorted[j] <= 2 * value ? (count + j - i + 1, i + 1, j) : (count, i, j - 1);
        }

        return count >= k;
    }), 11);

    /// <summary>The least value above <paramref name="low"/> that is enough.</summary>
    private static double Bisect(double low, double high, Func<double, bool> isEnough)
    {
        for (int step = 0; step < 100; step++)
        {
            double middle = (low + high) / 2;
            (low, high) = isEnough(middle) ? (low, middle) : (middle, high);
        }

        return high;
    }
}
