namespace QapSharp.Tests.Model;

public class ProblemBuilderTests
{
    [Fact]
    public void AFlowByNumbersAddsToTheSameFlowByNames()
    {
        ProblemBuilder builder =
            new ProblemBuilder().AddLocation("x", 0, 0).AddLocation("y", 0, 1).AddFlow("a", "b", 2);

        Assert.Equal(5, builder.AddFlow(0, 1, 3).Build().Flows[0, 1]);
        Assert.Contains("there are 2", Refusal.Of(() => builder.AddFlow(0, 2, 1)));
    }

    [Fact]
    public void NamesGoInAndComeOut()
    {
        Problem problem = new ProblemBuilder { Metric = Metric.Manhattan }
            .AddLocation("Hall", 0, 0).AddLocation("East", 4, 0, zone: "quiet").AddLocation("West", -9, 0, zone: "quiet")
            .AddFlow("Desk", "Library", 12.5m)
            .Pin("desk", " HALL").Allow("Library", "quiet").AddCost("Library", "East", 10)
            .Build();
        Result result = Solver.Solve(problem);
        Assert.Equal([("Desk", "Hall"), ("Library", "East")], result.Assignment);
        Assert.Equal(60, result.Cost);
    }

    [Fact]
    public void NamedLocationsMayTakeTheirDistancesFromAFormula()
    {
        ProblemBuilder builder = new ProblemBuilder()
            .AddLocation("a", "ends").AddLocation("b").AddLocation("c", "ENDS")
            .AddFlow("x", "y", 5).Pin("x", "ends");

        Problem problem = builder.UseDistances(ProblemMatrix.Grid(3)).Build();

        Assert.Equal(10, problem.Cost([0, 2]));
        Assert.Equal(["ends", null, "ends"], problem.LocationZones);
        Assert.Equal("ends", problem.Rules[0].PlaceName);
        Assert.Contains("4 rows", Refusal.Of(() => builder.UseDistances(ProblemMatrix.Grid(4)).Build()));
    }

    [Fact]
    public void EuclideanDistancesKeepTwelveDigits() =>
        Assert.Equal(1.73205080757m, new ProblemBuilder().AddLocation("a", 0, 0).AddLocation("b", 1, 1, 1).AddFlow("x", "y", 1).Build().Cost([0, 1]));

    [Fact]
    public void ADistanceHoldsBothWaysUnlessBothAreSet()
    {
        ProblemBuilder builder = new ProblemBuilder().AddLocation("a").AddLocation("b").AddFlow("x", "y", 1).SetDistance("a", "b", 3);
        Assert.Equal(3, builder.Build().Cost([1, 0]));
        Assert.Equal(5, builder.SetDistance("b", "a", 5).Build().Cost([1, 0]));
    }

    [Fact]
    public void ARuleOnAZoneHoldsForTheLocationsThatItHadThen()
    {
        Problem problem = new ProblemBuilder()
            .AddFlow("x", "y", 1)
            .AddLocation("a", 0, 0, zone: "wing").Allow("x", "wing")
            .AddLocation("b", 1, 0, zone: "wing").Allow("y", "wing")
            .Build();

        Assert.Equal([[0], [0, 1]], problem.Rules.Select(rule => rule.Locations));
    }

    [Fact]
    public void AMissingDistanceIsNamedAndIsNoFaultOfTheRules()
    {
        ProblemBuilder builder =
            new ProblemBuilder().AddLocation("a").AddLocation("b").AddLocation("c").AddFlow("x", "y", 1);

        Assert.Contains("need coordinates", Refusal.Of(builder.CheckRules().Build));
        Assert.Contains("between a and c is missing", Refusal.Of(builder.SetDistance("b", "a", 1).Build));
    }

    [Fact]
    public void RulesThatCannotHoldNameTheConflict()
    {
        Assert.Contains("x and y, have only a between them", Refusal.Of(Rooms().Pin("x", "a").Pin("y", "a").Build));
        Assert.Contains(
            "leave x no place: pin a and forbid a",
            Refusal.Of(Rooms().Pin("x", "a").Forbid("x", "a").Build));
        Assert.Contains("'Ab' or 'AB'", Refusal.Of(() => Rooms().AddFlow("Ab", "AB", 1).Pin("ab", "a")));

        static ProblemBuilder Rooms() => new ProblemBuilder().AddLocation("a", 0, 0).AddLocation("b", 1, 0).AddLocation("c", 2, 0).AddFlow("x", "y", 1);
    }
}
