namespace QapSharp.Tests.Tables;

/// <summary>Walls and open floor, as people type them.</summary>
public class PlanSignTests
{
    private const string Plain = "D1\n#,#,#\nD2,,,D3";

    [Theory]
    [InlineData("D1,.,.,.\n#,#,#,.\nD2,.,.,D3")]
    [InlineData("D1\n█,█,█\nD2,,,D3")]
    [InlineData("D1\nX,X,x\nD2,,,D3")]
    [InlineData("D1,,,\n##,##,##,\nD2,,,D3")]
    [InlineData("####\nD1,,,\n#,#,#,\nD2,,,D3")]
    public void OtherSignsDrawTheSamePlan(string plan) => ReadPlan.Of(plan).Is(Plain);

    [Theory]
    [InlineData("z,x,c\nn,m,.")]
    [InlineData("Desk #1,Desk #2\nNo.#3,C#")]
    public void SignsInNamesStayNames(string plan) => ReadPlan.Of(plan).Is(plan);

    [Fact]
    public void DottedFloorAtTheEdgeLeadsRoundAWall() =>
        Assert.Equal(4, ReadPlan.Of("D1,#,D2\n.,.,.").Problem.Distances[0, 1]);

    [Theory]
    [InlineData("D1\n###\nD2,,,D3", "cell A2: it is unclear how many cells")]
    [InlineData("#####\n#A.B#\n#####", "cell A2: '#A.B#' has walls and other text")]
    public void AnUnclearWallIsRefused(string plan, string message) =>
        Assert.Contains(message, Refusal.Of(() => ReadPlan.Of(plan)));
}
