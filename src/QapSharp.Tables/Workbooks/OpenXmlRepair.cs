using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace QapSharp.Tables;

/// <summary>
/// Copies a workbook without what is valid but stops the workbook library: the namespaces of Strict Open XML, columns
/// without a width, and merges of one cell.
/// </summary>
internal static partial class OpenXmlRepair
{
    private const string Strict = "http://purl.oclc.org/ooxml/", Transitional = "http://schemas.openxmlformats.org/";

    public static MemoryStream Copy(ZipArchive archive)
    {
        ZipArchiveEntry[] parts = [.. archive.Entries.Where(IsXml)];
        var copy = new MemoryStream();
        using (var repaired = new ZipArchive(copy, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (ZipArchiveEntry part in parts)
            {
                using Stream target = repaired.CreateEntry(part.FullName, CompressionLevel.NoCompression).Open();
                CopyPart(Unpack(part), target);
            }
        }

        copy.Position = 0;
        return copy;
    }

    private static bool IsXml(ZipArchiveEntry entry) =>
        Path.GetExtension(entry.FullName).ToLowerInvariant() is ".xml" or ".rels";

    private static byte[] Unpack(ZipArchiveEntry part)
    {
        var bytes = new byte[part.Length];
        using Stream stream = part.Open();
        stream.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>The cells are most of a worksheet, and need no repair.</summary>
    private static void CopyPart(ReadOnlySpan<byte> part, Stream target)
    {
        int start = Math.Max(0, part.IndexOf("sheetData"u8));
        int end = Math.Max(0, part.LastIndexOf("sheetData"u8));
        bool isWorksheet = part[..start].IndexOf("worksheet"u8) >= 0;
        if (!isWorksheet)
        {
            target.Write(Edit(part, ToTransitional));
            return;
        }

        target.Write(Edit(part[..start], head => ColumnWidths().Replace(ToTransitional(head), "")));
        target.Write(part[start..end]);
        target.Write(Edit(part[end..], tail => MergeOfOneCell().Replace(tail, "")));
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
