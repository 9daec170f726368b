using QapSharp.Search;
using QapSharp.Stopping;

namespace QapSharp.Tests.Search;

public class AllowanceTests
{
    private const double WorkDone = 1e6;

    private readonly StoppingCriterion stopping = new(new Stop(), CancellationToken.None);

    [Theory]
    [InlineData(0)]
    [InlineData(WorkDone)]
    public void WithoutADeadlineThePaceLimitsNothing(double done) =>
        Assert.Equal(double.PositiveInfinity, Until(deadline: null).Part(0.5).WorkInTimeLeft(done));

    [Fact]
    public void PastTheDeadlineNoWorkIsLeft() => Assert.Equal(0, Until(TimeSpan.Zero).WorkInTimeLeft(WorkDone));

    [Fact]
    public void TheTimeLeftBuysWorkAtThePaceSoFar()
    {
        TimeSpan day = TimeSpan.FromDays(1), leastSpent = TimeSpan.FromMilliseconds(10);
        Allowance allowance = Until(day);
        Thread.Sleep(2 * leastSpent);

        double work = allowance.WorkInTimeLeft(WorkDone);

        TimeSpan mostSpent = stopping.Elapsed;
        Assert.InRange(work, WorkDone * ((day - mostSpent) / mostSpent), WorkDone * (day / leastSpent));
    }

    private Allowance Until(TimeSpan? deadline) => new(stopping, new Effort(Work: 1, deadline));
}
