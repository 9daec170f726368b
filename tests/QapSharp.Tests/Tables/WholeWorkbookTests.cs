using QapSharp.Tables;

namespace QapSharp.Tests.Tables;

public sealed class WholeWorkbookTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("Upstairs", "Upstairs")]
    [InlineData("Rules", "Floor 1")]
    [InlineData("1st: east/west", "Floor 1")]
    public void FloorPlansStayPlansWithTheRulesOnThem(string title, string saved)
    {
        Problem problem = new ProblemBuilder { FloorCost = 2.5m }
            .AddFloorPlan("Ground", new[,] { { null, null, null }, { "a", "#", "b" }, { null, "^", null } })
            .AddFloorPlan(title, new[,] { { "c", null, "d" }, { null, null, null }, { null, "^", null } })
            .AddFlow("A", "B", 1)
            .Allow("A", title)
            .Build();

        Problem read = WrittenAndRead(problem);

        Assert.Equal(saved, read.Floors[1].Name);
        Assert.Equal(problem.Floors[0].Walls, read.Floors[0].Walls);
        Assert.Equal([2, 3], Assert.Single(read.Rules).Locations);
    }

    [Fact]
    public void CoordinatesKeepTheirMetricAndTheirFloors()
    {
        Problem problem = new ProblemBuilder { Metric = Metric.Manhattan, FloorCost = 7 }
            .AddLocation("a", 0, 0).AddLocation("b", 3, 4).SetFloor("a", -1).SetFloor("b", 2)
            .AddFlow("A", "B", 1)
            .Build();

        Assert.Equal(28, WrittenAndRead(problem).Cost([0, 1]));
    }

    [Fact]
    public void AFacilityWithoutFlowsIsNotTakenForATotal()
    {
        var problem = new Problem(new int[3, 3], new[,] { { 0, 1, 2 }, { 1, 0, 1 }, { 2, 1, 0 } });

        Assert.Equal(3, WrittenAndRead(problem).FacilityCount);
    }

    [Fact]
    public void ALayoutThatBreaksARuleIsKeptAndIsNoStart()
    {
        Problem problem =
            new Problem(ProblemMatrix.Grid(2), ProblemMatrix.Grid(3)).WithRules([new(0, RuleKind.Pin, 0)]);

        ProblemWorkbook.Write(scratch["a.xlsx"], problem, layout: [2, 1]);

        Assert.Equal([2, 1], SolutionFile.Read(scratch["a.xlsx"], problem).Permutation);
        Assert.Equal(2, Qap.Run("solve", scratch["a.xlsx"], "--json").Succeeded().Cost);
    }

    private Problem WrittenAndRead(Problem problem)
    {
        ProblemWorkbook.Write(scratch["a.xlsx"], problem);
        Problem read = TableReader.Read(new() { Workbook = scratch["a.xlsx"] });
        Assert.Equal(Sample.Table(problem.Distances), Sample.Table(read.Distances));
        return read;
    }
}
