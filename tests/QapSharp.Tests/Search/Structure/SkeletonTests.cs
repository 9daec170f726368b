using QapSharp.Generators;
using QapSharp.Search.Parameters;
using QapSharp.Search.Structure;

namespace QapSharp.Tests.Search.Structure;

public class SkeletonTests
{
    private static readonly Sample Mesh =
        new(Sample.Table(Motifs.Mesh(12, 12)), Sample.Table(ProblemMatrix.Grid(12, 12)));

    [Fact]
    public void TheHeavyFlowsAreKeptAndNoFaintOne()
    {
        Simplification simpler = Skeleton.OfHeavyEntries(Restated("faint flows"), SearchParameters.Default);

        Assert.Equal(Mesh.Flows, Sample.Table(144, 144, (i, j) => Math.Ceiling(simpler.Problem.Flows[i, j] / 20_000)));
        Assert.Equal(SearchParameters.Default.Simplification.ShareIfClose, simpler.Share);
    }

    [Theory]
    [InlineData(20, 4, true)]
    [InlineData(20, 1000, false)]
    [InlineData(90, 4, false)]
    [InlineData(90, 1000, true)]
    public void TheLightFlowsOfAStencilAreKept(int side, int heavy, bool isBothWays)
    {
        var edges = Motifs.Stencil([side, side], wraps: false)
            .Select((edge, k) => (edge.From, edge.To, k % 3 == 0 ? heavy : 1));
        int n = side * side;
        var flows = isBothWays ? Motifs.BothWays(n, edges) : ProblemMatrix.FromEntries(n, n, edges);

        Assert.Null(Skeleton.OfHeavyEntries(new(flows, ProblemMatrix.Grid(side, side)), SearchParameters.Default));
    }

    [Fact]
    public void AStencilKeepsItsFlowsWhereNearPairsAreTooRareForASample()
    {
        var random = new Random(1);
        var edges = Motifs.Stencil([200, 200], wraps: false).Select(edge => (edge.From, edge.To, random.Next(1, 50)));
        var problem = new Problem(Motifs.BothWays(40_000, edges), ProblemMatrix.Hierarchy((4, 1), (10_000, 100)));

        Assert.Null(Skeleton.OfHeavyEntries(problem, SearchParameters.Default));
    }

    [Theory]
    [InlineData(30, 3)]
    [InlineData(30, 30)]
    [InlineData(90, 3)]
    [InlineData(90, 30)]
    public void SparseNoiseIsDropped(int side, int noisePerFacility)
    {
        (int n, var random) = (side * side, new Random(1));
        var stencil = Motifs.Stencil([side, side], wraps: false).Select(edge => (edge.From, edge.To, 1000)).ToArray();
        var noise = Enumerable.Range(0, noisePerFacility * n)
            .Select(k => (k % n, (k + random.Next(1, n)) % n, 1))
            .ToArray();
        var problem = new Problem(Motifs.BothWays(n, [.. stencil, .. noise]), ProblemMatrix.Grid(side, side));

        Simplification simpler = Skeleton.OfHeavyEntries(problem, SearchParameters.Default);

        Assert.Equal(2 * stencil.Length, simpler.Problem.Flows.NonZeros().Count());
    }

    [Fact]
    public void FaintFlowsToHubsAreNoise()
    {
        var random = new Random(1);
        var stencil = Motifs.Stencil([60, 60], wraps: false).Select(edge => (edge.From, edge.To, 50)).ToArray();
        var toHubs = from hub in Enumerable.Range(0, 5)
                     from node in Enumerable.Range(5, 3595)
                     where random.Next(2) == 0
                     select (hub, node, 1);
        var problem = new Problem(Motifs.BothWays(3600, [.. stencil, .. toHubs]), ProblemMatrix.Grid(60, 60));

        Simplification simpler = Skeleton.OfHeavyEntries(problem, SearchParameters.Default);

        Assert.Equal(2 * stencil.Length, simpler.Problem.Flows.NonZeros().Count());
    }

