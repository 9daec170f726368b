using QapSharp.Generators;
using QapSharp.Search;

namespace QapSharp.Tests.Search.Starts;

public class EmbeddingTests
{
    [Theory]
    [InlineData(new[] { 8, 6, 5 }, new[] { 5, 8, 6 }, true)]
    [InlineData(new[] { 24, 8 }, new[] { 4, 6, 8 }, true)]
    [InlineData(new[] { 16, 16 }, new[] { 4, 4, 4, 4 }, true)]
    [InlineData(new[] { 30, 7 }, new[] { 7, 30 }, false)]
    [InlineData(new[] { 12, 12 }, new[] { 14, 13 }, false)]
    [InlineData(new[] { 80, 80 }, new[] { 80, 80 }, false)]
    public void AStencilThatFitsIsPlacedAndProvenOptimal(int[] stencil, int[] machine, bool wraps)
    {
        (int From, int To, int Weight)[] edges = Motifs.Stencil(stencil, wraps);
        ProblemMatrix flows = Motifs.Shuffled(edges.Max(edge => edge.To) + 1, edges).Graph;

        Result result = Inner.Solve(new(flows, wraps ? ProblemMatrix.Torus(machine) : ProblemMatrix.Grid(machine)), 2);

        Assert.Equal(2 * edges.Length, result.Cost);
        Assert.Equal((StopReason.Optimal, result.Cost), (result.StopReason, result.Bound));
    }

    [Fact]
    public void DreznersHiddenGridIsFoundByDistanceAndByCloseness()
    {
        const int N = 132;
        (Problem grid, int[] optimum) = Generator.Planted(N, 9, seed: 3);
        var random = new Random(1);
        int[,] far = Sample.Table(N, N, (_, _) => random.Next(2, 11));
        var problem = new Problem(grid.Flows, ProblemMatrix.FromFunction(
            N, N, (k, l) => grid.Distances[k, l] <= 1 ? grid.Distances[k, l] : far[Math.Min(k, l), Math.Max(k, l)]));
        var closeness = ProblemMatrix.FromFunction(N, N, (k, l) => k == l ? 0 : 100 - problem.Distances[k, l]);
        var restated = new Problem(problem.Flows, closeness, new() { Maximize = true });

        Assert.Equal(problem.Cost(optimum), CostOfTheStart(problem));
        Assert.Equal(restated.Cost(optimum), CostOfTheStart(restated));
    }

    [Theory]
    [InlineData(1000, 1000, 50)]
    [InlineData(1000, 2500, 0)]
    [InlineData(1000, 2500, 50)]
    public void NeitherErrorsNorWideRowsHideAGrid(int across, int down, int error)
    {
        const int Side = 12;
        var random = new Random(1);
        int Exact(int k, int l) =>
            (across * Math.Abs((k % Side) - (l % Side))) + (down * Math.Abs((k / Side) - (l / Side)));
        var measured = ProblemMatrix.FromFunction(
            Side * Side, Side * Side, (k, l) => k == l ? 0 : Exact(k, l) + random.Next(error + 1));
        SearchContext context = Inner.Context(new(Motifs.Mesh(Side, Side), measured));

        int[] places = Inner.Places(context, context.Embedding, work: 1e8);

        var inSteps = new Problem(Motifs.Mesh(Side, Side), ProblemMatrix.Grid(Side, Side));
        Assert.Equal(4 * Side * (Side - 1), inSteps.Cost(places));
    }

    [Fact]
    public void StrayMessagesAndLightDiagonalsDoNotHideAStencil()
    {
        const int Side = 16, N = Side * Side;
        var random = new Random(2);
        static int Diagonally(int cell) => (((cell / Side) + 1) % Side * Side) + ((cell + 1) % Side);
        (ProblemMatrix flows, int[] truth) = Motifs.Shuffled(N,
        [
            .. Motifs.Stencil([Side, Side], wraps: true).Select(edge => edge with { Weight = 10 }),
            .. Enumerable.Range(0, N).Select(cell => (cell, Diagonally(cell), 1)),
            .. Enumerable.Range(0, 8).Select(_ => random.Next(N)).Select(cell => (cell, (cell + 101) % N, 10)),
        ]);
        var problem = new Problem(flows, ProblemMatrix.Torus(Side, Side));

        Assert.Equal(problem.Cost(truth), CostOfTheStart(problem));
    }

