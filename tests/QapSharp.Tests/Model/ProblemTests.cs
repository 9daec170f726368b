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
        Assert.Contains("7.9·10^28", Refusal.Of(() => new Problem(new[,] { { 1e15m } }, new[,] { { 1e15m } })));
        Assert.Contains("10^18", Refusal.Of(() => new Problem(new[,] { { 1e19m } }, new[,] { { 1m } })));
        Assert.Contains("square", Refusal.Of(() => new Problem(new int[2, 3], new int[3, 3])));
        Assert.Contains("only 2 locations", Refusal.Of(() => new Problem(new int[3, 3], new int[2, 2])));
        Assert.Contains("from 1 to", Refusal.Of(() => new Problem(new int[0, 0], new int[0, 0])));
        Assert.Contains("must differ", Refusal.Of(() => new Problem(new int[2, 2], new int[2, 2]).Cost([1, 1])));
    }

    [Fact]
    public void MatricesThatDoNotFitEachOtherAreRefused()
    {
        var options = new ProblemOptions { PlacementCosts = ProblemMatrix.FromArray(new int[3, 2]) };

        Assert.Contains(
            "3 rows and 2 columns",
            Refusal.Of(() => new Problem(ProblemMatrix.Grid(2), ProblemMatrix.Grid(3), options)));
        Assert.Contains(
            "The distances have NaN at [0, 0]",
            Refusal.Of(() => new Problem(new double[1, 1], new[,] { { double.NaN } })));
    }

    [Fact]
    public void AFormulaIsRefusedOnlyIfItsTrueDistancesAreTooLarge()
    {
        var flows = ProblemMatrix.FromEntries(2, 2, [(0, 1, 1e18m)]);

        Assert.Equal(7e28m, new Problem(flows, Diamond(7e10)).Cost([0, 1]));
        Assert.Contains("7.9·10^28", Refusal.Of(() => new Problem(flows, Diamond(8e10))));

        // Its box is twice as far across as any two of its corners.
        static ProblemMatrix Diamond(double width) => ProblemMatrix.FromCoordinates(
            new[,] { { 0, width / 2 }, { width, width / 2 }, { width / 2, 0 }, { width / 2, width } },
            Metric.Manhattan);
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1)]
    [InlineData(1e9)]
    public void DoublesCostWhatFloatingPointGives(double size)
    {
        const int N = 30;
        var random = new Random(1);
        double[,] flows = Sample.Table(N, N, (_, _) => size * random.NextDouble());
        double[,] distances = Sample.Table(N, N, (_, _) => size * random.NextDouble());

        Result result =
            Solver.Solve(new Problem(flows, distances), new() { Stop = Stop.AfterIterations(500), Seed = 1 });

        IReadOnlyList<int> p = result.Permutation;
        double expected = Sample.Table(N, N, (i, j) => flows[i, j] * distances[p[i], p[j]]).Cast<double>().Sum();
        Assert.Equal(1, (double)result.Cost / expected, tolerance: 1e-12);
    }

    [Fact]
    public void AProblemReadsBackAndItsPartsMakeAnother()
    {
        Problem named = new ProblemBuilder { Metric = Metric.Manhattan, Maximize = true }
            .AddLocation("Hall", 0, 0)
            .AddLocation("East", 4, 1, zone: "quiet")
            .AddLocation("West", -9, 0, zone: "quiet")
            .AddFlow("Desk", "Library", 12.5m).AddCost("Desk", "East", 3).Allow("Library", "quiet")
            .Build();

        var copy = new Problem(named.Flows, named.Distances, new()
        {
            PlacementCosts = named.PlacementCosts,
            Rules = named.Rules,
            Maximize = named.Maximize,
        });

        Assert.Equal([(0, 1, 12.5m)], copy.Flows.NonZeros());
        Assert.Equal([(0, 0, 0), (4, 1, 0), (-9, 0, 0)], copy.Coordinates);
        Assert.Equal((1, RuleKind.Allow), (copy.Rules[0].Facility, copy.Rules[0].Kind));
        Assert.Equal([1, 2], copy.Rules[0].Locations);
        Assert.Equal((12.5m * 14) + 3, Solver.Solve(copy).Cost);
    }
}
