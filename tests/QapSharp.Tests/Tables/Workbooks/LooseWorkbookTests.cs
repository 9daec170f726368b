using QapSharp.Tables;

namespace QapSharp.Tests.Tables;

/// <summary>Workbooks that Excel opens, but no longer writes or never wrote.</summary>
public class LooseWorkbookTests
{
    private const string Cells = "one,,three\n,two", MainPart = "xl/workbook.xml";

    [Fact]
    public void ReferencesInLowerCaseKeepTheGapsInARow()
    {
        TestXlsx book = new TestXlsx(Cells)
            .Replace(TestXlsx.SheetPart, "r='C1'", "r='c1'")
            .Replace(TestXlsx.SheetPart, "r='B2'", "r='b2'");

        Assert.Equal(Cells, Read(book.ToBytes()));
    }

    [Theory]
    [InlineData("")]
    [InlineData("data/book/")]
    public void ThePartsMayLieInAnyFolder(string folder)
    {
        TestXlsx book = new TestXlsx(Cells).Replace("_rels/.rels", "xl/", $"/{folder}");
        foreach (string part in book.Parts.Keys.ToArray())
        {
            book.Parts.Remove(part, out string xml);
            book.Parts[part.Replace("xl/", folder)] = xml;
        }

        Assert.Equal(Cells, Read(book.ToBytes()));
    }

    [Theory]
    [InlineData("r:id=''")]
    [InlineData("")]
    [InlineData("r:id='macros'")]
    public void AHiddenSheetOfMacrosIsNoTable(string link)
    {
        const string Macros = "<Relationship Id='macros' Type='office/xlMacrosheet' Target='macros.xml'/>";
        TestXlsx book = new TestXlsx(Cells)
            .Replace(MainPart, "<sheets>", $"<sheets><sheet name='Module1' sheetId='2' state='veryHidden' {link}/>")
            .Replace("xl/_rels/workbook.xml.rels", "</Relationships>", $"{Macros}</Relationships>");

        Assert.Equal(Cells, Read(book.ToBytes()));
    }

    [Fact]
    public void AFileOfExcel3Opens() => Assert.Equal(Cells, Read(TestXls.OfExcel3(Cells)));

    [Fact]
    public void RecordsOpenWithoutACompoundFile() => Assert.Equal(Cells, Read(TestXls.OfExcel97(Cells)));

    [Fact]
    public void AnEncryptedFileIsRefusedAsThat() =>
        Assert.Contains("is encrypted", Refusal.Of(() => Read(TestXls.OfExcel97(Cells, hasPassword: true))));

    private static string Read(byte[] book)
    {
        var options = new TableOptions { Contents = new Dictionary<string, byte[]> { ["book.xls"] = book } };
        SheetCells sheet = Assert.Single(TableReader.ReadCells("book.xls", TableRole.Flows, options));
        return string.Join('\n', sheet.Rows.Select(row => string.Join(',', row.Cells)));
    }
}
