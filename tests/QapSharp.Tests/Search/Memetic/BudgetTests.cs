using QapSharp.Generators;
using QapSharp.Search;
using QapSharp.Search.Memetic;

namespace QapSharp.Tests.Search.Memetic;

public class BudgetTests
{
    private static readonly TimeSpan Day = TimeSpan.FromDays(1);

    [Theory]
    [InlineData(0.25)]
    [InlineData(2)]
    public void ATimedRunPlansItsEpochAgainByTheSpeedThatItMeasures(double speed)
    {
        SearchContext context = ContextOf(Stop.After(Day));
        var planner = new Planner(new Budget(context.Run, workPerSwap: 1));
        var epochs = new Epochs(context.Run, planner);
        double nominal = epochs.TryBegin(best: null).Value;
        Assert.Null(epochs.TryRevise());

        planner.Budget.Measure(WalkAt(speed, context));

        Assert.Equal(speed, planner.Budget.WorkLeftForStarts / Day.TotalNanoseconds, tolerance: 0.01);
        Assert.Equal(speed, epochs.TryRevise().Value / nominal, tolerance: 0.01);
        Assert.Null(epochs.TryRevise());
    }

    [Fact]
    public void AnImproverThatIsFarSlowerThanTheMachineDoesNotPriceTheStartsOut()
    {
        const double Crawling = 1e-9;
        SearchContext context = ContextOf(Stop.After(Day));
        var budget = new Budget(context.Run, workPerSwap: 1);
        var walk = new Walk(context.Run, ticket: 0, limit: 1) { Duration = Day };
        walk.NoteWork(Crawling * Day.TotalNanoseconds);
        budget.Measure(walk);
        (double speed, double work) = (budget.Speed, budget.WorkLeftForStarts);

        budget.Probe(work: 1e6);

        Assert.Equal(speed, budget.Speed);
        Assert.True(budget.WorkLeftForStarts > 10 * work);
    }

    [Fact]
    public void ARunThatMustRepeatTakesNoNoticeOfTheSpeed()
    {
        foreach (Stop stop in new Stop[] { new() { Effort = Day }, Stop.After(Day) with { Iterations = 1000 } })
        {
            SearchContext context = ContextOf(stop);
            var budget = new Budget(context.Run, workPerSwap: 1);
            double before = budget.WorkLeftForStarts;

            budget.Measure(WalkAt(0.25, context));
            budget.Probe(work: 1000);

            Assert.Equal((1, null), (budget.Speed, budget.Deadline));
            Assert.Equal(before, budget.WorkLeftForStarts);
        }
    }

    private static SearchContext ContextOf(Stop stop) =>
        Inner.Context(Generator.Uniform(12, seed: 1), new() { Stop = stop });

    private static Walk WalkAt(double speed, SearchContext context)
    {
        var walk = new Walk(context.Run, ticket: 0, limit: 1) { Duration = TimeSpan.FromSeconds(10) };
        walk.NoteWork(speed * walk.Duration.TotalNanoseconds);
        return walk;
    }

    private sealed record Planner(Budget Budget) : IEpochPlanner
    {
        public ILayoutMetric Metric => throw new NotSupportedException();

        public double FirstEpoch => 1;

        public double LongestEpoch => 1e30;

        public EpochPlan PlanEpoch(double work) => throw new NotSupportedException();
    }
}
