using System.Xml.Linq;

namespace QapSharp.Tables;

/// <summary>Which part of an .xlsx file holds what.</summary>
internal sealed class OpenXmlContents
{
    private static readonly string[] SheetsWithoutTables =
        ["chartsheet", "dialogsheet", "xlMacrosheet", "xlIntlMacrosheet"];

    private readonly List<(string Id, string Kind, string Part)> links;

    public OpenXmlContents(OpenXmlPackage package)
    {
        string main = MainPartOf(package);
        XElement workbook = package.Load(main) ?? throw new InvalidDataException("The workbook part is missing.");
        links = package.LinksFrom(main);
        var linksById = links.ToLookup(link => link.Id);
        Worksheets =
            (from sheet in workbook.First("sheets").All("sheet")
             let link = linksById[sheet.Get("id")].FirstOrDefault()

             // A module of macros is listed as a sheet without a link.
             where sheet.Get("id") != "" && !SheetsWithoutTables.Contains(link.Kind)
             select (sheet.Get("name"), link.Part ?? "")).ToDictionary();
        AsksForRecalculation = workbook.First("calcPr").Get("fullCalcOnLoad") is "1" or "true";
    }

    /// <summary>The part of each worksheet, by its name.</summary>
    public Dictionary<string, string> Worksheets { get; }

    public bool AsksForRecalculation { get; }

    public string Strings => Linked("sharedStrings") ?? "xl/sharedStrings.xml";

    public string Styles => Linked("styles") ?? "xl/styles.xml";

    public string Theme => Linked("theme") ?? "xl/theme/theme1.xml";

    public static string MainPartOf(OpenXmlPackage package) =>
        package.LinksFrom("").Find(link => link.Kind == "officeDocument" && package.Has(link.Part)).Part
            ?? "xl/workbook.xml";

    private string? Linked(string kind) => links.Find(link => link.Kind == kind).Part;
}
