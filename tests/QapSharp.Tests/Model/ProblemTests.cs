namespace QapSharp.Tests.Model;

public class ProblemTests
{
    [Fact]
    public void CostsPast64BitsAreExact()
    {
        var problem = new Problem(Sample.Table(200, 200, (_, _) => 1_999_999_999), Sample.Table(200, 200, (_, _) => -2_000_000_000));
        Assert.Equal(-40_000m * 1_999_999_999 * 2_000_000_000, problem.Cost([.. Enumerable.Range(0, 200)]));
    }

    [Fact]
    public void DecimalsOfMixedLengthAreExact()
    {
        var sample = new Sample(new[,] { { 3, 1_000_000_000.5m }, { 0.0000001m, -2.25m } }, new[,] { { 0.1m, 7 }, { 0.333m, 5 } });
        Assert.Equal(sample.Cost([1, 0]), sample.ToProblem().Cost([1, 0]));
    }

    [Fact]
    public void WhatCannotBeHeldIsRefused()
    {
        Assert.Contains("7.9·10^28", Refusal(() => new Problem(new[,] { { 1e15m } }, new[,] { { 1e15m } })));
        Assert.Contains("10^18", Refusal(() => new Problem(new[,] { { 1e19m } }, new[,] { { 1m } })));
        Assert.Contains("square", Refusal(() => new Problem(new int[2, 3], new int[3, 3])));
        Assert.Contains("only 2 locations", Refusal(() => new Problem(new int[3, 3], new int[2, 2])));
        Assert.Contains("from 1 to 5000", Refusal(() => new Problem(new int[0, 0], new int[0, 0])));
        Assert.Contains("must differ", Refusal(() => new Problem(new int[2, 2], new int[2, 2]).Cost([1, 1])));
    }

    private static string Refusal(Func<object> action) => Assert.Throws<InvalidInputException>(action).Message;
}
