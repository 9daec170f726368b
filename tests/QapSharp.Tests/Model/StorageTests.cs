using QapSharp.Moves;
using QapSharp.Tests.Search;

namespace QapSharp.Tests.Model;

/// <summary>How a problem is held changes the memory that it takes, and not the price of a swap.</summary>
public class StorageTests
{
    [Theory]
    [MemberData(nameof(SolverTests.Algorithms), MemberType = typeof(SolverTests))]
    public void ListsAndTablesGiveTheSameSearch(Algorithm algorithm)
    {
        foreach (Sample sample in Enumerable.Range(0, 26).Select(seed => Sample.Mix(seed, fewest: 12, most: 16)))
        {
            AssertSameSearch(sample.ToProblem(), sample.ToProblem(Inner.Sparse), SolverTests.Options(algorithm, 300));
        }
    }

    /// <summary>
    /// Auto cuts coordinates along their axes, which a table does not have. A hierarchy is found in either.
    /// </summary>
    [Theory]
    [InlineData("grid", 240, Algorithm.Annealing)]
    [InlineData("torus", 240, Algorithm.Annealing)]
    [InlineData("hierarchy", 240, Algorithm.Annealing)]
    [InlineData("hierarchy", 240, Algorithm.Auto)]
    [InlineData("points", 1800, Algorithm.Annealing)]
    public void AFormulaAndItsTableGiveTheSameSearch(string formula, int n, Algorithm algorithm)
    {
        ProblemMatrix flows = Ring(n - 7);
        ProblemMatrix distances = Formula(formula, n);
        var table = ProblemMatrix.FromFunction(n, n, (i, j) => distances[i, j]);

        AssertSameSearch(new(flows, table), new(flows, distances), SolverTests.Options(algorithm, 3000));
    }

    [Theory]
    [InlineData("grid")]
    [InlineData("torus")]
    [InlineData("hierarchy")]
    [InlineData("points")]
    [InlineData("ring")]
    public void SwapsAreRightWithoutAnyTable(string formula)
    {
        const int N = 80;
        var flows = ProblemMatrix.FromEntries(N, N, Ring(N).NonZeros().Skip(9).Append((3, 2, 1e7m)));
        Instance instance = Inner.Instance(new Problem(flows, Formula(formula, N)));
        var couplings =
            new SparseCouplings(instance, [.. instance.Products.Select(product => ComputedLookup.Of(product.B))]);
        int[] layout = new RandomSource(1).Permutation(N);

        for (int u = 0; u < N - 3; u++)
        {
            int v = u + 1 + (u % 3);
            long expected = instance.Cost(layout) + couplings.Delta(layout, u, v);
            (layout[u], layout[v]) = (layout[v], layout[u]);
            Assert.Equal(expected, instance.Cost(layout));
            Assert.Equal(2.0 * expected, couplings.SampleCost(layout, step: 1), tolerance: 1e-12 * expected);
        }
    }

    [Theory]
    [InlineData("hierarchy")]
    [InlineData("points")]
    public void ASparseProblemIsBuiltAndSolvedInLessThanAByteAPair(string formula)
    {
        const int N = 4000;
        long before = GC.GetAllocatedBytesForCurrentThread();

        var problem = new Problem(Ring(N), Formula(formula, N), new()
        {
            PlacementCosts = ProblemMatrix.FromEntries(N, N, [(1, 2, -50), (3, 4, 50)]),
            Rules = [new(0, RuleKind.Pin, 9), new(5, RuleKind.Forbid, 1, 2), new(6, RuleKind.Allow, 3, 4, 5)],
        });
        Result result = Solver.Solve(problem, SolverTests.Options(Algorithm.Annealing, 20_000));

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, N * N);
        Assert.True(result.Cost < result.History[0].Cost);
    }

    private static void AssertSameSearch(Problem first, Problem second, SolveOptions options)
    {
        (Result expected, Result actual) = (Solver.Solve(first, options), Solver.Solve(second, options));
        Assert.Equal(expected.Permutation, actual.Permutation);
        Assert.Equal((expected.Cost, expected.Bound, first.MeanCost()), (actual.Cost, actual.Bound, second.MeanCost()));
    }

    /// <summary>Each sends to the next and to the third after it, so the matrix is not symmetric.</summary>
    private static ProblemMatrix Ring(int n) => ProblemMatrix.FromEntries(
        n, n, Enumerable.Range(0, n).SelectMany(i => new[] { (i, (i + 1) % n, 1 + (i % 7)), (i, (i + 3) % n, 2) }));

    private static ProblemMatrix Formula(string name, int n) => name switch
    {
        "grid" => ProblemMatrix.Grid(20, n / 20),
        "torus" => ProblemMatrix.Torus(4, 5, n / 20),
        "hierarchy" => ProblemMatrix.Hierarchy((4, 1), (5, 10), (n / 20, 100)),
        "ring" => Ring(n),
        _ => ProblemMatrix.FromCoordinates(Sample.Table(n, 2, (i, axis) => axis == 0 ? i % 40 * 1.5 : i / 40)),
    };
}