    [Fact]
    public void APartOfADirectedGraphIsFoundWithItsArcsTheRightWayRound()
    {
        const int Whole = 600, Part = 80;
        var random = new Random(3);
        (int, int, int)[] arcs =
        [
            .. from node in Enumerable.Range(1, Whole - 1)
               from other in new[] { random.Next(node), random.Next(node) }.Distinct()
               select random.Next(2) == 0 ? (node, other, 1) : (other, node, 1),
        ];
        (int, int, int)[] within = Array.FindAll(arcs, arc => Math.Max(arc.Item1, arc.Item2) < Part);
        int[] label = new RandomSource(3).Permutation(Whole);
        var whole =
            ProblemMatrix.FromEntries(Whole, Whole, arcs.Select(arc => (label[arc.Item1], label[arc.Item2], 1)));

        decimal kept =
            CostOfTheStart(new(ProblemMatrix.FromEntries(Part, Part, within), whole, new() { Maximize = true }));

        Assert.Equal(within.Length, kept);
    }

    [Fact]
    public void APinSettlesWhereTheEmbeddingLies()
    {
        (int From, int To, int Weight)[] edges = Motifs.Stencil([10, 10], wraps: true);
        ProblemOptions pinned = new() { Rules = [new(17, RuleKind.Pin, 42)] };

        Result result = Inner.Solve(new(Motifs.Shuffled(100, edges).Graph, ProblemMatrix.Torus(10, 10), pinned), 1);

        Assert.Equal((2m * edges.Length, 42), (result.Cost, result.Permutation[17]));
    }

    [Fact]
    public void CountingRulesOutTrianglesOnAGrid()
    {
        ProblemMatrix teams = Motifs.Teams([.. Enumerable.Repeat(3, 27)]).Graph;

        Assert.Null(Inner.Context(new(teams, ProblemMatrix.Grid(9, 9))).Embedding);
    }

    [Fact]
    public void AnOddRingOnAGridGivesAStartButNoProof()
    {
        const int N = 41;
        var problem = new Problem(Motifs.Shuffled(N, Motifs.Stencil([N], wraps: true)).Graph, ProblemMatrix.Grid(7, 7));

        Result result = Inner.Solve(problem, 0.1);

        // A closed walk on a grid has an even length.
        Assert.Equal(2 * (N + 1), result.Cost);
        Assert.InRange(result.Bound.Value, 2 * N, result.Cost);
    }

    [Fact]
    public void ADiagonalThatOutweighsTheFlowsGivesNoFalseBound()
    {
        const int N = 40;
        var random = new Random(1);
        int[,] drawn = Sample.Table(N, N, (_, _) => random.Next(1, 100));
        var distances = ProblemMatrix.FromFunction(N, N, (k, l) => k == l ? 0 : drawn[Math.Min(k, l), Math.Max(k, l)]);
        static int Flow(int i, int j) => i / 2 == j / 2 && i < 6 ? 1 + (i / 2) : 0;
        Problem Pairs(int diagonal) =>
            new(ProblemMatrix.FromFunction(N, N, (i, j) => i == j ? diagonal : Flow(i, j)), distances);

        // The distances have no diagonal, so every layout costs the same in both.
        (Result plain, Result weighed) = (Inner.Solve(Pairs(0), 0.1), Inner.Solve(Pairs(-50), 0.1));

        Assert.InRange(weighed.Bound.Value, decimal.MinValue, plain.Cost);
        Assert.InRange(weighed.Cost, plain.Bound.Value, 1.2m * plain.Cost);
    }

    private static decimal CostOfTheStart(Problem problem)
    {
        SearchContext context = Inner.Context(problem);
        return problem.Cost(Inner.Places(context, context.Embedding, work: 1e8));
    }
}
