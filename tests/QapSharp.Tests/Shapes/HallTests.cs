using QapSharp.Shapes;

namespace QapSharp.Tests.Shapes;

public class HallTests
{
    /// <summary>The rules are those that a first answer happens to keep, so a legal layout exists.</summary>
    [Fact]
    public void EachAnswerToARandomMixIsLegalAndHasItsCost()
    {
        int solved = 0;
        foreach (int seed in Enumerable.Range(0, 40))
        {
            var random = new Random(seed);
            ShapeProblem free = Mix(random);
            var hall = (Hall)free.Site;
            ShapeResult first = ShapeSolver.Solve(free, Options(seed, 30_000));
            ShapeRule[] rules =
            [
                .. Enumerable.Range(0, 12).Select(_ => Rule(random, free))
                    .Where(rule => rule.Facility != rule.Other && ShapeOracle.Holds(free, hall, rule, first.Placement))
                    .Take(4),
            ];
            var bound = new ShapeProblem(hall, free.Facilities, free.Flows, rules);
            Exception error =
                Record.Exception(() => AssertRight(bound, ShapeSolver.Solve(bound, Options(seed + 1, 40_000))));

            AssertRight(free, first);
            Assert.True(error is null or NoLegalPlacementException, $"{seed}: {error}");
            solved += error is null ? 1 : 0;
        }

        Assert.InRange(solved, 37, 40);
    }

