using QapSharp.Tables;

namespace QapSharp.Tests.Tables;

public class ContentsTests
{
    private static readonly TableOptions InMemory = new()
    {
        Contents = new Dictionary<string, byte[]> { ["a#b.csv"] = "from,to,weight\n\nA,B,2\nB,C,many"u8.ToArray() },
    };

    private static Problem Read(string flows) =>
        TableReader.Read(new() { Flows = flows, Machine = ProblemMatrix.Grid(3) }, InMemory);

    [Fact]
    public void AFileInMemoryIsReadByItsNameAndRange() => Assert.Equal(2, Read("a#b.csv#A1:C3").Cost([0, 1]));

    [Fact]
    public void TheDiskIsThenNotRead() =>
        Assert.Contains("no such file", Refusal.Of(() => Read(Places.InRepository("examples/clinic/flows.csv"))));

    [Fact]
    public void TheCellsKeepTheirRowsNumbersAndAnErrorPointsAtOne()
    {
        SheetCells cells = Assert.Single(TableReader.ReadCells("a#b.csv", TableRole.Flows, InMemory));

        Assert.Equal([1, 3, 4], cells.Rows.Select(row => row.Number));
        Assert.Equal((4, 2), cells.CellIn(Refusal.Of(() => Read("a#b.csv"))));
        Assert.Null(cells.CellIn("other.csv, line 4, cell C4: no."));
    }
}
