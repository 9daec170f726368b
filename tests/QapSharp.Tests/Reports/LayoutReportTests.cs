using System.Globalization;
using QapSharp.Reports;

namespace QapSharp.Tests.Reports;

public class LayoutReportTests
{
    private static readonly ProblemMatrix OneWayFlows =
        ProblemMatrix.FromEntries(3, 3, [(2, 0, 1.5), (0, 1, 2), (1, 0, 5)]);

    [Fact]
    public void ALayoutByHandIsDrawnAtItsCoordinatesWithEachPairOnce()
    {
        var problem = new Problem(OneWayFlows, ProblemMatrix.FromCoordinates(new[,] { { 0, 0 }, { 3, 4 }, { 0, 1 } }));

        string page = LayoutReport.Render(new LayoutSummary(problem, [0, 1, 2]));

        Assert.Contains("Locations stand at their coordinates.", page);
        Assert.Matches(
            @"1 – 2</td><td>7</td><td>35</td></tr>\n.*1 – 3</td><td>1.5</td><td>1.5</td></tr>\n</tbody>",
            page);
        Assert.DoesNotContain("Convergence", page);
    }

    [Fact]
    public void OnlyAPlainProblemMayHaveItsMatricesTheOtherWayRound()
    {
        const string Turned = "first matrix is taken as the distances";
        var line = ProblemMatrix.Grid(3);

        Assert.Contains(Turned, Render(new Problem(line, OneWayFlows)));
        Assert.DoesNotContain(
            Turned,
            Render(new Problem(line, OneWayFlows, new() { Rules = [new(0, RuleKind.Pin, 1)] })));

        static string Render(Problem problem) => LayoutReport.Render(new LayoutSummary(problem, [1, 2, 0]));
    }

    [Fact]
    public void TheCallersCultureChangesNothing()
    {
        Problem problem = Sample.Of("decimal", 14).ToProblem();
        var layout =
            new LayoutSummary(problem, Solver.Solve(problem, new() { Stop = Stop.AfterIterations(2000), Seed = -1 }));
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        string expected = LayoutReport.Render(layout);

        CultureInfo.CurrentCulture = new CultureInfo("sv-SE");

        Assert.Equal(expected, LayoutReport.Render(layout));
    }
}