    [Fact]
    public void AnLShapedHallWithTwoObstaclesAndATenthToSpareIsFilled()
    {
        foreach (int seed in Enumerable.Range(0, 10))
        {
            var random = new Random(seed);
            double[] shares = [.. Enumerable.Range(0, 20).Select(_ => 1 + (6 * random.NextDouble()))];
            Facility[] all =
            [
                .. shares.Select((share, i) => new Facility($"d{i}") { Area = share / shares.Sum() * 992 / 1.1 }),
                new("Corner") { Fixed = new(24, 18, 16, 12) },
                new("Column") { Fixed = new(random.Next(5, 17), random.Next(5, 23), 2, 2) },
                new("Stairs") { Fixed = new(random.Next(22, 34), random.Next(3, 11), 3, 4) },
            ];
            var problem = new ShapeProblem(new Hall(40, 30) { MaxRatio = 3 }, all, Flows(random, all.Length));

            AssertRight(problem, ShapeSolver.Solve(problem, Options(seed, 25_000)));
        }
    }

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1)]
    [InlineData(1e4)]
    public void NineSquaresInAMeshFindTheirPlacesAtAnyScale(double side)
    {
        IEnumerable<(int, int, int)> mesh = Enumerable.Range(0, 9)
            .SelectMany(i => new[] { (i, (i + 1) % 9, i % 3 < 2 ? 1 : 0), (i, (i + 3) % 9, i < 6 ? 1 : 0) });
        var problem = new ShapeProblem(
            new Hall(3 * side, 3 * side) { MaxRatio = 1 },
            Enumerable.Range(0, 9).Select(i => new Facility($"d{i}") { Area = side * side }),
            ProblemMatrix.FromEntries(9, 9, mesh));

        Assert.Equal(12, (double)ShapeSolver.Solve(problem, Options(1, 300_000)).Cost / side, 1e-9);
    }

    [Fact]
    public void ARunRepeatsAndNeverEndsWorseThanItsStart()
    {
        ShapeProblem problem = Mix(new Random(3));
        ShapeOptions options = Options(5, 30_000) with { Threads = 3 };
        ShapeResult first = ShapeSolver.Solve(problem, options);

        ShapeResult kept = ShapeSolver.Solve(problem, Options(6, 100) with { Start = first.Placement });

        Assert.Equal(first.Placement, ShapeSolver.Solve(problem, options).Placement);
        Assert.Equal((30_000, StopReason.Iterations), (first.Iterations, first.StopReason));
        Assert.True(kept.Cost <= first.Cost);
    }

    [Fact]
    public void EachLimitEndsTheSearch()
    {
        ShapeProblem problem = Mix(new Random(4));
        ShapeResult first = ShapeSolver.Solve(problem, Options(1, 20_000));

        Assert.Equal(StopReason.Target, ReasonUnder(new() { Target = first.Cost + (Math.Abs(first.Cost) / 2) }));
        Assert.Equal(StopReason.Stall, ReasonUnder(new() { Stall = 3000 }));
        Assert.Equal(StopReason.Time, ReasonUnder(new() { Effort = TimeSpan.FromMilliseconds(5) }));
        Assert.Equal(
            StopReason.Cancelled,
            ShapeSolver.Solve(problem, new() { Start = first.Placement }, new CancellationToken(true)).StopReason);

        StopReason? ReasonUnder(Stop stop) => ShapeSolver.Solve(problem, Options(2, 0) with { Stop = stop }).StopReason;
    }

    [Theory]
    [InlineData(60, 0, 0, "The shortfall is 28")]
    [InlineData(45, 0, 1, "With their aisles")]
    [InlineData(30, 6, 0, "too small for a min side of 6")]
    [InlineData(40, 6.2, 0, "no free part of the hall holds that")]
    public void SizesThatCannotFitAreRefusedWithTheReason(double area, double side, double aisle, string reason)
    {
        Facility[] all =
        [
            new("A") { Area = area, MinSide = side },
            new("B") { Area = area },
            new("Column") { Fixed = new(4, 4, 2, 4) },
        ];

        Assert.Contains(
            reason, Refusal.Of(() => new ShapeProblem(new Hall(10, 10) { Aisle = aisle }, all, Flows(new(1), 3))));
    }

    [Theory]
    [InlineData(1, 0, 2, 2, "A and B overlap")]
    [InlineData(2.5, 0, 2, 2, "an aisle of only 0.5")]
    [InlineData(9, 0, 2, 2, "B lies outside")]
    [InlineData(3, 0, 2, 3, "B has an area of 6")]
    [InlineData(3, 0, 1, 4, "B has a ratio of 4")]
    [InlineData(3, 2, 2, 2, "A together with B does not hold")]
    public void TheCheckerNamesWhatIsWrong(double x, double y, double width, double height, string breach)
    {
        var problem = new ShapeProblem(
            new Hall(10, 10) { Aisle = 1, MaxRatio = 2 },
            [new("A") { Area = 4 }, new("B") { Area = 4 }],
            Flows(new(1), 2),
            [new(0, ShapeRuleKind.Together, 1)]);

        Assert.Empty(problem.BrokenRules([new(0, 0, 2, 2), new(3, 1, 2, 2)]));
        Assert.Contains(
            problem.BrokenRules([new(0, 0, 2, 2), new(x, y, width, height)]), text => text.Contains(breach));
    }

    [Theory]
    [InlineData(40, 4, 1, 4, null)]
    [InlineData(30, 20, 0.5, 4, null)]
    [InlineData(20, 20, 0, null, 1.05)]
    [InlineData(100, 100, 0, null, 1.0)]
    public void ShapesWithNoPlayAreFound(int width, int height, double aisle, int? minSide, double? maxRatio)
    {
        int[] areas = [20, 30, 16, 16];
        Facility[] all = [.. areas.Select((area, i) => new Facility($"d{i}") { Area = area, MinSide = minSide })];
        var hall = new Hall(width, height) { Aisle = aisle, MaxRatio = maxRatio };
        foreach (int seed in Enumerable.Range(0, 5))
        {
            var problem = new ShapeProblem(hall, all, Flows(new Random(seed), all.Length));

            AssertRight(problem, ShapeSolver.Solve(problem, Options(seed, 20_000)));
        }
    }

    private static ShapeOptions Options(int seed, long iterations) =>
        new() { Seed = seed, Threads = 1, Stop = Stop.AfterIterations(iterations) };

    private static void AssertRight(ShapeProblem problem, ShapeResult result)
    {
        ShapeOracle.AssertLegal(problem, (Hall)problem.Site, result.Placement);
        Assert.Equal(ShapeOracle.Cost(problem, result.Placement), (double)result.Cost, 1e-6);
    }

    private static ProblemMatrix Flows(Random random, int n) =>
        ProblemMatrix.FromFunction(n, n, (_, _) => random.Next(4) == 0 ? random.Next(-1, 9) : 0);

    private static ShapeProblem Mix(Random random)
    {
        Facility[] furniture =
        [
            new("Corner") { Fixed = new(15, 8, 5, 4) },
            new("Column") { Fixed = new(random.Next(3, 12), random.Next(3, 8), 1, 1) },
            new("Dock") { Fixed = new(0, random.Next(12), 0, 0) },
        ];
        Facility[] fixedOnes = Array.FindAll(furniture, _ => random.Next(2) == 0);
        double aisle = random.Next(3) == 0 ? 0.5 : 0;
        double[] shares = [.. Enumerable.Range(0, random.Next(4, 11)).Select(_ => 1 + (2 * random.NextDouble()))];
        double used = fixedOnes.Length == 0 && aisle == 0 && random.Next(2) == 0 ? 240 : random.Next(40, 140);
        Facility[] all =
        [
            .. shares.Select((share, i) => new Facility($"d{i}")
            {
                Area = used * share / shares.Sum(),
                MinSide = random.Next(3) == 0 ? 1 : null,
                MaxRatio = random.Next(3) == 0 ? 3 : null,
            }),
            .. fixedOnes,
        ];
        random.Shuffle(all);
        var hall = new Hall(20, 12) { Aisle = aisle, MaxRatio = 5, Metric = (Metric)random.Next(2) };
        return new ShapeProblem(hall, all, Flows(random, all.Length));
    }

    private static ShapeRule Rule(Random random, ShapeProblem problem)
    {
        int[] sized =
            [.. Enumerable.Range(0, problem.Facilities.Count).Where(i => problem.Facilities[i].Name != "Dock")];
        var kind = (ShapeRuleKind)random.Next(5);
        int[] two = random.GetItems(sized, 2);
        return new(two[0], kind, kind == ShapeRuleKind.Wall ? null : two[1], random.Next(3, 15));
    }
}
