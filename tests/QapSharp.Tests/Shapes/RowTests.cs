using QapSharp.Shapes;

namespace QapSharp.Tests.Shapes;

public class RowTests
{
    [Fact]
    public void EveryMixEqualsEnumerationOrIsRefusedAsImpossible()
    {
        int possible = 0;
        foreach (int seed in Enumerable.Range(0, 400))
        {
            var random = new Random(seed);
            var site =
                new Rows(random.Next(1, 4)) { Clearance = random.Next(3) / 2.0, RowDistance = random.Next(3) * 2.5 };
            int n = random.Next(1, site.Count == 1 ? 8 : 6);
            double[] lengths = [.. Enumerable.Range(0, n).Select(_ => random.Next(1, 40) / 4.0)];
            ShapeRule[] rules = [.. Enumerable.Range(0, n < 2 ? 0 : random.Next(5)).Select(_ => Rule(random, n))];
            Box[][] legal = [.. ShapeOracle.LegalRows(site, lengths, rules)];
            if (legal.Length == 0)
            {
                Assert.Contains("cannot all hold", Refusal.Of(() => Problem(site, lengths, random, rules)));
                continue;
            }

            ShapeProblem problem = Problem(site, lengths, random, rules);
            ShapeResult result = ShapeSolver.Solve(problem, Options(seed, 1500));

            Assert.Contains(legal, boxes => boxes.SequenceEqual(result.Placement));
            Assert.Equal(legal.Min(boxes => ShapeOracle.Cost(problem, boxes)), (double)result.Cost, 1e-9);
            Assert.Equal(site.Count == 1, result.StopReason == StopReason.Optimal);
            possible++;
        }

        Assert.InRange(possible, 200, 390);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(1, 3)]
    [InlineData(3, 0)]
    [InlineData(4, 3)]
    public void ADescentKeepsTheTrueCostAndTheRules(int rows, int pairs)
    {
        var random = new Random(rows);
        double[] lengths = [.. Enumerable.Range(0, 40).Select(_ => 0.1 + (9 * random.NextDouble()))];
        ShapeRule[] rules =
            [.. Enumerable.Range(0, pairs).Select(k => new ShapeRule(k, ShapeRuleKind.Together, k + 2))];
        ShapeProblem problem = Problem(new Rows(rows) { Clearance = 0.3, RowDistance = 1.7 }, lengths, random, rules);
        var model = new RowModel(problem);
        Walk walk = new Run(problem, Options(1, 100_000), default).Walks[0];
        Lineup first = model.Deal(walk.Random.Permutation(model.Chains.Length), new bool[model.Chains.Length]);
        double before = ShapeOracle.Cost(problem, model.ToBoxes(first));

        Lineup last = model.IsOnePlainRow
            ? first with { Cost = new LineDescent(model, walk).Improve(first.Rows[0]) }
            : new RowsDescent(model, walk).Improve(first);

        Assert.Equal(ShapeOracle.Cost(problem, model.ToBoxes(last)), last.Cost, 1e-6);
        Assert.InRange(last.Cost, double.MinValue, 0.95 * before);
        Assert.Empty(problem.BrokenRules(model.ToBoxes(last)));
    }

    [Fact]
    public void ALongShuffledLineOfMachinesIsFound()
    {
        const int Size = 600;
        int[] order = new RandomSource(1).Permutation(Size);
        Facility[] machines = [.. order.Select((_, i) => new Facility($"m{i}") { Length = 1 + (i % 5) })];
        var flows = ProblemMatrix.FromEntries(Size, Size, order.Zip(order[1..], (from, to) => (from, to, 1)));
        double least =
            order.Zip(order[1..]).Sum(pair => machines[pair.First].Length + machines[pair.Second].Length).Value / 2;

        ShapeResult result = ShapeSolver.Solve(new ShapeProblem(new Rows(1), machines, flows), Options(1, 20_000));

        Assert.InRange((double)result.Cost, least, 1.02 * least);
    }

    [Theory]
    [InlineData(0, 2, 0, "must begin at 0")]
    [InlineData(3, 0, 0, "the rows are 1 to 2")]
    [InlineData(1, 0, 1, "has a width of 3")]
    public void TheCheckerNamesWhatIsWrong(int row, double x, double wider, string breach)
    {
        ShapeProblem problem = Problem(new Rows(2), [2], new Random(1), []);

        Assert.Contains(
            problem.BrokenRules([new Box(x, 0, 2 + wider, 0) { Row = row }]), text => text.Contains(breach));
    }

    private static ShapeOptions Options(int seed, long iterations) =>
        new() { Seed = seed, Threads = 1, Stop = Stop.AfterIterations(iterations) };

    private static ShapeRule Rule(Random random, int n) => (random.Next(n), random.Next(4)) switch
    {
        (int one, 0) => new(one, ShapeRuleKind.First),
        (int one, 1) => new(one, ShapeRuleKind.Last),
        (int one, _) => new(one, ShapeRuleKind.Together, (one + 1 + random.Next(n - 1)) % n),
    };

    private static ShapeProblem Problem(Rows site, double[] lengths, Random random, ShapeRule[] rules) => new(
        site,
        lengths.Select((length, i) => new Facility($"m{i}") { Length = length }),
        ProblemMatrix.FromFunction(
            lengths.Length, lengths.Length, (_, _) => random.Next(3) == 0 ? random.Next(-2, 9) : 0),
        rules);
}
