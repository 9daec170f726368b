namespace QapSharp.Tests.Search.Exact;

/// <summary>The search sees such values rounded. Proofs, bounds and targets must hold for the true ones.</summary>
public class WideValueTests
{
    private static readonly int Problems = int.Parse(
        Environment.GetEnvironmentVariable("QAP_WIDE_PROBLEMS") ?? "250", System.Globalization.CultureInfo.InvariantCulture);

    [Theory]
    [InlineData(100)]
    [InlineData(1_000_000)]
    public void OneHugeDistanceHidesNoOptimum(int longest)
    {
        for (int seed = 0; seed < 21; seed++)
        {
            var random = new Random(seed);
            int n = 5 + (seed % 3);
            var sample = new Sample(Draw(1_000_000), Draw(longest));
            sample.Distances[0, 1] = (decimal)Math.Pow(10, 12 + (seed % 7));

            Result result = Solver.Solve(sample.ToProblem(), new() { Seed = seed, Threads = 1 });

            Assert.Equal((seed, sample.Optimum(), StopReason.Optimal), (seed, result.Cost, result.StopReason));

            decimal[,] Draw(int most) => Sample.Table(n, n, (i, j) => i == j ? 0m : random.Next(most));
        }
    }

    [Fact]
    public void ProofsBoundsAndTargetsHoldWithRulesCostsAndSpareLocations()
    {
        for (int seed = 0; seed < Problems; seed++)
        {
            Sample sample = WideValues.Into(Sample.Mix(seed, fewest: 4, most: seed % 10 == 0 ? 7 : 6), seed);
            AssertTrueAnswers(sample.ToProblem(), sample.Optimum(), seed);
        }
    }

    [Fact]
    public void TheyHoldWithSharingRulesOnPairsAndALimitOnMoves()
    {
        for (int seed = 0; seed < Problems; seed++)
        {
            PlanningSample plain = PlanningSample.Mix(seed);
            PlanningSample sample = plain.With(WideValues.Into(plain.Basis, seed), new Random(seed));
            if (sample.Optimum() is { } optimum)
            {
                AssertTrueAnswers(sample.ToProblem(), optimum, seed);
            }
        }
    }

    [Fact]
    public void AHugeDiagonalThatNoFlowMeetsHidesNoOptimumUnderALimitOnMoves()
    {
        for (int seed = 0; seed < 10; seed++)
        {
            Sample small = Sample.Of("asymmetric", 6, seed);
            Sample basis = small with { Distances = Sample.Table(6, 6, (k, l) => k == l ? 1e18m : small.Distances[k, l]) };
            var sample = new PlanningSample(basis, new() { MoveLimit = new MoveLimit([0, 1, 2, 3, 4, 5], 5) });

            AssertTrueAnswers(sample.ToProblem(), sample.Optimum().Value, seed);
        }
    }

    [Fact]
    public void SymmetriesOfTheRoundedValuesAreNoneOfTheTrueOnes()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            var sample = new Sample(Sample.Table(6, 6, (i, j) => i == j ? 0m : random.Next(1_000_000)), Sample.Table(6, 6, Ring));

            AssertTrueAnswers(sample.ToProblem(), sample.Optimum(), seed);

            decimal Ring(int k, int l) => k == l ? 0 : (Math.Abs(k - l) is 1 or 5 ? 1e17m : 0) + random.Next(100);
        }
    }

    [Fact]
    public void AStarOfMeasuredFlowsIsProvenThoughItsLeavesTie()
    {
        const int Leaves = 20, Side = 5;
        var random = new Random(1);
        double[] weights = [.. Enumerable.Range(0, Leaves).Select(_ => 1 + random.NextDouble()).OrderDescending()];
        var flows = ProblemMatrix.FromEntries(Leaves + 1, Leaves + 1, weights.Select((flow, k) => (0, k + 1, flow)));
        var places = ProblemMatrix.FromCoordinates(
            Sample.Table(Side * Side, 2, (cell, axis) => axis == 0 ? cell % Side : cell / Side));
        const int Centre = Side * Side / 2;
        IEnumerable<decimal> rising = Enumerable.Range(0, Side * Side).Select(cell => places[Centre, cell]).Order();

        Result result = Solver.Solve(new Problem(flows, places), SolverTests.Options(Algorithm.Exact, 20_000));

        Assert.Equal(StopReason.Optimal, result.StopReason);
        Assert.Equal(rising.Skip(1).Take(Leaves).Select((length, k) => length * flows[0, k + 1]).Sum(), result.Cost, 20);
    }

    private static void AssertTrueAnswers(Problem problem, decimal optimum, int seed)
    {
        var options = new SolveOptions { Algorithm = Algorithm.Exact, Seed = seed, Threads = 1 + (seed % 2) };
        Result proven = Solver.Solve(problem, options with { Stop = Stop.AfterIterations(1_000_000) });
        Assert.Equal((seed, optimum, StopReason.Optimal), (seed, proven.Cost, proven.StopReason));

        options = options with { Threads = 1, Start = proven.Permutation, Algorithm = (Algorithm)(seed % 2 * (int)Algorithm.Exact) };
        Result cut = Solver.Solve(problem, options with { Stop = Stop.AfterIterations(1 + (seed % 30)) });
        Assert.Equal((seed, optimum), (seed, cut.Cost));
        Assert.False(problem.Maximize ? cut.Bound < optimum : cut.Bound > optimum, $"The bound of {seed} is false.");

        decimal beyond = optimum + (problem.Maximize ? 0.01m : -0.01m);
        Stop aim = Stop.AfterIterations(300);
        Assert.NotEqual(StopReason.Target, Solver.Solve(problem, options with { Stop = aim with { Target = beyond } }).StopReason);
        Result reached = Solver.Solve(problem, options with { Stop = aim with { Target = optimum } });
        Assert.True(reached.StopReason is StopReason.Target or StopReason.Optimal, $"{seed} ended by {reached.StopReason}.");
    }
}
