namespace QapSharp.Tests.Search.Constraints;

public class MinimumTests
{
    /// <summary>These totals leave one number of tables, and it takes filling, emptying or opening one.</summary>
    [Theory]
    [InlineData(24, 8, 10)]
    [InlineData(32, 8, 10)]
    [InlineData(39, 8, 10)]
    [InlineData(81, 9, 10)]
    [InlineData(79, 9, 10)]
    [InlineData(133, 19, 20)]
    [InlineData(120, 12, 12)]
    public void EveryTableInUseIsFilled(int guests, int least, int most)
    {
        foreach (int seed in Enumerable.Range(0, 4))
        {
            var random = new Random(seed);
            var flows = Sample.Table(guests, guests, (i, j) => i < j && random.Next(8) == 0 ? random.Next(-3, 9) : 0m);
            Problem problem = AtTables(flows, tables: 14, least, most);

            Result result = Solver.Solve(problem, SolverTests.Options(Algorithm.Auto, 20_000) with { Seed = seed });

            Assert.All(result.Permutation.CountBy(table => table), table => Assert.InRange(table.Value, least, most));
        }
    }

    [Fact]
    public void CirclesOfFriendsEachGetATableThoughFewerWouldHoldThem()
    {
        var flows = Sample.Table(96, 96, (i, j) => i < j && i % 12 == j % 12 ? 1m : 0);

        Result result = Solver.Solve(AtTables(flows, 14, 8, 10), SolverTests.Options(Algorithm.Auto, 200_000));

        Assert.Equal(12 * 28, result.Cost);
    }

    [Theory]
    [InlineData(23, 8, 10, "takes 3 locations, with a minimum of 24")]
    [InlineData(5, 8, 10, "takes 1 location, with a minimum of 8")]
    [InlineData(20, 11, 10, "a minimum of 11, and a capacity of only 10")]
    public void TotalsThatCannotBeSeatedAreRefusedAtOnce(int guests, int least, int most, string cause) =>
        Assert.Contains(cause, Refusal.Of(() => AtTables(new decimal[guests, guests], 14, least, most)));

    private static Problem AtTables(decimal[,] flows, int tables, int least, int most) => new(
        ProblemMatrix.FromArray(flows),
        ProblemMatrix.FromFunction(tables, tables, (k, l) => k == l ? 1 : 0),
        new ProblemOptions
        {
            Shares = true,
            Maximize = true,
            Capacities = [.. Enumerable.Repeat<decimal>(most, tables)],
            Minimums = [.. Enumerable.Repeat<decimal>(least, tables)],
        });
}
