namespace QapSharp.Tests.Search.Starts;

public class DenseRelaxationTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AShortRunFindsACopyAmongDenseValuesOfOneSign(bool maximize)
    {
        const int n = 220;
        var random = new RandomSource(1);
        double[,] first = Sample.Table(n, n, (_, _) => random.NextDouble());
        int[] order = random.Permutation(n);
        var second = ProblemMatrix.FromFunction(
            n, n, (i, j) => maximize ? first[order[i], order[j]] : 1 - first[order[i], order[j]]);
        var problem = new Problem(second, ProblemMatrix.FromArray(first), new() { Maximize = maximize });

        Result result = Solver.Solve(
            problem, new() { Stop = new() { Effort = TimeSpan.FromSeconds(0.25) }, Seed = 1, Threads = 1 });

        Assert.Equal(order, result.Permutation);
    }
}
