using QapSharp.Search;

namespace QapSharp.Tests.Search.Starts;

public class PercolationTests
{
    [Fact]
    public void PercolationMatchesASparseGraphWithItsNoisyCopy()
    {
        (Problem problem, int[] truth) = Motifs.NoisyCopy(1000, degree: 10, kept: 0.98);
        SearchContext context = Inner.Context(problem);

        Assert.Equal(problem.Cost(truth), problem.Cost(Inner.Places(context, context.Percolation, work: 1e8)));
    }

    [Theory]
    [InlineData(10, true)]
    [InlineData(100, false)]
    public void ARoundOfPercolationIsQuickUnlessThePartnersAreMany(int degree, bool isQuick)
    {
        SearchContext context = Inner.Context(Motifs.NoisyCopy(1500, degree, kept: 0.9).Problem);

        Assert.Equal(isQuick, context.Percolation.HasQuickRounds);
    }
}
