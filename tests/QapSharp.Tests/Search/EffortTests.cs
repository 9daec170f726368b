using QapSharp.Generators;

namespace QapSharp.Tests.Search;

public class EffortTests
{
    private static readonly Stop Brief = new() { Effort = TimeSpan.FromMilliseconds(20) };

    [Theory]
    [InlineData(22, 1)]
    [InlineData(60, 1)]
    [InlineData(60, 3)]
    public void ARunRepeatsExactly(int n, int threads)
    {
        Problem problem = Generator.Uniform(n, seed: 1);
        var options = new SolveOptions { Stop = Brief, Seed = 1, Threads = threads };

        (Result first, Result second) = (Solver.Solve(problem, options), Solver.Solve(problem, options));

        Assert.Equal(StopReason.Time, first.StopReason);
        Assert.Equal(first.Permutation, second.Permutation);
        Assert.Equal(first.Iterations, second.Iterations);
    }

    [Fact]
    public void MoreEffortMakesMoreSwaps()
    {
        long Swaps(Stop stop) =>
            Solver.Solve(Generator.Uniform(40, seed: 1), new() { Stop = stop, Seed = 1, Threads = 1 }).Iterations;

        Assert.True(Swaps(new() { Effort = 8 * Brief.Effort }) > 4 * Swaps(Brief));
    }

    [Theory]
    [InlineData(Algorithm.Auto, 0)]
    [InlineData(Algorithm.RobustTabu, 5)]
    [InlineData(Algorithm.Exact, 5)]
    public void EverySearchEndsByIt(Algorithm algorithm, int milliseconds)
    {
        var stop = new Stop { Effort = TimeSpan.FromMilliseconds(milliseconds) };

        Result result = Solver.Solve(Generator.Uniform(40, seed: 1), new() { Stop = stop, Algorithm = algorithm });

        Assert.Equal(StopReason.Time, result.StopReason);
    }

    [Fact]
    public void ANegativeOneIsRefused() => Assert.Contains("0 or more", Refusal.Of(
        () => Solver.Solve(Generator.Uniform(5, seed: 1), new() { Stop = new() { Effort = -Brief.Effort } })));
}
