using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace QapSharp.Tables;

/// <summary>The parts of an .xlsx file, which may lie anywhere in its archive, and the links between them.</summary>
internal sealed class OpenXmlPackage : IDisposable
{
    private readonly ZipArchive archive;
    private readonly Dictionary<string, ZipArchiveEntry> parts = new(StringComparer.OrdinalIgnoreCase);

    public OpenXmlPackage(byte[] bytes)
    {
        archive = new ZipArchive(new MemoryStream(bytes));
        foreach (ZipArchiveEntry entry in archive.Entries)
        {
            parts.TryAdd(Resolve("", entry.FullName), entry);
        }
    }

    // The archive reader stops at an entry's stated length, so a false one gains nothing.
    public double UnpackedBytes => archive.Entries.Sum(entry => (double)entry.Length);

    public bool Has(string part) => parts.ContainsKey(part);

    public XmlReader Open(string part) => XmlReader.Create(parts[part].Open());

    /// <summary>The root element of a part, or null if there is no such part.</summary>
    public XElement? Load(string part)
    {
        using XmlReader? xml = Has(part) ? Open(part) : null;
        return xml is null ? null : XElement.Load(xml);
    }

    public byte[] Unpack(string part)
    {
        var bytes = new byte[parts[part].Length];
        using Stream stream = parts[part].Open();
        stream.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>The links from a part, or from the file if the part is empty. A kind is such as "styles".</summary>
    public List<(string Id, string Kind, string Part)> LinksFrom(string part)
    {
        string folder = part[..(part.LastIndexOf('/') + 1)];
        return
        [
            .. from link in Load($"{folder}_rels/{part[folder.Length..]}.rels").All("Relationship")
               select (link.Get("Id"), link.Get("Type").Split('/')[^1], Resolve(folder, link.Get("Target"))),
        ];
    }

    public void Dispose() => archive.Dispose();

    private static string Resolve(string folder, string target)
    {
        string path = Uri.UnescapeDataString(target).Replace('\\', '/');
        List<string> steps = [];
        foreach (string step in (path.StartsWith('/') ? path : folder + path).Split('/'))
        {
            if (step == ".." && steps.Count > 0)
            {
                steps.RemoveAt(steps.Count - 1);
            }
            else if (step is not ("" or "." or ".."))
            {
                steps.Add(step);
            }
        }

        return string.Join('/', steps);
    }
}
