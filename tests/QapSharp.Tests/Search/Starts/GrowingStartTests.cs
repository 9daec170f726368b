using QapSharp.Generators;
using QapSharp.Search;
using QapSharp.Search.Starts;

namespace QapSharp.Tests.Search.Starts;

/// <summary>The starts that spread outward from a few placements.</summary>
public class GrowingStartTests
{
    [Fact]
    public void GrowthLaysAShuffledGridOnItsGrid()
    {
        (Problem problem, int[] optimum) = Generator.Planted(42, 9, seed: 3);
        SearchContext context = Inner.Context(problem);

        Assert.Equal(problem.Cost(optimum), problem.Cost(Inner.Places(context, new GrowthStart(context), work: 1e8)));
    }

    [Fact]
    public void PercolationMatchesASparseGraphWithItsNoisyCopy()
    {
        (Problem problem, int[] truth) = Shapes.NoisyCopy(1000, degree: 10, kept: 0.98);
        SearchContext context = Inner.Context(problem);

        Assert.Equal(problem.Cost(truth), problem.Cost(Inner.Places(context, context.Percolation, work: 1e8)));
    }

    [Theory]
    [InlineData(10, true)]
    [InlineData(100, false)]
    public void ARoundOfPercolationIsQuickUnlessThePartnersAreMany(int degree, bool isQuick)
    {
        SearchContext context = Inner.Context(Shapes.NoisyCopy(1500, degree, kept: 0.9).Problem);

        Assert.Equal(isQuick, context.Percolation.HasQuickRounds);
    }
}
