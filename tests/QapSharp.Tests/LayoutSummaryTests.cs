using System.Globalization;

namespace QapSharp.Tests;

public class LayoutSummaryTests
{
    private static readonly Problem Corridor = new ProblemBuilder()
        .AddLocation("A", 0, 0).AddLocation("B", 1, 0).AddLocation("C", 4, 0)
        .AddFlow("Desk", "Lab", 2.5m)
        .Build();

    [Fact]
    public void ALayoutIsComparedWithAnEarlierOneAlikeInEveryCulture()
    {
        CultureInfo.CurrentCulture = new CultureInfo("de-DE");

        var summary = new LayoutSummary(Corridor, [0, 1]) { Before = [0, 2], ExtraFigures = [("Floor", "2")] };

        Assert.Equal(
            ["Cost 2.5", "Before 10", "Saving 7.5 (75.0%)", "Moves 1 of 2", "Floor 2", "Random mean 6.67"],
            summary.Figures().Select(figure => $"{figure.Label} {figure.Value}"));
        Assert.Equal([["facility", "location", "moves from"], ["Desk", "A", ""], ["Lab", "B", "C"]], summary.Rows());
        Assert.Empty(summary.SearchFacts());
    }

    [Fact]
    public void AMaximumGainsAndThingsWithoutNamesCountFromOne()
    {
        var problem = new Problem(Corridor.Flows, Corridor.Distances, new() { Maximize = true });
        Result result = Solver.Solve(problem, new() { Start = [0, 2], Seed = 7, Threads = 1 });

        var summary = new LayoutSummary(problem, result) { Before = [0, 1] };

        Assert.Equal(
            [("Total", "10, proven optimal"), ("Before", "2.5"), ("Gain", "7.5 (300.0%)")],
            summary.Figures().Take(3));
        Assert.Equal(["2", "3", "2"], summary.Rows()[2]);
        Assert.EndsWith("1 thread, seed 7", summary.SearchFacts()[1].Value);
    }

    [Fact]
    public void AResultFromElsewhereIsCostedAndCheckedHere()
    {
        var ruled = new Problem(Corridor.Flows, Corridor.Distances, new() { Rules = [new(0, RuleKind.Pin, 0)] });

        var result = new Result(Corridor, [1, 2]) { History = [new(9, TimeSpan.FromSeconds(2), Cost: 1)] };

        Assert.Equal([("Desk", "B"), ("Lab", "C")], result.Assignment);
        Assert.Equal((7.5m, 7.5m, TimeSpan.FromSeconds(2)), (result.Cost, result.History[0].Cost, result.TimeToBest));
        Assert.Null(result.Bound);
        Assert.Contains("facility 0 at location 1", Refusal.Of(() => new Result(ruled, [1, 2])));
        Assert.Contains("3 entries", Refusal.Of(() => new LayoutSummary(Corridor, result) { Before = [0, 1, 2] }));
    }

    [Theory]
    [InlineData(1081, 1000, false, "at most 8.1% above the best possible")]
    [InlineData(100_001, 100_000, false, "at most 0.1% above the best possible")]
    [InlineData(1122, 1000, false, "at most 13% above the best possible")]
    [InlineData(-950, -1000, false, "at most 5% above the best possible")]
    [InlineData(750, 1000, true, "at most 25% below the best possible")]
    [InlineData(50, -10, false, "")]
    [InlineData(50, 0, false, "")]
    public void TheGapIsRoundedUpAndLeftOutWhereItMeansNothing(int cost, int bound, bool maximize, string gap)
    {
        var one = ProblemMatrix.FromArray(new[,] { { 1 } });
        var problem = new Problem(one, ProblemMatrix.FromArray(new[,] { { cost } }), new() { Maximize = maximize });

        var summary = new LayoutSummary(problem, new Result(problem, [0]) { Bound = bound });

        Assert.Equal(gap, summary.Figures().SingleOrDefault(figure => figure.Label == "Gap").Value ?? "");
    }
}
