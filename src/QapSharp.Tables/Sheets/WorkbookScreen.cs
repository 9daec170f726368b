using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace QapSharp.Tables;

/// <summary>A worksheet's extent, and its cells that hold an error or a formula with no stored result. Both count from 0.</summary>
internal sealed record SheetSurvey(int LastRow, int LastColumn, Dictionary<(int Row, int Column), string> Faults);

/// <summary>
/// Looks at a workbook's parts for what the workbook library does not tell: the unpacked size, the extent of the filled
/// cells, and faulty cells, which it would hand over as blank.
/// </summary>
internal sealed class WorkbookScreen : IDisposable
{
    public const int MaxPackedBytes = 64 << 20;

    private const long MaxUnpackedBytes = 256 << 20;

    private readonly ZipArchive archive;
    private readonly Dictionary<string, string> parts;

    public WorkbookScreen(byte[] bytes, string source)
    {
        archive = new ZipArchive(new MemoryStream(bytes));

        // The archive reader stops at an entry's stated length, so a false one gains nothing.
        if (archive.Entries.Sum(entry => (double)entry.Length) > MaxUnpackedBytes)
        {
            throw new InvalidInputException($"{source} unpacks to more than {MaxUnpackedBytes >> 20} MB, the limit for a workbook. Save its tables as CSV.");
        }

        Dictionary<string, string> targets = Elements("xl/_rels/workbook.xml.rels", "Relationship").ToDictionary(link => Attribute(link, "Id"), link => Attribute(link, "Target"));
        parts = Elements("xl/workbook.xml", "sheet").ToDictionary(sheet => Attribute(sheet, "name"), sheet => targets[Attribute(sheet, "id")]);
    }

    public IEnumerable<string> SheetNames => parts.Keys;

    public SheetSurvey Survey(string sheetName, string source)
    {
        var faults = new Dictionary<(int, int), string>();
        (int row, int column, int lastRow, int lastColumn) = (-1, -1, -1, -1);
        using XmlReader xml = Open(parts[sheetName].StartsWith('/') ? parts[sheetName][1..] : $"xl/{parts[sheetName]}");
        string? type = null;
        while (xml.Read())
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : "")
            {
                case "row":
                    (row, column) = (int.TryParse(xml.GetAttribute("r"), out int number) ? number - 1 : row + 1, -1);
                    break;
                case "c":
                    column = xml.GetAttribute("r") is { } reference ? ColumnOf(reference) : column + 1;
                    type = xml.GetAttribute("t");
                    break;
                case "f" when xml.Depth == 4:
                    faults[(row, column)] = "the formula has no stored result. Open the workbook in a spreadsheet program, and save it.";
                    (lastRow, lastColumn) = (Math.Max(lastRow, row), Math.Max(lastColumn, column));
                    break;
                case "v" or "is" when xml.Depth == 4 && (type is "str" or "inlineStr" || (!xml.IsEmptyElement && xml.Read() && xml.HasValue)):
                    if (type == "e")
                    {
                        faults[(row, column)] = $"the cell holds the error {xml.Value}. Mend its formula.";
                    }
                    else
                    {
                        faults.Remove((row, column));
                    }

                    (lastRow, lastColumn) = (Math.Max(lastRow, row), Math.Max(lastColumn, column));
                    break;
            }

            if (lastRow >= Sheet.MaxRows || lastColumn >= Sheet.MaxColumns || (long)lastRow * lastColumn > Sheet.MaxCells)
            {
                throw Sheet.TooLarge(source);
            }
        }

        return new SheetSurvey(lastRow, lastColumn, faults);
    }

    public void Dispose() => archive.Dispose();

    private static int ColumnOf(string reference)
    {
        int column = 0;
        for (int i = 0; i < Math.Min(4, reference.Length) && char.IsAsciiLetterUpper(reference[i]); i++)
        {
            column = (column * 26) + reference[i] - 'A' + 1;
        }

        return column - 1;
    }

    private static string Attribute(XElement element, string name) => element.Attributes().First(attribute => attribute.Name.LocalName == name).Value;

    private XmlReader Open(string part) => XmlReader.Create(archive.Entries.First(entry => entry.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase)).Open());

    private List<XElement> Elements(string part, string name)
    {
        using XmlReader xml = Open(part);
        return [.. XDocument.Load(xml).Descendants().Where(element => element.Name.LocalName == name)];
    }
}
