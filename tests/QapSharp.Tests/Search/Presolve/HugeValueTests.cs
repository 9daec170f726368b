using QapSharp.Search.Presolve;

namespace QapSharp.Tests.Search.Presolve;

public class HugeValueTests
{
    [Theory]
    [InlineData("distance")]
    [InlineData("flow")]
    [InlineData("placement")]
    public void OneHugeValueAmongMeasuredOnesCostsTheAnswerNothing(string where)
    {
        const int N = 30;
        var random = new Random(1);
        double[,] flows = Sample.Table(N, N, (i, j) => i == j || random.Next(2) == 0 ? 0 : random.NextDouble());
        double[,] distances = Sample.Table(N, N, (k, l) => k == l ? 0 : 100 * random.NextDouble());
        var options =
            new SolveOptions { Stop = new() { Effort = TimeSpan.FromMilliseconds(100) }, Seed = 1, Threads = 1 };
        IReadOnlyList<int> good = Solver.Solve(new Problem(flows, distances), options).Permutation;
        int stranger = Enumerable.Range(1, N - 1).First(other => flows[0, other] == 0);
        var costs = new double[N, N];
        (distances[good[0], good[stranger]], flows[0, stranger], costs[0, good[1]]) = where switch
        {
            "distance" => (1e12, 0, 0),
            "flow" => (0, 1e12, 0),
            _ => (1.0, 0.0, 1e17),
        };
        var problem = new Problem(
            ProblemMatrix.FromArray(flows),
            ProblemMatrix.FromArray(distances),
            new() { PlacementCosts = ProblemMatrix.FromArray(costs) });

        Result result = Solver.Solve(problem, options);

        Assert.InRange(result.Cost, 0, 1.015m * problem.Cost(good));
        Assert.DoesNotContain(result.Notes, note => note.Contains("roughly", StringComparison.Ordinal));
    }

    [Fact]
    public void HugeValuesKeepTheirOrderAndTheOthersStay()
    {
        Sample sample = Sample.Of("wide", 12);
        (sample.Distances[0, 1], sample.Distances[0, 2], sample.Distances[0, 3]) = (1e17m, 3e17m, -1e18m);

        ProblemMatrix narrowed = HugeValues.Narrowed(sample.ToProblem()).Distances;

        Assert.InRange(narrowed[0, 1], 1e6m, 1e12m);
        Assert.Equal(
            [3, -10], new[] { narrowed[0, 2], narrowed[0, 3] }.Select(huge => Math.Round(huge / narrowed[0, 1], 4)));
        Assert.Equal(sample.Distances.Cast<decimal>().Skip(4), Sample.Table(narrowed).Cast<decimal>().Skip(4));
    }
}
