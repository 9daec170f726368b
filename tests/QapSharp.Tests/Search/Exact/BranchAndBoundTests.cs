using QapSharp.Generators;
using QapSharp.Search;
using QapSharp.Search.Exact;
using QapSharp.Stopping;

namespace QapSharp.Tests.Search.Exact;

public class BranchAndBoundTests
{
    [Theory]
    [InlineData(0, false, 1)]
    [InlineData(10, true, 3)]
    public void FromTheWorstLayoutItFindsTheOptimumAndNoBoundOnTheWayPassesIt(int frontier, bool probes, int threads)
    {
        // The ascent begins at seven free facilities.
        foreach (Sample sample in Enumerable.Range(0, 52).Select(seed => Sample.Mix(seed, fewest: 8, most: 8)))
        {
            AssertProves(sample, frontier, probes, threads);
        }
    }

    [Fact]
    public void ItFindsTheOptimumOfEverySmallMix()
    {
        foreach (Sample sample in Enumerable.Range(200, 300).Select(seed => Sample.Mix(seed)))
        {
            AssertProves(sample, frontier: 0, probes: false, threads: 1);
        }
    }

    [Theory]
    [InlineData("grid")]
    [InlineData("two rings")]
    [InlineData("twins on a cube")]
    [InlineData("spare places on a cube")]
    public void SymmetriesLoseNoOptimum(string kind)
    {
        decimal[,] grid = Sample.Table(ProblemMatrix.Grid(4, 2)), cube = Sample.Table(ProblemMatrix.Grid(2, 2, 2));
        for (int seed = 0; seed < 12; seed++)
        {
            decimal[,] flows = Sample.Of("symmetric", 8, seed).Flows;
            Sample sample = kind switch
            {
                "grid" => new(flows, grid),
                "two rings" => new(Ring(flows, row: 0), Ring(flows, row: 1)),
                "twins on a cube" => new(Sample.Table(8, 8, (i, j) => i == j ? 0 : flows[i / 2, 4 + (j / 2)]), cube),
                _ => new(Sample.Table(7, 7, (i, j) => flows[i, j]), cube),
            };

            AssertProves(sample, frontier: seed % 2 * 10, probes: seed % 3 == 0, threads: 2);
        }

        static decimal[,] Ring(decimal[,] values, int row) =>
            Sample.Table(8, 8, (i, j) => i == j ? 0 : values[row, 2 + Math.Min((i - j + 8) % 8, (j - i + 8) % 8)]);
    }

    [Fact]
    public void AStoppedProofRepeatsOnSeveralThreadsAndItsBoundRisesWithItsLength()
    {
        Problem problem = Generator.Uniform(16, seed: 1);

        Result brief = Stopped(400), longer = Stopped(20_000), again = Stopped(20_000);

        Assert.Equal((StopReason.Iterations, 20_000, 3), (longer.StopReason, longer.Iterations, longer.Threads));
        Assert.Equal((longer.Cost, longer.Bound), (again.Cost, again.Bound));
        Assert.InRange(longer.Bound.Value, brief.Bound.Value + 1, longer.Cost);

        Result Stopped(long iterations) =>
            Solver.Solve(problem, SolverTests.Options(Algorithm.Exact, iterations) with { Threads = 3 });
    }

    [Theory]
    [InlineData("els19", 17_212_548)]
    [InlineData("had14", 2724)]
    [InlineData("nug14", 1014)]
    [InlineData("chr20b", 2298)]
    public void ItProvesThePublishedOptimum(string name, long optimum)
    {
        Problem problem = Qaplib.ReadProblem(Places.Instance($"qaplib/{name}.dat"));

        Result result = Solver.Solve(problem, SolverTests.Options(Algorithm.Exact, 200_000) with { Threads = 2 });

        Assert.Equal((optimum, StopReason.Optimal), (result.Cost, result.StopReason));
    }

    private static void AssertProves(Sample sample, int frontier, bool probes, int threads)
    {
        var instance = Inner.Instance(sample.ToProblem());
        var run = new Run(instance, new StoppingCriterion(new Stop(), default), new SolveOptions(), seed: 1, threads);
        List<decimal> costs = sample.AllCosts();
        (decimal optimum, int sign) = sample.Maximize ? (costs.Max(), -1) : (costs.Min(), 1);
        int[] start = instance.FromPlaces(
            sample.Layouts()
                .Where(sample.IsLegal)
                .ElementAt(costs.IndexOf(sample.Maximize ? costs.Min() : costs.Max())));
        run.Incumbent.Offer(start, instance.Cost(start), ticket: 0);
        var tree = new BranchAndBound(SearchContext.Of(run, instance))
        {
            FrontierSize = frontier,
            Probes = probes,
        };

        while (!tree.IsComplete)
        {
            tree.SearchARound(mostIterations: 500);
            Assert.True(sign * run.Bound <= sign * optimum);
        }

        Assert.Equal(optimum, sample.Cost(instance.ToPlaces(run.Incumbent.Layout())));
    }
}
