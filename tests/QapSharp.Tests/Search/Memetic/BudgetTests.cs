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

        Assert.Equal(speed, planner.Budget.WorkLeft / Day.TotalNanoseconds, tolerance: 0.01);
        Assert.Equal(speed, epochs.TryRevise().Value / nominal, tolerance: 0.01);
        Assert.Null(epochs.TryRevise());
    }

    [Fact]
    public void ARunThatMustRepeatTakesNoNoticeOfTheSpeed()
    {
        foreach (Stop stop in new Stop[] { new() { Effort = Day }, Stop.After(Day) with { Iterations = 1000 } })
        {
            SearchContext context = ContextOf(stop);
            var budget = new Budget(context.Run, workPerSwap: 1);

            budget.Measure(WalkAt(0.25, context));

            Assert.Equal((1, budget.Total, null), (budget.Speed, budget.WorkLeft, budget.Deadline));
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

    private sealed record Planner(Budget Budget) : IPlanner
    {
        public double FirstEpoch => 1;

        public double LongestEpoch => 1e30;

        public Plan PlanEpoch(double work) => throw new NotSupportedException();
    }
}
