using System.Xml;
using ExcelDataReader;

namespace QapSharp.Tables;

/// <summary>An .xlsx file, Strict or Transitional.</summary>
internal sealed class OpenXmlFormat : IWorkbookFormat
{
    private const long MaxUnpackedBytes = 256 << 20;

    private readonly byte[] bytes;
    private readonly OpenXmlContents contents;

    public OpenXmlFormat(byte[] bytes, string path)
    {
        this.bytes = bytes;
        using var package = new OpenXmlPackage(bytes);
        CheckKindAndSize(package, path);
        contents = new OpenXmlContents(package);
    }

    public List<string> SheetNames => [.. contents.Worksheets.Keys];

    public IExcelDataReader OpenReader()
    {
        using var package = new OpenXmlPackage(bytes);
        return ExcelReaderFactory.CreateOpenXmlReader(OpenXmlRepair.Copy(package, contents));
    }

    public SheetSurvey Survey(string sheetName, string source)
    {
        using var package = new OpenXmlPackage(bytes);
        using XmlReader xml = package.Open(contents.Worksheets[sheetName]);
        return new OpenXmlSurveyor(xml, source, contents.AsksForRecalculation).Run();
    }

    public Shading ReadShading(string sheetName)
    {
        using var package = new OpenXmlPackage(bytes);
        var styles = new OpenXmlStyles(package.Load(contents.Styles), package.Load(contents.Theme));
        using XmlReader xml = package.Open(contents.Worksheets[sheetName]);
        return OpenXmlShading.Read(xml, styles.AreDark());
    }

    private static void CheckKindAndSize(OpenXmlPackage package, string path)
    {
        if (package.Has("content.xml"))
        {
            throw new InvalidInputException(
                $"{path} is an .ods workbook, which cannot be read. Save it as .xlsx, "
                + "or convert it with: soffice --convert-to xlsx FILE.ods");
        }

        if (package.UnpackedBytes > MaxUnpackedBytes)
        {
            throw new InvalidInputException(
                $"{path} unpacks to more than {MaxUnpackedBytes >> 20} MB, the limit for a workbook. "
                + "Save its tables as CSV.");
        }

        if (OpenXmlContents.MainPartOf(package).EndsWith(".bin", StringComparison.OrdinalIgnoreCase))
        {
            throw new InvalidInputException($"{path} is an .xlsb workbook, which cannot be read. Save it as .xlsx.");
        }
    }
}