    [Fact]
    public void AMatchingDropsFaintCliquesThatTheGraphsDoNotShare()
    {
        var stencil = Motifs.Stencil([20, 20], wraps: false).Select(edge => (edge.From, edge.To, 50)).ToArray();
        ProblemMatrix WithCliques(int seed) => Motifs.BothWays(400, stencil.Concat(
            from clique in new RandomSource(seed).Permutation(400).Chunk(10)
            from first in clique
            from second in clique
            where first < second
            select (first, second, 1)));
        var problem = new Problem(WithCliques(1), WithCliques(2), new() { Maximize = true });

        Problem heavy = Skeleton.OfHeavyEntries(problem, SearchParameters.Default).Problem;

        Assert.All([heavy.Flows, heavy.Distances], graph => Assert.Equal(2 * stencil.Length, graph.NonZeros().Count()));
    }

    [Fact]
    public void AConstantFlowGoesBesideSpareLocationsToo()
    {
        var problem = new Problem(Restated("constant on flows").Flows, ProblemMatrix.Grid(13, 12));

        Assert.Equal(
            Mesh.Flows, Sample.Table(Skeleton.WithoutABackground(problem, SearchParameters.Default).Problem.Flows));
    }

    [Fact]
    public void AnOutlierComesDownAmongTheOtherDistances()
    {
        ProblemMatrix clipped =
            Skeleton.WithoutOutliers(Restated("huge distance"), SearchParameters.Default).Problem.Distances;

        Assert.InRange(clipped.NonZeros().Max(cell => cell.Value), 16, 22);
        Assert.InRange(clipped.NonZeros().Count(cell => cell.Value != Mesh.Distances[cell.Row, cell.Column]), 0, 1);
    }

    [Fact]
    public void OrdinaryProblemsAreSearchedAsTheyAre()
    {
        Problem[] ordinary =
        [
            Mesh.ToProblem(), Generator.Uniform(250, seed: 1), Generator.Grey(256, 90),
            Generator.Planted(225, 9, seed: 1).Problem,
            Motifs.NoisyCopy(300, degree: 8, kept: 0.9).Problem,
            new(Motifs.Blocks(4, 20, seed: 1).Matrix, Motifs.Blocks(4, 20, seed: 2).Matrix),
        ];

        Assert.All(
            ordinary, problem => Assert.Null(Simplification.FirstOf(Simplification.All, Inner.Context(problem).Run)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.01)]
    [InlineData(0.2)]
    public void AHierarchyIsFoundInShuffledMeasurements(double noise)
    {
        (var random, var exact) = (new Random(1), ProblemMatrix.Hierarchy((4, 1), (3, 10), (6, 100)));
        int[] core = new RandomSource(1).Permutation(72);
        var measured = ProblemMatrix.FromFunction(
            72, 72, (k, l) => Math.Round((double)exact[core[k], core[l]] * (1 + (noise * random.NextDouble())), 4));

        var tree = HierarchyTree.Find(Inner.Instance(new Problem(Motifs.Mesh(9, 8), measured)).Items);

        Assert.Equal(6, tree.Order.Chunk(12).Sum(node => node.Select(item => core[item] / 12).Distinct().Count()));
        Assert.Equal(18, tree.Order.Chunk(4).Sum(socket => socket.Select(item => core[item] / 4).Distinct().Count()));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1000)]
    public void FloorsOfDesksAreNoHierarchyHoweverFarApart(int floorCost)
    {
        var floor = ProblemMatrix.Grid(6, 6);
        var desks = ProblemMatrix.FromFunction(
            72, 72, (k, l) => floor[k % 36, l % 36] + (k / 36 == l / 36 ? 0 : 1 + floorCost));

        Assert.Null(HierarchyTree.Find(Inner.Instance(new Problem(Motifs.Mesh(9, 8), desks)).Items));
    }

    private static Problem Restated(string way) => Restatements.Of(Mesh, way, [.. Enumerable.Range(0, 144)]).Problem;
}
