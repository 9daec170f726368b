using System.IO.Compression;
using QapSharp.Tables;

namespace QapSharp.Tests.Tables;

public sealed class WorkbookTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("<c><v>2.5</v></c>")]
    [InlineData("<c><f>5/2</f><v>2.5</v></c>")]
    [InlineData("<c><v>2.5000000000000004</v></c>")]
    [InlineData("<c t=\"inlineStr\"><is><t> 2,5 </t></is></c>")]
    public void ANumberReadsHoweverItIsStored(string cell) => Assert.Equal(10, TableReader.Read(new() { Workbook = Book(cell) }).Cost([0, 1]));

    [Theory]
    [InlineData("<c><f>5/2</f><v></v></c>", "cell C2: the formula has no stored result")]
    [InlineData("<c><f>5/2</f><v/></c>", "cell C2: the formula has no stored result")]
    [InlineData("<c t=\"e\"><f>5/0</f><v>#DIV/0!</v></c>", "cell C2: the cell holds the error #DIV/0!")]
    [InlineData("<c t=\"d\"><v>2026-01-02</v></c>", "cell C2: the cell holds a date")]
    [InlineData("<c t=\"b\"><v>1</v></c>", "cell C2: 'TRUE' is not a number")]
    [InlineData("<c r=\"XFD2\"><v>1</v></c>", "past the limit")]
    [InlineData("<c><v>1</c>", "not a readable .xlsx")]
    public void AFaultyCellIsNeverReadAsBlank(string cell, string message) => Qap.Run("solve", Book(cell)).Refused(message);

    [Fact]
    public void AWorkbookThatUnpacksPastTheLimitIsRefused()
    {
        string path = Book("");
        using (ZipArchive archive = ZipFile.Open(path, ZipArchiveMode.Update))
        using (Stream padding = archive.CreateEntry("xl/padding.xml", CompressionLevel.Fastest).Open())
        {
            padding.SetLength(257 << 20);
        }

        Qap.Run("solve", path).Refused("unpacks to more than 256 MB");
    }

    /// <summary>Two facilities 4 apart, with the given cell as their flow, on sheets named in other letter case.</summary>
    private string Book(string cell)
    {
        const string Part = "xl/worksheets/sheet1.xml";
        TableWriter.WriteWorkbook(scratch["b.xlsx"], ("FLOWS ", [["From", "To", "Weight"], ["A", "B", 77]]), ("locations", [["Rooms"], [], ["Name", "X"], [101, 0], [102, 4]]));
        using ZipArchive archive = ZipFile.Open(scratch["b.xlsx"], ZipArchiveMode.Update);
        using Stream stream = archive.GetEntry(Part).Open();
        string xml = new StreamReader(stream).ReadToEnd();
        Assert.Contains("<c><v>77</v></c>", xml);
        stream.SetLength(0);
        stream.Write(System.Text.Encoding.UTF8.GetBytes(xml.Replace("<c><v>77</v></c>", cell)));
        return scratch["b.xlsx"];
    }
}
