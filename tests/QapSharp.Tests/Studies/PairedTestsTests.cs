using QapSharp.Studies;

namespace QapSharp.Tests.Studies;

/// <summary>The expected values come from SciPy, or from enumerating every choice of signs.</summary>
public class PairedTestsTests
{
    private static readonly double[] Plain = [1.2, -0.4, 2.5, 0.7, 3.1, -1.1, 0.9, 1.8, 2.2, 0.3];

    [Fact]
    public void StudentMatchesSciPy()
    {
        PairedResult result = PairedTests.Student(Plain);
        Assert.Equal(1.12, result.Estimate, 10);
        Assert.Equal(0.0247763008, result.P.Value, 8);
        Assert.Equal(0.1783096225, result.Interval.Value.Low, 6);
        Assert.Equal(2.0616903775, result.Interval.Value.High, 6);
    }

    [Fact]
    public void WilcoxonMatchesSciPy()
    {
        Assert.Equal(new PairedResult(10, 1.05, (0.15, 2.15), 0.037109375), PairedTests.Wilcoxon(Plain));
        PairedResult large = PairedTests.Wilcoxon([.. Enumerable.Range(0, 300).Select(i => (i * 37 % 23) - 10.0)]);
        Assert.Equal(287, large.Pairs);
        Assert.Equal(0.0142973365, large.P.Value, 8);
    }

    [Fact]
    public void WilcoxonIsExactWithTiesAndZeros()
    {
        var random = new Random(1);
        for (int round = 0; round < 30; round++)
        {
            double[] all = [.. Enumerable.Range(0, 12).Select(_ => random.Next(-3, 5) / 10.0)], kept = [.. all.Where(d => d != 0)];
            double[] ranks = [.. kept.Select(d => kept.Count(e => Math.Abs(e) < Math.Abs(d)) + ((kept.Count(e => Math.Abs(e) == Math.Abs(d)) + 1) / 2.0))];
            double observed = Math.Abs(ranks.Select((rank, i) => rank * Math.Sign(kept[i])).Sum());
            int asExtreme = Enumerable.Range(0, 1 << kept.Length).Count(signs => Math.Abs(ranks.Select((rank, i) => ((signs >> i) & 1) == 0 ? rank : -rank).Sum()) >= observed);
            Assert.Equal(asExtreme / Math.Pow(2, kept.Length), PairedTests.Wilcoxon(all).P.Value, 12);
        }
    }

    [Fact]
    public void NoVarianceAndTooFewPairsGiveNoNaN()
    {
        Assert.Equal(new PairedResult(3, 0, (0, 0), 1), PairedTests.Student([0, 0, 0]));
        Assert.Equal(new PairedResult(3, 2, (2, 2), 0), PairedTests.Student([2, 2, 2]));
        Assert.Equal(new PairedResult(1, 2, null, null), PairedTests.Student([2]));
        Assert.Equal(new PairedResult(0, 0, null, 1), PairedTests.Wilcoxon([0, 0]));
        Assert.Equal(new PairedResult(3, 2, null, 0.25), PairedTests.Wilcoxon([2, 2, 2]));
    }
}
