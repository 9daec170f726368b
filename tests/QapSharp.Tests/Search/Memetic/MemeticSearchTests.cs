using QapSharp.Generators;
using QapSharp.Search;
using QapSharp.Search.Memetic;
using QapSharp.Search.Starts;

namespace QapSharp.Tests.Search.Memetic;

public class MemeticSearchTests
{
    private static readonly Crossover Uniform = new(OfFortySwaps().Instance.Items, metric: null);

    [Fact]
    public void AStartAndAnImproverFromOutsideAreBredWith()
    {
        SearchContext context = OfFortySwaps();
        var improver = new Recorder(context);
        var recipe = new ImproverRecipe { Create = _ => improver, SwapsFor = _ => 1 };
        var start = new CountingStart();
        var plan =
            new EpochPlan(
                Members: 5, ChildWork: 1, [new(start, Heat: 1)], [new(recipe, Heat: 0.3)], Lineage.Breeding, Uniform);

        Search(context, plan, workPerSwap: 1);

        // The five fresh starts measure 1 to 5, and every child gets their mean.
        Assert.Equal(5, start.Count);
        Assert.Equal(Enumerable.Repeat((1.0, (double?)null), 5), improver.Walks[..5]);
        Assert.Equal(Enumerable.Repeat((0.3, (double?)3), 35), improver.Walks[5..]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AStartThatFailsLeavesANoteAndTheSearchGoesOn(bool throws)
    {
        SearchContext context = OfFortySwaps();
        var recipe = new ImproverRecipe { Create = _ => new Recorder(context), SwapsFor = _ => 1 };
        var plan =
            new EpochPlan(
                Members: 5, ChildWork: 1, [new(new FailingStart(throws))], [new(recipe)], Lineage.Breeding, Uniform);

        Search(context, plan, workPerSwap: 1);

        Assert.Equal(40, context.Run.Stopping.Swaps);
        Assert.Equal(Enumerable.Range(0, 12), context.Run.Incumbent.Layout().Order());
        Assert.Contains("failed", Assert.Single(context.Run.Notes.ToArray()));
    }

    [Fact]
    public void UnderALimitOnSwapsTheStartsWorkNoMoreThanTheSwaps()
    {
        const double WorkPerSwap = 1e9;
        SearchContext context = OfFortySwaps();
        var recipe = new ImproverRecipe { Create = _ => new Recorder(context), SwapsFor = _ => 1 };
        var start = new CountingStart();
        var dear = new Opening(start) { LeastWork = 10 * WorkPerSwap };
        var plan =
            new EpochPlan(Members: 30, ChildWork: 1, [dear], [new(recipe)], Lineage.Breeding, Uniform);

        Search(context, plan, WorkPerSwap);

        Assert.InRange(start.Count, 1, 4);
        Assert.Equal(40, context.Run.Stopping.Swaps);
    }

    [Fact]
    public void AnImmigrantJoinsAndAnIllegalOneIsRefused()
    {
        Problem problem = Generator.Uniform(100, seed: 1);
        SolveOptions options = SolverTests.Options(Algorithm.Auto, 2000);
        Result better = Solver.Solve(problem, SolverTests.Options(Algorithm.Auto, 40_000));

        Assert.True(Solver.Solve(problem, options).Cost > better.Cost);
        Assert.True(Solver.Solve(problem, options with { Immigrants = () => better.Permutation }).Cost <= better.Cost);
        Assert.Contains(
            "must differ",
            Refusal.Of(() => Solver.Solve(problem, options with { Immigrants = () => new int[100] })));
    }

    [Fact]
    public void TheBanditMostlyPicksTheArmThatPaysAndGivesUpNone()
    {
        var bandit = new Bandit([1, 1, 1]);
        var random = new RandomSource(1);
        var picks = new int[3];
        for (int round = 0; round < 3000; round++)
        {
            int arm = bandit.Pick(random);
            picks[arm]++;
            bandit.Reward(arm, arm == 1 ? 0.8 : 0.1);
        }

        Assert.InRange(picks[1], 2400, 2900);
        Assert.All(picks, count => Assert.True(count > 50));
    }

    private static void Search(SearchContext context, EpochPlan plan, double workPerSwap) =>
        new MemeticSearch(context.Run, new FixedPlanner(context, new Budget(context.Run, workPerSwap), plan)).Search();

    private static SearchContext OfFortySwaps() =>
        Inner.Context(Generator.Uniform(12, seed: 1), new() { Stop = Stop.AfterIterations(40) });

    private sealed record FixedPlanner(SearchContext Context, Budget Budget, EpochPlan Plan) : IEpochPlanner
    {
        public ILayoutMetric Metric => new PermutationMetric(Context.Instance);

        public double FirstEpoch => 1000;

        public double LongestEpoch => 1000;

        public EpochPlan PlanEpoch(double work) => Plan;
    }

    private sealed class CountingStart : IStart
    {
        public int Count { get; private set; }

        public int[] Create(Allowance allowance, RandomSource random)
        {
            Count++;
            return random.Permutation(12);
        }
    }

    private sealed class FailingStart(bool throws) : IStart
    {
        public int[] Create(Allowance allowance, RandomSource random) =>
            throws ? throw new DivideByZeroException() : new int[12];
    }

    private sealed record Reading(double Value) : ICalibration
    {
        public ICalibration Blend(ICalibration other, double share) =>
            new Reading(Value + (share * (((Reading)other).Value - Value)));
    }

    private sealed class Recorder(SearchContext context) : IImprover
    {
        public List<(double Heat, double? Calibration)> Walks { get; } = [];

        public void Improve(int[] start, Walk walk)
        {
            Walks.Add((walk.Heat, (walk.Calibration as Reading)?.Value));
            walk.Calibration ??= new Reading(Walks.Count);
            walk.Begin(start, context.Instance.Cost(start));
        }
    }
}
