namespace QapSharp.Tests.Search.Constraints;

public class LargeConstraintTests
{
    private static readonly SolveOptions NoTime = new() { Stop = Stop.After(TimeSpan.Zero), Seed = 1, Threads = 1 };

    [Fact]
    public void TwoThousandGuestsAtFullTablesWithTenThousandFeudsAreSeatedAtOnce()
    {
        var random = new Random(1);
        (int, int)[] feuds =
            [.. Enumerable.Range(0, 10_000).Select(_ => random.Next(1, 2000)).Select(i => (i, random.Next(i)))];
        var problem = new Problem(
            Motifs.Mesh(50, 40), ProblemMatrix.FromFunction(250, 250, (k, l) => k == l ? 0 : 1), new()
            {
                Shares = true,
                Capacities = [.. Enumerable.Repeat(8m, 250)],
                PairRules = [.. feuds.Select(feud => new PairRule(feud.Item1, PairRuleKind.Apart, feud.Item2))],
            });

        IReadOnlyList<int> tables = Solver.Solve(problem, NoTime).Permutation;

        Assert.All(tables.CountBy(table => table), table => Assert.Equal(8, table.Value));
        Assert.DoesNotContain(feuds, feud => tables[feud.Item1] == tables[feud.Item2]);
    }

    [Theory]
    [InlineData(50, 30, 150)]
    [InlineData(50, 30, 1000)]
    [InlineData(80, 70, 150)]
    public void RulesOnDistancesFromAHiddenLayoutAreKeptAtOnce(int width, int height, int count)
    {
        var (random, grid) = (new RandomSource(1), ProblemMatrix.Grid(width, height));
        int[] hidden = random.Permutation(grid.Rows);
        PairRule[] rules = [.. Enumerable.Range(0, count).Select(Rule)];

        var problem = new Problem(Motifs.Mesh(width, height), grid, new() { PairRules = rules });

        IReadOnlyList<int> places = Solver.Solve(problem, NoTime).Permutation;

        Assert.All(rules, rule =>
            Assert.Equal(
                rule.Kind == PairRuleKind.Within, grid[places[rule.Facility], places[rule.Other]] <= rule.Distance));

        PairRule Rule(int number)
        {
            int first = 1 + random.Next(grid.Rows - 1), other = random.Next(first);
            decimal distance = grid[hidden[first], hidden[other]];
            return number % 2 == 0
                ? new(first, PairRuleKind.Within, other, distance)
                : new(first, PairRuleKind.Beyond, other, distance - 1);
        }
    }

    [Fact]
    public void ThreeFacilitiesWithARuleFindTheirOptimumOnALargeGrid()
    {
        var flows = ProblemMatrix.FromEntries(3, 3, [(0, 1, 5), (1, 2, 3)]);
        var problem =
            new Problem(flows, ProblemMatrix.Grid(45, 45), new() { PairRules = [new(0, PairRuleKind.Beyond, 2, 9)] });

        Assert.Equal((5 * 1) + (3 * 9), Solver.Solve(problem, SolverTests.Options(Algorithm.Auto, 50_000)).Cost);
    }

    [Theory]
    [InlineData("target")]
    [InlineData("stall")]
    public void ARelaxationThatBreaksRulesHoldsUpNoTargetAndIsRepairedBeforeAStall(string limit)
    {
        var random = new RandomSource(1);
        PairRule[] rules =
            [.. Enumerable.Range(0, 30).Select(k => new PairRule(k, PairRuleKind.Beyond, 30 + random.Next(370), 12))];
        var problem = new Problem(Motifs.Mesh(20, 20), ProblemMatrix.Grid(20, 20), new() { PairRules = rules });
        Stop stop = limit == "target" ? new() { Target = 3000, Iterations = 100_000_000 } : new() { Stall = 20_000 };

        Result result = Solver.Solve(problem, NoTime with { Stop = stop });

        Assert.InRange(result.Cost, 1520, 3000);
        Assert.InRange(result.Iterations, 0, 1_000_000);
    }

    [Theory]
    [InlineData("grid", 3.5)]
    [InlineData("same table", 1.15)]
    public void FullLocationsWithMoreSeatsThanATableHoldsStillGetTheirStarts(string places, double mostRatio)
    {
        const int Side = 80, Half = Side / 2, Count = Half * Half;
        bool isAGrid = places == "grid";
        ProblemMatrix distances =
            isAGrid ? ProblemMatrix.Grid(Half, Half) : ProblemMatrix.FromFunction(
                Count, Count, (k, l) => k == l ? 1 : 0);
        var options =
            new ProblemOptions { Shares = true, Maximize = !isAGrid, Capacities = [.. Enumerable.Repeat(4m, Count)] };
        var problem = new Problem(Motifs.Mesh(Side, Side), distances, options);
        int[] inSquares =
            Array.ConvertAll(Motifs.RowByRow(Side * Side), cell => (cell / Side / 2 * Half) + (cell % Side / 2));

        decimal cost = Solver.Solve(problem, SolverTests.Options(Algorithm.Auto, 20_000)).Cost;

        Assert.InRange(Math.Pow((double)(cost / problem.Cost(inSquares)), isAGrid ? 1 : -1), 1, mostRatio);
        Assert.Empty(problem.BrokenRules(Solver.Solve(problem, NoTime).Permutation));
    }

    [Fact]
    public void DenseFlowsPastTheLimitAreRefused() => Assert.Contains(
        "fewer than a tenth",
        Refusal.Of(() => new Problem(ProblemMatrix.Grid(2001), ProblemMatrix.Grid(3), new() { Shares = true })));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AConstrainedProblemHasABoundAndItsRunRepeatsByEffort(bool shares)
    {
        var problem = new Problem(Motifs.Mesh(8, 6), shares ? ProblemMatrix.Grid(4, 3) : ProblemMatrix.Grid(8, 6), new()
        {
            Shares = shares,
            Capacities = shares ? [.. Enumerable.Repeat(4m, 12)] : null,
            PairRules = [new(0, PairRuleKind.Beyond, 1, 4)],
        });
        var options =
            new SolveOptions { Stop = new() { Effort = TimeSpan.FromMilliseconds(60) }, Seed = 1, Threads = 3 };

        (Result first, Result second) = (Solver.Solve(problem, options), Solver.Solve(problem, options));

        Assert.InRange(first.Bound.Value, 1, first.Cost);
        Assert.Equal(first.Permutation, second.Permutation);
    }
}
