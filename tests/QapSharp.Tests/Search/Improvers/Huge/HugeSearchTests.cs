namespace QapSharp.Tests.Search.Improvers;

/// <summary>Problems past the size of a table.</summary>
public class HugeSearchTests
{
    private const int Side = 72, N = Side * Side;

    private static readonly ProblemMatrix Mesh = Motifs.Mesh(Side, Side - 1);

    [Theory]
    [InlineData("hierarchy", 1, 0.4)]
    [InlineData("hierarchy", 2, 0.4)]
    [InlineData("few nodes", 3, 1)]
    [InlineData("torus", 2, 3)]
    [InlineData("points", 1, 2.3)]
    public void AnAnswerIsLegalRepeatableAndRivalsTheMeshLaidRowByRow(string machine, int threads, double mostRatio)
    {
        var problem = new Problem(Mesh, Machine(machine), new()
        {
            Rules = [new(0, RuleKind.Pin, 99), new(1, RuleKind.Allow, 5, 4000), new(2, RuleKind.Forbid, 0, 1)],
            PlacementCosts = ProblemMatrix.FromEntries(Mesh.Rows, N, [(3, 7, -5)]),
        });
        SolveOptions options = SolverTests.Options(Algorithm.Auto, 2000) with { Threads = threads };

        (Result first, Result second) = (Solver.Solve(problem, options), Solver.Solve(problem, options));

        Assert.Equal(first.Permutation, second.Permutation);
        Assert.Empty(problem.BrokenRules(first.Permutation));
        Assert.Equal(Mesh.Rows, first.Permutation.Distinct().Count());
        Assert.InRange((double)(first.Cost / problem.Cost(Motifs.RowByRow(Mesh.Rows))), 0, mostRatio);
        Assert.Equal(2000, first.Iterations);
    }

    [Theory]
    [InlineData(Side)]
    [InlineData(30)]
    public void TheShortestLimitGivesNoRandomLayout(int side)
    {
        var problem = new Problem(Motifs.Mesh(side, side), ProblemMatrix.Grid(side, side));

        Result result = Solver.Solve(problem, new() { Seed = 1, Stop = new() { Time = TimeSpan.FromTicks(1) } });

        Assert.InRange((double)result.Cost, 0, problem.MeanCost() / 3);
    }

    [Fact]
    public void TwoLargeGraphsAreMatched()
    {
        (Problem problem, int[] truth) = Motifs.NoisyCopy(5200, degree: 10, kept: 1);

        Assert.Equal(problem.Cost(truth), Solver.Solve(problem, SolverTests.Options(Algorithm.Auto, 10)).Cost);
    }

    [Fact]
    public void WhatIsPastALimitIsRefused()
    {
        ProblemMatrix Empty(int n) => ProblemMatrix.FromEntries(n, n, [(0, 1, 1)]);
        var problem = new Problem(Mesh, Machine("torus"));

        Assert.Contains("from 1 to 20000", Refusal.Of(() => new Problem(Empty(20_001), Empty(20_001))));
        Assert.Contains("from 1 to 1000000", Refusal.Of(() => ProblemMatrix.Grid(1000, 1001)));
        Assert.Contains("only auto", Refusal.Of(() => Solver.Solve(problem, new() { Algorithm = Algorithm.Gls })));
    }

    private static ProblemMatrix Machine(string name) => name switch
    {
        "hierarchy" => ProblemMatrix.Hierarchy((4, 1), (16, 10), (N / 64, 100)),
        "few nodes" => ProblemMatrix.Hierarchy((4, 1), (N / 12, 10), (3, 100)),
        "torus" => ProblemMatrix.Torus(Side, Side),
        _ => ProblemMatrix.FromCoordinates(Sample.Table(N, 2, (i, axis) => axis == 0 ? i % Side * 1.5 : i / Side)),
    };
}
