using System.Collections.Concurrent;

namespace QapSharp.Tests.Search;

/// <summary>However a problem is said, the same effort gives an answer within 3% of that of its plain form.</summary>
public class RestatementTests
{
    private static readonly string[] Kinds = ["mesh on a hierarchy", "mesh on a grid", "office", "blocks", "matching"];

    private static readonly SolveOptions Options =
        new() { Stop = new() { Effort = TimeSpan.FromMilliseconds(150) }, Seed = 1, Threads = 1, SkipBound = true };

    private static readonly ConcurrentDictionary<string, (Sample, Result)> PlainAnswers = [];

    public static TheoryData<string, string> Cases =>
    [
        .. from kind in Kinds
           from way in Restatements.Exact.Concat(Restatements.Approximate)
           where kind != "matching" || way != "rule on a pair"
           select (kind, way),
    ];

    [Theory]
    [MemberData(nameof(Cases))]
    public void TheAnswerIsAsGoodAsThatOfThePlainForm(string kind, string way)
    {
        (Sample plain, Result first) = PlainAnswer(kind);
        (Problem restated, int[] start) = Restatements.Of(plain, way, first.Permutation);

        Result result = Solver.Solve(restated, Options with { Start = start });

        decimal ratio = plain.Cost(result.Permutation) / first.Cost;
        Assert.InRange(plain.Maximize ? 1 / ratio : ratio, 0, 1.03m);
        decimal carriedOver =
            restated.Cost(first.Permutation), excess = (restated.Maximize ? -1 : 1) * (result.Cost - carriedOver);
        Assert.True(Restatements.Exact.Contains(way) || excess <= 0.03m * Math.Abs(carriedOver));
        Assert.Empty(result.Notes);
    }

    [Fact]
    public void AGraphIsLaidOnItsCopyByTheFewestHops()
    {
        (Problem graphs, int[] truth) = Motifs.NoisyCopy(200, degree: 10, kept: 0.95);
        decimal[,] edges = Sample.Table(graphs.Distances);
        int[] nodes = [.. Enumerable.Range(0, 200)];
        int Hops(int k, int l) => k == l ? 0
            : edges[k, l] > 0 ? 1
            : Array.Exists(nodes, via => edges[k, via] > 0 && edges[via, l] > 0) ? 2 : 3;
        var problem = new Problem(graphs.Flows, ProblemMatrix.FromFunction(200, 200, Hops));

        Assert.InRange(Solver.Solve(problem, Options).Cost, 0, problem.Cost(truth));
    }

    [Fact]
    public void GuestsAtSharedTablesAreSeatedAsWellAsOnSeats()
    {
        ProblemMatrix mesh = Motifs.Mesh(20, 20);
        var options = new ProblemOptions { Shares = true, Capacities = [.. Enumerable.Repeat(16m, 25)] };
        var tables = new Problem(mesh, ProblemMatrix.FromFunction(25, 25, (k, l) => k == l ? 0 : 1), options);

        // Squares of 4 by 4 cut 160 edges, in both directions.
        Assert.InRange(Solver.Solve(tables, Options).Cost, 320, 1.03m * 320);
    }

    private static (Sample, Result) PlainAnswer(string kind) => PlainAnswers.GetOrAdd(kind, _ =>
    {
        Problem problem = kind switch
        {
            "mesh on a hierarchy" => new(Motifs.Mesh(16, 16), ProblemMatrix.Hierarchy((4, 1), (4, 10), (16, 100))),
            "mesh on a grid" => new(Motifs.Mesh(10, 10), ProblemMatrix.Grid(10, 10)),
            "office" => new(Motifs.Teams(16, 15, 14, 16, 13, 15, 16).Graph, ProblemMatrix.Grid(15, 7)),
            "blocks" => new(Motifs.Blocks(3, 24, seed: 1).Matrix, Motifs.Blocks(3, 24, seed: 2).Matrix),
            _ => Motifs.NoisyCopy(200, degree: 10, kept: 0.9).Problem,
        };
        var plain =
            new Sample(Sample.Table(problem.Flows), Sample.Table(problem.Distances)) { Maximize = problem.Maximize };
        return (plain, Solver.Solve(plain.ToProblem(), Options));
    });
}
