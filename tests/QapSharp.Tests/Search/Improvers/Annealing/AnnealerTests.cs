using QapSharp.Generators;
using QapSharp.Moves;
using QapSharp.Search;
using QapSharp.Search.Improvers;

namespace QapSharp.Tests.Search.Improvers;

public class AnnealerTests
{
    private const double Work = 3e6;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AWalkKeepsTheRulesAndKnowsItsCost(bool direct)
    {
        foreach (Sample sample in Enumerable.Range(0, 26).Select(seed => Sample.Mix(seed, fewest: 12, most: 16)))
        {
            SearchContext context = Inner.Context(sample.ToProblem());

            Walk walk =
                Anneal(context, direct ? DirectAnnealer.Recipe(context, climbs: true) : FieldAnnealer.Recipe(context));

            Assert.True(sample.IsLegal(context.Instance.ToPlaces(walk.Best)));
            Assert.Equal(context.Instance.Cost(walk.Best), walk.BestCost);
        }
    }

    [Fact]
    public void TheFieldAnnealerEndsWhereNoSwapGains()
    {
        var sample = Sample.Of("asymmetric", 20);
        var watcher = new Watcher();
        SearchContext context = Inner.Context(sample.ToProblem(), new() { Observer = watcher });

        Anneal(context, FieldAnnealer.Recipe(context));

        int[] last = watcher.Places;
        IEnumerable<decimal> neighbours =
            from i in Enumerable.Range(0, 20)
            from j in Enumerable.Range(0, i)
            select sample.Cost([.. last.Select((place, k) => k == i ? last[j] : k == j ? last[i] : place)]);
        Assert.True(neighbours.Min() >= sample.Cost(last));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void MoreHeatMeansMoreSwapsUphill(bool direct)
    {
        Func<SearchContext, ImproverRecipe> recipe =
            direct ? context => DirectAnnealer.Recipe(context, climbs: true) : FieldAnnealer.Recipe;

        (int cold, int hot) = (Rises(recipe, heat: 0), Rises(recipe, heat: 1));

        Assert.InRange(cold, 1, hot / 2);
    }

    [Fact]
    public void ADirectAnnealerThatMayNotClimbNeverDoes() =>
        Assert.Equal(0, Rises(context => DirectAnnealer.Recipe(context, climbs: false), heat: 1));

    [Fact]
    public void TemperaturesAreThoseAtWhichASweepAcceptsTheWantedSwaps()
    {
        const int N = 40;
        SearchContext context = Inner.Context(Generator.Uniform(N, seed: 1));
        Field field = context.Neighbourhood.CreateField();
        field.Load(Anneal(context, FieldAnnealer.Recipe(context)).Best, () => { });
        long[] rises = [.. from u in Enumerable.Range(0, N) from v in Enumerable.Range(0, u) select field.Delta(u, v)];

        var range = Temperatures.Measure(field, filter: null);

        Assert.InRange(rises.Sum(rise => Math.Exp(-rise / range.Hot)) / N, 0.9, 1.1);
        Assert.InRange(rises.Sum(rise => Math.Exp(-rise / range.Cold)) / N, 0.045, 0.055);
        GC.KeepAlive(field);
    }

    [Fact]
    public void HeatAndBlendingGoByRatios()
    {
        var range = new Temperatures(Hot: 100, Cold: 1);

        Assert.Equal(10, range.At(0.5), precision: 9);
        Assert.Equal(new Temperatures(200, 3), range.Blend(new Temperatures(400, 9), share: 0.5));
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(1)]
    [InlineData(4)]
    public void TheThresholdsAcceptARiseWithMetropolissProbability(double risePerTemperature)
    {
        double accepted = Thresholds.Draws.Count(draw => risePerTemperature <= draw) / (double)Thresholds.Count;

        Assert.Equal(Math.Exp(-risePerTemperature), accepted, tolerance: 0.0001);
    }

    private static int Rises(Func<SearchContext, ImproverRecipe> recipe, double heat)
    {
        var watcher = new Watcher();
        SearchContext context = Inner.Context(Generator.Planted(100, 9, seed: 1).Problem, new() { Observer = watcher });
        Anneal(context, recipe(context), heat, 10 * Work);
        return watcher.Rises;
    }

    private static Walk Anneal(SearchContext context, ImproverRecipe recipe, double heat = 1, double work = Work)
    {
        var walk = new Walk(context.Run, ticket: 0, (long)recipe.SwapsFor(work)) { Effort = new(work), Heat = heat };
        IImprover annealer = recipe.Create(new Workspace());
        annealer.Improve(context.Instance.RandomLayout(walk.Random), walk);
        GC.KeepAlive(annealer);
        return walk;
    }

    private sealed class Watcher : SearchObserver
    {
        private double current;

        public int[] Places { get; private set; }

        public int Rises { get; private set; }

        public override void OnStart(ReadOnlySpan<int> permutation, double cost) =>
            (Places, current) = (permutation.ToArray(), cost);

        public override void OnSwap(int first, int second, double cost)
        {
            (Places[first], Places[second]) = (Places[second], Places[first]);
            Rises += cost > current ? 1 : 0;
            current = cost;
        }
    }
}
