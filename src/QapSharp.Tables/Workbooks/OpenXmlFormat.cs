using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using ExcelDataReader;

namespace QapSharp.Tables;

/// <summary>An .xlsx file, Strict or Transitional.</summary>
internal sealed class OpenXmlFormat : IWorkbookFormat
{
    private const long MaxUnpackedBytes = 256 << 20;

    private readonly byte[] bytes;
    private readonly Dictionary<string, string> partOfSheet;
    private readonly bool asksForRecalculation;

    public OpenXmlFormat(byte[] bytes, string path)
    {
        this.bytes = bytes;
        using ZipArchive archive = OpenArchive();
        CheckKindAndSize(archive, path);

        Dictionary<string, string> targets = Elements(Load(archive, "xl/_rels/workbook.xml.rels"), "Relationship")
            .ToDictionary(link => Attribute(link, "Id"), link => Attribute(link, "Target"));
        XDocument workbook = Load(archive, "xl/workbook.xml");
        partOfSheet = Elements(workbook, "sheet")
            .ToDictionary(sheet => Attribute(sheet, "name"), sheet => PartAt(targets[Attribute(sheet, "id")]));
        asksForRecalculation = Elements(workbook, "calcPr")
            .Any(settings => settings.Attribute("fullCalcOnLoad")?.Value is "1" or "true");
    }

    public List<string> SheetNames => [.. partOfSheet.Keys];

    public IExcelDataReader OpenReader()
    {
        using ZipArchive archive = OpenArchive();
        return ExcelReaderFactory.CreateOpenXmlReader(OpenXmlRepair.Copy(archive));
    }

    public SheetSurvey Survey(string sheetName, string source)
    {
        using ZipArchive archive = OpenArchive();
        using XmlReader xml = Open(archive, partOfSheet[sheetName]);
        return new OpenXmlSurveyor(xml, source, asksForRecalculation).Run();
    }

    private static void CheckKindAndSize(ZipArchive archive, string path)
    {
        if (archive.GetEntry("content.xml") is not null)
        {
            throw new InvalidInputException(
                $"{path} is an .ods workbook, which cannot be read. Save it as .xlsx, "
                + "or convert it with: soffice --convert-to xlsx FILE.ods");
        }

        // The archive reader stops at an entry's stated length, so a false one gains nothing.
        if (archive.Entries.Sum(entry => (double)entry.Length) > MaxUnpackedBytes)
        {
            throw new InvalidInputException(
                $"{path} unpacks to more than {MaxUnpackedBytes >> 20} MB, the limit for a workbook. "
                + "Save its tables as CSV.");
        }
    }

    private static string PartAt(string target) => target.StartsWith('/') ? target[1..] : $"xl/{target}";

    private static string Attribute(XElement element, string name) =>
        element.Attributes().First(attribute => attribute.Name.LocalName == name).Value;

    private static IEnumerable<XElement> Elements(XDocument part, string name) =>
        part.Descendants().Where(element => element.Name.LocalName == name);

    private static XmlReader Open(ZipArchive archive, string part)
    {
        return XmlReader.Create(archive.Entries.First(IsThePart).Open());

        bool IsThePart(ZipArchiveEntry entry) =>
            entry.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase);
    }

    private static XDocument Load(ZipArchive archive, string part)
    {
        using XmlReader xml = Open(archive, part);
        return XDocument.Load(xml);
    }

    private ZipArchive OpenArchive() => new(new MemoryStream(bytes));
}
