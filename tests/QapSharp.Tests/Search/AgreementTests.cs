namespace QapSharp.Tests.Search;

public class AgreementTests
{
    private static readonly SolveOptions Forty =
        new() { Runs = 40, Seed = 1, Threads = 1, Stop = Stop.AfterIterations(8000) };

    /// <summary>A path that ends in a fork has one symmetry, which trades the two prongs.</summary>
    [Fact]
    public void RunsAgreeOnWhatTheEdgesDecideAndSplitOnTheRest()
    {
        (int, int, int)[] edges = [(0, 1, 1), (1, 2, 1), (2, 3, 1), (3, 4, 1), (4, 5, 1), (4, 6, 1)];
        var fork = ProblemMatrix.FromEntries(7, 7, edges);
        var problem = new Problem(fork, fork, new() { Maximize = true });

        Result result = Solver.Solve(problem, Forty with { Start = [0, 1, 2, 3, 4, 5, 6] });

        Assert.Equal([1, 1, 1, 1, 1], result.Agreement.Take(5));
        Assert.All(result.Agreement.Skip(5), share => Assert.InRange(share, 0.25, 0.75));
        Assert.Null(Solver.Solve(problem, Forty with { Runs = 1 }).Agreement);
    }

    [Fact]
    public void TheRunsShareTheLimitAndRepeatForASeed()
    {
        var random = new Random(1);
        var problem = new Problem(Drawn(), Drawn());

        Result result = Solver.Solve(problem, Forty), again = Solver.Solve(problem, Forty);

        Assert.InRange(result.Iterations, 4000, 8000);
        Assert.Equal(result.Agreement, again.Agreement);
        Assert.Empty(result.Notes);
        Assert.Contains("fewer runs", Solver.Solve(problem, Forty with { Stop = Stop.AfterIterations(80) }).Notes[^1]);
        Assert.Equal(
            result.History.Select(best => best.Cost).OrderDescending(), result.History.Select(best => best.Cost));
        Assert.All(result.Agreement, share => Assert.InRange(share, 1.0 / Forty.Runs, 0.5));

        ProblemMatrix Drawn() => ProblemMatrix.FromFunction(40, 40, (_, _) => random.Next(100));
    }

    [Fact]
    public void ACancelledSolveSaysHowManyRunsItMade()
    {
        var line = ProblemMatrix.Grid(30);

        Result result = Solver.Solve(new Problem(line, line), Forty, new CancellationToken(canceled: true));

        Assert.Equal(StopReason.Cancelled, result.StopReason);
        Assert.Contains("among 1 of the 40 runs", result.Notes[^1]);
    }
}
