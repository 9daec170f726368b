namespace QapSharp.Tests.Search;

/// <summary>Whatever starts a structure brings in, they work with every other feature.</summary>
public class StructureMixTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 30)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void AnAnswerIsLegalExactAndRepeatable(int seed)
    {
        var random = new Random(seed);
        (ProblemMatrix flows, ProblemMatrix distances) = Structure(seed % 5);
        int n = distances.Rows, facilities = flows.Rows - (random.Next(2) * random.Next(20));
        int[] legal = new RandomSource(seed).Permutation(n);
        decimal oneWay = random.Next(2) * 1.5m;
        var sample = new Sample(
            Sample.Table(facilities, facilities, (i, j) => flows[i, j] * (i < j ? oneWay : 1)), Sample.Table(distances))
        {
            Costs = random.Next(2) == 0 ? null : Sample.Table(facilities, n, (_, _) => random.Next(-9, 9) / 8m),
            Allowed = random.Next(2) == 0 ? null : Sample.Table(facilities, n, Allows),
            Maximize = seed % 5 == 0,
        };
        Problem problem = sample.ToProblem();
        SolveOptions options = SolverTests.Options(Algorithm.Auto, 1500) with { Threads = 1 + (seed % 2) };

        (Result first, Result second) = (Solver.Solve(problem, options), Solver.Solve(problem, options));

        Assert.True(sample.IsLegal(first.Permutation));
        Assert.Equal(sample.Cost(first.Permutation), first.Cost);
        Assert.Equal(first.Permutation, second.Permutation);

        bool Allows(int facility, int place) =>
            place == legal[facility] || (facility > 2 && (facility > 9 || random.Next(2) == 0));
    }

    private static (ProblemMatrix Flows, ProblemMatrix Distances) Structure(int kind)
    {
        Problem graphs = Motifs.NoisyCopy(70, degree: 6, kept: 0.9).Problem;
        return kind switch
        {
            0 => (graphs.Flows, graphs.Distances),
            1 => (Motifs.Mesh(9, 8), ProblemMatrix.Hierarchy((4, 1), (3, 10), (6, 100))),
            2 => (Motifs.Mesh(9, 8), ProblemMatrix.Torus(5, 5, 3)),
            3 => (Motifs.Teams(16, 15, 14, 16, 13, 15, 16).Graph, ProblemMatrix.Grid(11, 10)),
            _ => (Motifs.Blocks(3, 24, seed: 1).Matrix, Motifs.Blocks(3, 24, seed: 2).Matrix),
        };
    }
}
