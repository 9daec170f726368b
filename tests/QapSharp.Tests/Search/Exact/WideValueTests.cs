namespace QapSharp.Tests.Search.Exact;

/// <summary>The search sees such values rounded. Proofs, bounds and targets must hold for the true ones.</summary>
public class WideValueTests
{
    private static readonly int Problems =
        int.TryParse(Environment.GetEnvironmentVariable("QAP_WIDE_PROBLEMS"), out int count) ? count : 250;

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
            var basis = new Sample(small.Flows, Sample.Table(6, 6, (k, l) => k == l ? 1e18m : small.Distances[k, l]));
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
            decimal[,] flows = Sample.Table(6, 6, (i, j) => i == j ? 0m : random.Next(1_000_000));
            var sample = new Sample(flows, Sample.Table(6, 6, Ring));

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
        Assert.Equal(rising.Skip(1).Take(Leaves).Select((way, k) => way * flows[0, k + 1]).Sum(), result.Cost, 20);
    }

    [Fact]
    public void ValuesThatWereRoundedAsTheyWereReadGiveNoProof()
    {
        var random = new Random(1);
        double[,] flows = Sample.Table(5, 5, (i, j) => j == i + 1 ? random.NextDouble() : 0);
        double[,] distances = Sample.Table(5, 5, (k, l) => (k, l) == (0, 1) ? 1e17 : k == l ? 0 : random.NextDouble());
        var given = new Sample(
            Sample.Table(5, 5, (i, j) => (decimal)flows[i, j]), Sample.Table(5, 5, (k, l) => (decimal)distances[k, l]));

        Result result = Solver.Solve(new Problem(flows, distances));

        Assert.NotEqual(StopReason.Optimal, result.StopReason);
        Assert.True(result.Bound <= given.Optimum());
        Assert.Contains("18 digits", Assert.Single(result.Notes));
    }

    [Theory]
    [InlineData(PairRuleKind.Within, 1, 0)]
    [InlineData(PairRuleKind.Beyond, 1, 2)]
    public void ARuleAtADistanceThatWasRoundedIsKeptAndGivesNoProof(PairRuleKind kind, int first, int other)
    {
        // Beside 10^12, the first rounds up and the second down.
        foreach (decimal near in new[] { 1.4142135623730951m, 1.7320502m })
        {
            decimal[,] distances = { { 0, 1e12m, 1e12m }, { near, 0, 5 }, { 1e12m, 1e12m, 0 } };
            var problem = new Problem(
                ProblemMatrix.FromEntries(2, 2, [(0, 1, 1)]),
                ProblemMatrix.FromArray(distances),
                new() { PairRules = [new(0, kind, 1, near)] });

            Result result = Solver.Solve(problem);

            Assert.Equal([first, other], result.Permutation);
            Assert.Equal((StopReason.Stall, null), (result.StopReason, result.Bound));
            Assert.Contains("judged only to 0.000001", Assert.Single(result.Notes));
        }
    }

    [Fact]
    public void AConflictThatRoundingMayHaveMadeSaysSo()
    {
        var distances = ProblemMatrix.FromArray(new[,] { { 0, 1e-9m }, { 1e17m, 0 } });
        ProblemOptions options =
            new() { Rules = [new(0, RuleKind.Pin, 0)], PairRules = [new(0, PairRuleKind.Beyond, 1)] };

        Assert.Contains("judged only to 0.1", Refusal.Of(() => new Problem(ProblemMatrix.Grid(2), distances, options)));
    }

    [Fact]
    public void MeasuredValuesOfOrdinaryRangeAreProvenWithoutANote()
    {
        var random = new Random(1);
        double[,] Draw() => Sample.Table(6, 6, (_, _) => Math.Pow(random.NextDouble(), 8));
        var problem = new Problem(Draw(), Draw());

        Result result = Solver.Solve(problem);

        Assert.True(problem.Flows.IsRounded);
        Assert.Equal(StopReason.Optimal, result.StopReason);
        Assert.Empty(result.Notes);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ASearchThatAHugeValueBlindsSaysSoAndItsHistoryIsTrue(bool hasARuleOnAPair)
    {
        var random = new Random(1);
        var sample = new Sample(
            Sample.Table(40, 40, (i, j) => (decimal)(random.Next(4) == 0 ? random.Next(1_000_000) : 0)),
            Sample.Table(40, 40, (k, l) => (k, l) == (0, 1) ? 1e18m : random.Next(1, 100)));
        ProblemOptions options = new() { PairRules = hasARuleOnAPair ? [new(0, PairRuleKind.Beyond, 1, 5)] : [] };
        Problem problem = new PlanningSample(sample, options).ToProblem();

        Result result = Solver.Solve(problem, SolverTests.Options(Algorithm.Exact, 500));

        Assert.Contains("only roughly", Assert.Single(result.Notes));
        Assert.Equal(result.History.OrderByDescending(best => best.Cost), result.History);
    }

    private static void AssertTrueAnswers(Problem problem, decimal optimum, int seed)
    {
        var options = new SolveOptions { Algorithm = Algorithm.Exact, Seed = seed, Threads = 1 + (seed % 2) };
        Result proven = Solver.Solve(problem, options with { Stop = Stop.AfterIterations(1_000_000) });
        Assert.Equal((seed, optimum, StopReason.Optimal), (seed, proven.Cost, proven.StopReason));

        // From the optimum, a search that is cut short must keep it, and bound it truly.
        Algorithm algorithm = seed % 2 == 0 ? Algorithm.Auto : Algorithm.Exact;
        options = options with { Threads = 1, Start = proven.Permutation, Algorithm = algorithm };
        Result cut = Solver.Solve(problem, options with { Stop = Stop.AfterIterations(1 + (seed % 30)) });
        Assert.Equal((seed, optimum), (seed, cut.Cost));
        Assert.False(problem.Maximize ? cut.Bound < optimum : cut.Bound > optimum, $"The bound of {seed} is false.");

        Assert.NotEqual(StopReason.Target, EndFor(optimum + (problem.Maximize ? 0.01m : -0.01m)));
        Assert.True(EndFor(optimum) is StopReason.Target or StopReason.Optimal, $"{seed} missed its target.");

        StopReason EndFor(decimal target) =>
            Solver.Solve(problem, options with { Stop = new() { Iterations = 300, Target = target } }).StopReason;
    }
}
