using QapSharp.Model;
using QapSharp.Search.Presolve;

namespace QapSharp.Tests.Search.Presolve;

public class PresolverTests
{
    private static readonly string[] Kinds = ["grid", "hierarchy", "matching"];

    public static TheoryData<string, string> Cases =>
    [
        .. from kind in Kinds
           from way in Restatements.Exact
           select (kind, way),
    ];

    [Theory]
    [MemberData(nameof(Cases))]
    public void ProblemsThatRankLayoutsAlikeReachTheSearchInOneForm(string kind, string way)
    {
        Problem graphs = Motifs.NoisyCopy(96, degree: 8, kept: 0.9).Problem;
        ProblemMatrix host = kind switch
        {
            "grid" => ProblemMatrix.Grid(12, 8),
            "hierarchy" => ProblemMatrix.Hierarchy((4, 1), (3, 10), (8, 100)),
            _ => graphs.Distances,
        };
        var plain = new Sample(Sample.Table(graphs.Flows), Sample.Table(host)) { Maximize = kind == "matching" };

        Problem presolved = Presolver.Presolve(Restatements.Of(plain, way, [.. Enumerable.Range(0, 96)]).Problem);

        int signOfFlows = presolved.Maximize == plain.Maximize ? 1 : -1;
        Assert.False(presolved.IsConstrained);
        Assert.Equal(plain.Flows, Sample.Table(96, 96, (i, j) => signOfFlows * presolved.Flows[i, j]));
        Assert.Equal(plain.Distances, Sample.Table(presolved.Distances));
    }

    [Fact]
    public void EveryLayoutKeepsItsCostAndItsLegality()
    {
        int changed = 0;
        for (int seed = 0; seed < 600; seed++)
        {
            PlanningSample drawn = PlanningSample.Mix(seed);
            PlanningSample sample = drawn with { Basis = WithConstants(drawn.Basis, new Random(seed)) };
            if (sample.Optimum() is null)
            {
                continue;
            }

            Problem problem = sample.ToProblem(), presolved = Presolver.Presolve(problem);
            changed += presolved == problem ? 0 : 1;
            IEnumerable<int[]> some = sample.Layouts().Where((layout, k) => k % 5 == 0 || sample.IsLegal(layout));
            foreach (int[] layout in some.Take(60))
            {
                bool isALayout = presolved.Shares || layout.Distinct().Count() == layout.Length;
                Assert.Equal(sample.IsLegal(layout), isALayout && presolved.BrokenRules(layout) is []);
                Assert.True(!isALayout || sample.Basis.Cost(layout) == presolved.Cost(layout));
            }
        }

        Assert.InRange(changed, 100, 600);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ASparseMatrixStaysSparseAndKeepsItsCostsAsItsDirectionsAreEvened(bool maximize)
    {
        Sample sample = Sample.Of("sparse", 40, seed: 2);
        var swapped = new Sample(
            Sample.Table(40, 40, (i, j) => i < j ? -sample.Distances[i, j] : 0), Sample.Table(ProblemMatrix.Grid(8, 5)))
        {
            Maximize = maximize,
        };

        Problem presolved = Presolver.Presolve(swapped.ToProblem(Inner.Sparse));

        int[] layout = new RandomSource(1).Permutation(40);
        Assert.IsType<SparseMatrix>(presolved.Flows.Cells);
        Assert.Equal(swapped.Cost(layout), presolved.Cost(layout));
        Assert.All(presolved.Flows.NonZeros(), flow =>
            Assert.InRange(flow.Value - presolved.Flows[flow.Column, flow.Row], -1, 1));
    }

    [Fact]
    public void LocationsWithRoomForOneAreNotShared()
    {
        var options = new ProblemOptions
        {
            Shares = true,
            Capacities = [.. Enumerable.Repeat(1m, 12)],
            PairRules = [new(0, PairRuleKind.Apart, 1)],
        };

        Assert.False(
            Presolver.Presolve(new Problem(Motifs.Mesh(3, 3), ProblemMatrix.Grid(4, 3), options)).IsConstrained);
    }

    [Fact]
    public void HistoryBoundAndTargetAreInTheUsersTerms()
    {
        var plain = new Sample(Sample.Table(Motifs.Mesh(6, 6)), Sample.Table(ProblemMatrix.Grid(6, 6)));
        Problem problem = Restatements.Of(plain, "constant on flows", [.. Enumerable.Range(0, 36)]).Problem;
        decimal optimum = plain.Flows.Cast<decimal>().Sum() + (7 * plain.Distances.Cast<decimal>().Sum());
        SolveOptions options = SolverTests.Options(Algorithm.Auto, 100_000);

        Result result = Solver.Solve(problem, options with { Stop = options.Stop with { Target = optimum + 40 } });

        Assert.InRange(result.Cost, optimum, optimum + 40);
        Assert.Equal(optimum, result.Bound);
        Assert.All(
            result.History.SkipLast(1), best => Assert.InRange(best.Cost, optimum + 41, (decimal)problem.MeanCost()));
    }

    private static Sample WithConstants(Sample sample, Random random)
    {
        return sample with { Flows = Moved(sample.Flows), Distances = Moved(sample.Distances) };

        decimal[,] Moved(decimal[,] matrix)
        {
            (int sign, int constant) = ((2 * random.Next(2)) - 1, 1000 * random.Next(-1, 2));
            return Sample.Table(matrix.GetLength(0), matrix.GetLength(1), (i, j) => (sign * matrix[i, j]) + constant);
        }
    }
}
