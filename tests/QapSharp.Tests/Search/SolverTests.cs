using System.Collections.Concurrent;
using QapSharp.Generators;

namespace QapSharp.Tests.Search;

public class SolverTests
{
    // Enumeration takes longer than the searches, so all algorithms share it.
    private static readonly ConcurrentDictionary<(string Kind, int N), decimal> Optima = [];

    public static TheoryData<Algorithm> Algorithms => [.. Enum.GetValues<Algorithm>()];

    public static MatrixTheoryData<Algorithm, string> AlgorithmsAndKinds => new(Enum.GetValues<Algorithm>(), Sample.Kinds);

    [Theory]
    [MemberData(nameof(AlgorithmsAndKinds))]
    public void FindsTheOptimumThatEnumerationFinds(Algorithm algorithm, string kind)
    {
        for (int n = 2; n <= 7; n++)
        {
            var sample = Sample.Of(kind, n, seed: n);
            Result result = Solver.Solve(sample.ToProblem(), Options(algorithm, 5000));
            Assert.Equal(Optima.GetOrAdd((kind, n), _ => sample.Optimum()), result.Cost);
            Assert.Equal(sample.Cost(result.Permutation), result.Cost);
        }
    }

    [Theory]
    [MemberData(nameof(AlgorithmsAndKinds))]
    public void OneSeedGivesOnePermutationOnEveryKernel(Algorithm algorithm, string kind)
    {
        Problem problem = Sample.Of(kind, 35).ToProblem();
        KernelKind[] kernels = [KernelKind.Scalar, KernelKind.V128, KernelKind.V256, KernelKind.V512];
        Result[] results =
            [.. kernels.Select(kernel => Solver.Solve(problem, Options(algorithm, 600) with { Kernel = kernel }))];
        Assert.All(results, result => Assert.Equal(results[0].Permutation, result.Permutation));
        Assert.All(results, result => Assert.Equal(results[0].History.Select(best => best.Iterations), result.History.Select(best => best.Iterations)));
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void ThreadsShareASwapLimitAndRepeat(Algorithm algorithm)
    {
        Problem problem = Generator.Grid(36, 0.3, seed: 2);
        Result[] results = [.. Enumerable.Range(0, 3).Select(_ => Solver.Solve(problem, Options(algorithm, 40_001) with { Threads = 3 }))];
        Assert.All(results, result => Assert.Equal((40_001, StopReason.Iterations), (result.Iterations, result.StopReason)));
        Assert.All(results, result => Assert.Equal(results[0].Permutation, result.Permutation));
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void EachLimitGivesItsReason(Algorithm algorithm)
    {
        Problem problem = Generator.Uniform(40, seed: 3);
        SolveOptions options = Options(algorithm, 2000);
        decimal reachable = Solver.Solve(problem, options).Cost * 1.05m;

        Result target = Solver.Solve(problem, options with { Stop = new() { Target = reachable } });
        Assert.Equal(StopReason.Target, target.StopReason);
        Assert.True(target.Cost <= reachable);
        Result stall = Solver.Solve(problem, options with { Stop = new() { Stall = 700 } });
        Assert.Equal((StopReason.Stall, stall.History[^1].Iterations + 700), (stall.StopReason, stall.Iterations));
        Assert.Equal(StopReason.Time, Solver.Solve(problem, options with { Stop = Stop.After(TimeSpan.FromMilliseconds(20)) }).StopReason);
        Result cancelled = Solver.Solve(problem, options, new CancellationToken(canceled: true));
        Assert.Equal((StopReason.Cancelled, problem.Cost(cancelled.Permutation)), (cancelled.StopReason, cancelled.Cost));
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void TheResultIsNeverWorseThanTheStart(Algorithm algorithm)
    {
        (Problem problem, int[] optimum) = Generator.Planted(49, 9, seed: 4);
        foreach (long swaps in new[] { 0, 1, 300 })
        {
            Assert.Equal(problem.Cost(optimum), Solver.Solve(problem, Options(algorithm, swaps) with { Start = optimum, Threads = 2 }).Cost);
        }
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void TrivialProblemsEndAtOnce(Algorithm algorithm)
    {
        Problem[] problems = [new(new[,] { { 3 } }, new[,] { { -7 } }), new(new int[40, 40], Sample.Table(40, 40, (i, j) => i + j))];
        Result[] results = [.. problems.Select(problem => Solver.Solve(problem, new() { Algorithm = algorithm, Stop = Stop.After(TimeSpan.FromHours(1)) }))];
        Assert.Equal([(-21, StopReason.Optimal, 0), (0, StopReason.Optimal, 0)], results.Select(result => (result.Cost, result.StopReason, result.Iterations)));
    }

    [Theory]
    [InlineData(Algorithm.Gls)]
    [InlineData(Algorithm.RobustTabu)]
    [InlineData(Algorithm.ReactiveTabu)]
    public void ASwapAllocatesNothing(Algorithm algorithm)
    {
        Problem problem = Generator.Uniform(20, seed: 5);
        _ = Allocated(100);
        Assert.InRange(Allocated(101_000) - Allocated(1000), -20_000, 20_000);

        long Allocated(long swaps)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            Solver.Solve(problem, Options(algorithm, swaps));
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    [Theory]
    [InlineData(0, 0, "symmetric")]
    [InlineData(1e-9, 0, "symmetric")]
    [InlineData(1e6, 0, "wide")]
    [InlineData(0.6, 0, "negative")]
    [InlineData(0.6, 1, "grey")]
    public void GlsEndsWhateverItsSettings(double lambda, double randomMoves, string kind)
    {
        SolveOptions options = Options(Algorithm.Gls, 200) with { Gls = new() { Lambda = lambda, RandomMoves = randomMoves, Aspiration = false } };
        Assert.Equal(200, Solver.Solve(Sample.Of(kind, 9).ToProblem(), options).Iterations);
    }

    // The bounds are twice the published or trial figure for each family.
    [Theory]
    [InlineData(Algorithm.Gls, "tai30a", 1.4)]
    [InlineData(Algorithm.Gls, "els19", 0)]
    [InlineData(Algorithm.RobustTabu, "tai30b", 0.84)]
    [InlineData(Algorithm.RobustTabu, "els19", 0.4)]
    [InlineData(Algorithm.ReactiveTabu, "tai30a", 0.86)]
    public void QualityIsNearThePublishedTable(Algorithm algorithm, string name, double excess)
    {
        Problem problem = Qaplib.ReadProblem(Places.Instance($"qaplib/{name}.dat"));
        decimal best = Qaplib.ReadSolution(Places.Instance($"qaplib/{name}.sln"), problem).Cost;
        decimal mean = Enumerable.Range(1, 10).Average(seed => Solver.Solve(problem, Options(algorithm, 1000 * problem.FacilityCount) with { Seed = seed }).Cost);
        Assert.InRange((double)(100 * (mean - best) / best), 0, excess);
    }

    internal static SolveOptions Options(Algorithm algorithm, long swaps) => new() { Algorithm = algorithm, Stop = Stop.AfterIterations(swaps), Seed = 1, Threads = 1 };
}
