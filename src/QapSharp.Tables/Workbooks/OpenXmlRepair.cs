using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace QapSharp.Tables;

/// <summary>
/// Copies a workbook without what Excel opens but the workbook library does not: parts at unusual places, the
/// namespaces of Strict Open XML, references in lower case, columns without a width, and merges of one cell.
/// </summary>
internal static partial class OpenXmlRepair
{
    private const string Strict = "http://purl.oclc.org/ooxml/", Transitional = "http://schemas.openxmlformats.org/";

    private static readonly XNamespace Main = $"{Transitional}spreadsheetml/2006/main";
    private static readonly XNamespace Document = $"{Transitional}officeDocument/2006/relationships";
    private static readonly XNamespace Package = $"{Transitional}package/2006/relationships";

    public static MemoryStream Copy(OpenXmlPackage package, OpenXmlContents contents)
    {
        var copy = new MemoryStream();
        using (var repaired = new ZipArchive(copy, ZipArchiveMode.Create, leaveOpen: true))
        {
            // Sheets may share a part, and one copy for each would pass the limit on size.
            Dictionary<string, string> copyOfPart = contents.Worksheets.Values
                .Distinct(StringComparer.OrdinalIgnoreCase)
                .Index()
                .ToDictionary(part => part.Item, part => $"sheet{part.Index}.xml", StringComparer.OrdinalIgnoreCase);
            Write(repaired, "workbook.xml", ListSheets(contents, copyOfPart).Save);
            List<XElement> links = [.. copyOfPart.Values.Select(name => Link("worksheet", name))];
            foreach ((string part, string name) in copyOfPart.Where(sheet => package.Has(sheet.Key)))
            {
                Write(repaired, name, target => CopyWorksheet(package.Unpack(part), target));
            }

            (string Part, string Kind)[] shared = [(contents.Strings, "sharedStrings"), (contents.Styles, "styles")];
            foreach ((string part, string kind) in shared.Where(table => package.Has(table.Part)))
            {
                Write(repaired, $"{kind}.xml", target => target.Write(Edit(package.Unpack(part), ToTransitional)));
                links.Add(Link(kind, $"{kind}.xml"));
            }

            Write(repaired, "_rels/workbook.xml.rels", new XElement(Package + "Relationships", links).Save);
        }

        copy.Position = 0;
        return copy;
    }

    private static void Write(ZipArchive archive, string name, Action<Stream> write)
    {
        using Stream target = archive.CreateEntry($"xl/{name}", CompressionLevel.NoCompression).Open();
        write(target);
    }

    private static XElement ListSheets(OpenXmlContents contents, Dictionary<string, string> copyOfPart)
    {
        IEnumerable<XElement> sheets = contents.Worksheets.Select((sheet, index) => new XElement(
            Main + "sheet",
            new XAttribute("name", sheet.Key),
            new XAttribute("sheetId", index + 1),
            new XAttribute(Document + "id", copyOfPart[sheet.Value])));
        return new XElement(Main + "workbook", new XElement(Main + "sheets", sheets));
    }

    private static XElement Link(string kind, string part) => new(
        Package + "Relationship",
        new XAttribute("Id", part),
        new XAttribute("Type", $"{Document.NamespaceName}/{kind}"),
        new XAttribute("Target", part));

    /// <summary>The cells are most of a worksheet, so they are repaired in place.</summary>
    private static void CopyWorksheet(Span<byte> part, Stream target)
    {
        int start = Math.Max(0, part.IndexOf("sheetData"u8));
        int end = Math.Max(0, part.LastIndexOf("sheetData"u8));
        Capitalise(part[start..end], "r="u8);
        Capitalise(part[end..], "ref="u8);
        target.Write(Edit(part[..start], head => ColumnWidths().Replace(ToTransitional(head), "")));
        target.Write(part[start..end]);
        target.Write(Edit(part[end..], tail => MergeOfOneCell().Replace(tail, "")));
    }

    /// <summary>Puts the references in an attribute into capitals. The library would close the gaps in a row.</summary>
    private static void Capitalise(Span<byte> xml, ReadOnlySpan<byte> attribute)
    {
        bool isInATag = false;
        while (xml.IndexOf(attribute) is >= 0 and int start)
        {
            int bracket = xml[..start].LastIndexOfAny("<>"u8);
            isInATag = bracket < 0 ? isInATag : xml[bracket] == '<';
            bool isWholeName = start > 0 && xml[start - 1] <= ' ';
            xml = xml[(start + attribute.Length)..];
            if (isInATag && isWholeName && xml is [(byte)'"' or (byte)'\'', ..])
            {
                Ascii.ToUpperInPlace(xml.Slice(1, Math.Max(0, xml[1..].IndexOf(xml[0]))), out _);
            }
        }
    }

    // Latin-1 gives back every byte as it was.
    private static byte[] Edit(ReadOnlySpan<byte> bytes, Func<string, string> change) =>
        Encoding.Latin1.GetBytes(change(Encoding.Latin1.GetString(bytes)));

    private static string ToTransitional(string xml) => xml
        .Replace($"{Strict}spreadsheetml/", $"{Transitional}spreadsheetml/2006/", StringComparison.Ordinal)
        .Replace($"{Strict}officeDocument/", $"{Transitional}officeDocument/2006/", StringComparison.Ordinal);

    [GeneratedRegex(@"</?(\w+:)?cols?\b[^<>]*>")]
    private static partial Regex ColumnWidths();

    [GeneratedRegex("""<(\w+:)?mergeCell\s+ref=["']\w+["']\s*(/>|>\s*</[\w:]+>)""")]
    private static partial Regex MergeOfOneCell();
}
