using System.IO.Compression;
using System.Security;

namespace QapSharp.Tests.Tables;

/// <summary>A small .xlsx file with one sheet, whose parts a test may change.</summary>
internal sealed class TestXlsx
{
    public const string SheetPart = "xl/worksheets/sheet1.xml";

    /// <summary>In front of a cell's text, gives the cell the fill.</summary>
    public const char Filled = '*';

    private const string Schemas = "http://schemas.openxmlformats.org";
    private const string Main = $"xmlns='{Schemas}/spreadsheetml/2006/main'";
    private const string Kinds = $"{Schemas}/officeDocument/2006/relationships";

    /// <summary>Takes lines of cells with commas between them, and ranges with spaces between them.</summary>
    public TestXlsx(string cells, string merges = "", string colour = "rgb='FF000000'")
    {
        string rows = string.Concat(cells.Split('\n').Select(Row));
        string merged = string.Concat(
            merges.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(range => $"<mergeCell ref='{range}'/>"));
        Parts = new()
        {
            ["_rels/.rels"] = Links(("officeDocument", "xl/workbook.xml")),
            ["xl/workbook.xml"] = $"""
                <workbook {Main} xmlns:r='{Kinds}'>
                <sheets><sheet name='Floor' sheetId='1' r:id='worksheet'/></sheets></workbook>
                """,
            ["xl/_rels/workbook.xml.rels"] =
                Links(("worksheet", "worksheets/sheet1.xml"), ("styles", "styles.xml"), ("theme", "look.xml")),
            ["xl/styles.xml"] = $"""
                <styleSheet {Main}><fills><fill><patternFill patternType='none'/></fill>
                <fill><patternFill patternType='solid'><fgColor {colour}/></patternFill></fill></fills>
                <cellXfs><xf fillId='0'/><xf fillId='1'/></cellXfs></styleSheet>
                """,
            ["xl/look.xml"] = """
                <theme><clrScheme><dk1><sysClr lastClr='000000'/></dk1><lt1><sysClr lastClr='FFFFFF'/></lt1>
                <accent1><srgbClr val='FFF0A0'/></accent1><accent2><srgbClr val='301010'/></accent2></clrScheme></theme>
                """,
            [SheetPart] =
                $"<worksheet {Main}><sheetData>{rows}</sheetData><mergeCells>{merged}</mergeCells></worksheet>",
        };
    }

    public Dictionary<string, string> Parts { get; }

    public TestXlsx Replace(string part, string old, string replacement)
    {
        Assert.Contains(old, Parts[part]);
        Parts[part] = Parts[part].Replace(old, replacement);
        return this;
    }

    public byte[] ToBytes()
    {
        var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, string xml) in Parts)
            {
                using var writer = new StreamWriter(archive.CreateEntry(name).Open());
                writer.Write(xml);
            }
        }

        return bytes.ToArray();
    }

    private static string Row(string line, int row)
    {
        IEnumerable<string> cells = line.Split(',').Select((text, column) => Cell(text, row, column));
        return $"<row r='{row + 1}'>{string.Concat(cells)}</row>";
    }

    private static string Cell(string text, int row, int column)
    {
        string start = $"<c r='{(char)('A' + column)}{row + 1}' s='{(text.StartsWith(Filled) ? 1 : 0)}'";
        string shown = SecurityElement.Escape(text.TrimStart(Filled));
        return text == "" ? "" : shown == "" ? $"{start}/>" : $"{start} t='inlineStr'><is><t>{shown}</t></is></c>";
    }

    private static string Links(params (string Kind, string Target)[] links)
    {
        IEnumerable<string> entries =
            links.Select(link => $"<Relationship Id='{link.Kind}' Type='{Kinds}/{link.Kind}' Target='{link.Target}'/>");
        return $"<Relationships xmlns='{Schemas}/package/2006/relationships'>{string.Concat(entries)}</Relationships>";
    }
}
