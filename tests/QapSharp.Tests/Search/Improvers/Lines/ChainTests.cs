using QapSharp.Search;
using QapSharp.Search.Improvers;
using QapSharp.Search.Structure;

namespace QapSharp.Tests.Search.Improvers;

public class ChainTests
{
    private const int N = 120;

    [Theory]
    [InlineData(false, false, new[] { 0, 3, 4, 5, 1, 2, 6 })]
    [InlineData(true, false, new[] { 0, 3, 4, 5, 2, 1, 6 })]
    [InlineData(false, true, new[] { 0, 5, 4, 3, 1, 2, 6 })]
    public void AMoveTradesTwoStretches(bool turnsFirst, bool turnsSecond, int[] sources) => Assert.Equal(
        sources, Enumerable.Range(0, 7).Select(new ChainMove(1, 3, 6, turnsFirst, turnsSecond).SourceOf));

    [Fact]
    public void LongRingsAreAChainAndOnlyOneRingIsATour()
    {
        Chain Rings(int seats) => Chain.Of(Inner.Graph(
            N, Enumerable.Range(0, N).Select(seat => (seat, (seat / seats * seats) + ((seat + 1) % seats), 1))));

        Assert.All(Rings(30).Order.Chunk(30), ring => Assert.Single(ring.DistinctBy(seat => seat / 30)));
        Assert.Equal((false, true), (Rings(30).IsOneTour, Rings(N).IsOneTour));
        Assert.Null(Rings(4));
        Assert.Null(Chain.Of(Inner.Graph(N, Motifs.Stencil([10, 12], wraps: false))));
    }

    [Fact]
    public void ATourOfPointsOnAnEllipseFollowsIt()
    {
        var random = new Random(1);
        double[] angles = [.. Enumerable.Range(0, N).Select(_ => random.NextDouble() * Math.Tau).Order()];
        var points = ProblemMatrix.FromCoordinates(
            Sample.Table(N, 2, (k, axis) => (int)(axis == 0 ? 9e5 * Math.Cos(angles[k]) : 3e5 * Math.Sin(angles[k]))));
        (ProblemMatrix ring, int[] inOrder) = Motifs.Shuffled(N, Motifs.Stencil([N], wraps: true));
        var problem = new Problem(ring, points);
        SearchContext context = Inner.Context(problem);

        int[] places = Inner.Improve(context, ChainAnnealer.Recipe(context), new RandomSource(1).Permutation(N), 3e7);

        Assert.Equal(problem.Cost(inOrder), problem.Cost(places));
    }

    [Fact]
    public void UnevenOneWayLinksPlacementCostsAndPinsAreAllPricedRight()
    {
        var random = new Random(2);
        var problem = new Problem(
            ProblemMatrix.FromFunction(N - 5, N - 5, (i, j) => j == i + 1 ? random.Next(5, 9) : j == i + 2 ? 1 : 0),
            ProblemMatrix.FromFunction(N, N, (_, _) => random.Next(1, 99)),
            new()
            {
                PlacementCosts = ProblemMatrix.FromFunction(N - 5, N, (_, _) => random.Next(99)),
                Rules = [new(30, RuleKind.Pin, 30), new(70, RuleKind.Pin, 70)],
            });
        SearchContext context = Inner.Context(problem);
        int[] start = [.. Enumerable.Range(0, N - 5)];

        int[] places = Inner.Improve(context, ChainAnnealer.Recipe(context), start, 1e7);

        Assert.True(problem.Cost(places) < 0.8m * problem.Cost(start));
        Assert.Equal((30, 70), (places[30], places[70]));
    }
}
