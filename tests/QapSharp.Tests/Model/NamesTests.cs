namespace QapSharp.Tests.Model;

public class NamesTests
{
    private static Problem Pair(ProblemOptions options) => new(ProblemMatrix.Grid(2), ProblemMatrix.Grid(3), options);

    [Fact]
    public void AProblemFromNumbersTakesNamesForOneSideOrBoth()
    {
        Problem problem = Pair(new() { FacilityNames = ["Lab", "Ward"], Rules = [new(0, RuleKind.Forbid, 2)] });

        Assert.Equal([("Lab", "1"), ("Ward", "0")], new Result(problem, [1, 0]).Assignment);
        Assert.Contains("Lab", Assert.Single(problem.BrokenRules([2, 0])));
    }

    [Fact]
    public void TheirNumberMustBeRight() => Assert.Equal(
        "There are 2 names given, for 3 locations.", Refusal.Of(() => Pair(new() { LocationNames = ["a", "b"] })));
}
