namespace QapSharp.Tests.Tables;

/// <summary>Plans that are drawn with merged cells and fills.</summary>
public class WorkbookPlanTests
{
    private const string Shaded = "D1\n*,*,*\nD2,,,D3", Walled = "D1\n#,#,#\nD2,,,D3", Open = "D1\n\nD2,,,D3";

    [Theory]
    [InlineData("D1\n#\nD2,,,D3", "A2:C2", Walled)]
    [InlineData("D1\nWall\nD2,,,D3", "a2:c2", Walled)]
    [InlineData("D1\n*\nD2,,,D3", "A2:C2", Walled)]
    [InlineData(Open, "A2:C2", Open)]
    [InlineData("D1,#,D2\n\nD3", "B1:B2", "D1,#,D2\n,#\nD3")]
    [InlineData("Lab,,D1\n\n,,D2", "A1:B3", "Lab,,D1\n\n,,D2")]
    [InlineData("Lab,D1\n\n,D2", "A1:A3", "Lab,D1\n\n,D2")]
    [InlineData("Lab,hidden,,D1", "A1:C1", "Lab,,,D1")]
    public void AMergedRangeIsOneWallOrOneLocation(string cells, string merges, string plain) =>
        ReadPlan.Of(new TestXlsx(cells, merges)).Is(plain);

    [Fact]
    public void AMergedLocationLeadsRoundAWall() =>
        Assert.Equal(4, ReadPlan.Of(new TestXlsx("Lab,#,D1", "A1:A2")).Problem.Distances[0, 1]);

    [Fact]
    public void ARangeCutsAMergedWall() =>
        ReadPlan.Of(new TestXlsx("D0,D1\n#\n,D2,,D3", "A2:C2"), "#B1:D3").Is("D1\n#,#\nD2,,D3");

    [Theory]
    [InlineData("rgb='FF000000'")]
    [InlineData("rgb='00404040'")]
    [InlineData("rgb='808080'")]
    [InlineData("rgb='FF002060'")]
    [InlineData("theme='1'")]
    [InlineData("theme='5'")]
    [InlineData("theme='0' tint='-0.499'")]
    [InlineData("indexed='8'")]
    [InlineData("indexed='63'")]
    public void ADarkFillIsAWall(string colour) =>
        ReadPlan.Of(new TestXlsx(Shaded, colour: colour)).Is(Walled).Says("cell A2: a dark fill");

    [Theory]
    [InlineData("rgb='FFFFFF00'")]
    [InlineData("rgb='FFD9D9D9'")]
    [InlineData("theme='0'")]
    [InlineData("theme='4'")]
    [InlineData("theme='1' tint='0.9'")]
    [InlineData("indexed='9'")]
    public void ALightFillIsOpenFloor(string colour) =>
        ReadPlan.Of(new TestXlsx(Shaded, colour: colour)).Is(Open).SaysNothing();

    [Theory]
    [InlineData(8, Walled)]
    [InlineData(13, Open)]
    public void AnXlsFileHasFillsToo(int colour, string plain) =>
        ReadPlan.Of(TestXls.OfExcel97(Shaded, colour)).Is(plain);

    [Fact]
    public void FillsThatCannotBeReadGiveANote() => ReadPlan.Of(TestXls.OfExcel3(Walled)).Is(Walled).Says("not read");

    [Fact]
    public void AWholeColumnMayBeDark()
    {
        TestXlsx book = new TestXlsx("D1,,D2\n\n,D3")
            .Replace(TestXlsx.SheetPart, "<sheetData>", "<cols><col min='2' max='2' style='1'/></cols><sheetData>");

        ReadPlan.Of(book).Is("D1,#,D2\n,#\n,D3");
    }

    [Fact]
    public void ANameOnADarkFillStaysWithANote() =>
        ReadPlan.Of(new TestXlsx("D1\n*,*D4,*\nD2,,,D3")).Is("D1\n#,D4,#\nD2,,,D3").Says("'D4' has a dark fill");

    [Theory]
    [InlineData("Ground floor", "")]
    [InlineData("*Ground floor,*,*,*", "")]
    [InlineData("*Blue Sky Partners", "A1:D1")]
    public void ABannerIsATitle(string title, string merges) =>
        ReadPlan.Of(new TestXlsx($"{title}\n{Walled}", merges)).Is(Walled).Says("as the plan's title");

    [Fact]
    public void AMergedPlaceInTheFirstRowIsNoBanner() =>
        ReadPlan.Of(new TestXlsx($"Stage\n\n{Walled}", "A1:D1")).Is($"Stage\n\n{Walled}");

    [Fact]
    public void AMergeOverTheWholeSheetIsRefused() =>
        Assert.Contains("too large", Refusal.Of(() => ReadPlan.Of(new TestXlsx("D1,D2,#", "C1:XFD1048576"))));
}
