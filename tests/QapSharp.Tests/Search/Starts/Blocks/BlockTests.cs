using QapSharp.Generators;
using QapSharp.Moves;
using QapSharp.Search;
using QapSharp.Search.Starts;

namespace QapSharp.Tests.Search.Starts;

public class BlockTests
{
    [Fact]
    public void BlocksAreFoundThroughNoise()
    {
        (ProblemMatrix matrix, int[] blockOf) = Motifs.Blocks(count: 5, size: 12, seed: 1);
        Side side = Inner.Instance(new Problem(matrix, matrix)).Items;

        int[][] blocks = BlockSide.Find(side, poll: () => { }).Blocks;

        Assert.True(BlockSide.MayHaveBlocks(side));
        Assert.Equal(5, blocks.Length);
        Assert.All(blocks, block => Assert.Single(block.Select(index => blockOf[index]).Distinct()));
    }

    [Fact]
    public void BlocksAreFoundBesideASpareLocationAndAFewOddEntries()
    {
        (ProblemMatrix exact, int[] blockOf) = Motifs.Blocks(count: 5, size: 12, seed: 1);
        var odd = ProblemMatrix.FromFunction(
            61, 61, (k, l) => k == l ? 0 : k == 60 || l == 60 || k + l == 9 ? 400 : exact[k, l]);

        int[][] blocks = BlockSide.Find(Inner.Instance(new Problem(exact, odd)).Items, poll: () => { }).Blocks;

        Assert.Equal(5, blocks.Length);
        Assert.All(blocks, block => Assert.Single(block.Select(index => blockOf[index]).Distinct()));
    }

    [Fact]
    public void AProblemWithoutBlocksGetsNoSuchStart() =>
        Assert.Null(BlockStart.Find(Inner.Context(Generator.Uniform(72, seed: 1)), Pipeline.StartAndImprove));

    [Fact]
    public void TheStartPairsWholeBlocks()
    {
        (ProblemMatrix flows, int[] ofFacility) = Motifs.Blocks(count: 3, size: 28, seed: 1);
        (ProblemMatrix distances, int[] ofLocation) = Motifs.Blocks(count: 3, size: 28, seed: 2);
        SearchContext context = Inner.Context(new Problem(flows, distances));

        int[] places = Inner.Places(context, BlockStart.Find(context, Pipeline.StartAndImprove));

        Assert.Equal(
            3, places.Select((place, facility) => (ofFacility[facility], ofLocation[place])).Distinct().Count());
    }

    [Fact]
    public void AClusteredInstanceOfTaillardEndsWithinOnePercent()
    {
        Problem problem = Qaplib.ReadProblem(Places.Instance("taillard-e/tai125e01.dat"));

        Assert.InRange(Solver.Solve(problem, SolverTests.Options(Algorithm.Auto, 100_000)).Cost, 35426, 35780);
    }
}
