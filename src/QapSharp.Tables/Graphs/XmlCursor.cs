using System.Text;
using System.Xml;

namespace QapSharp.Tables;

/// <summary>Walks forwards through XML. Names match in any case and namespace.</summary>
internal sealed class XmlCursor : IDisposable
{
    private readonly XmlReader xml;

    public XmlCursor(string text)
    {
        // XML allows nothing before its declaration, and people leave blank lines there.
        ReadOnlySpan<char> margin = text.AsSpan(0, text.Length - text.AsSpan().TrimStart().Length);
        var settings = new XmlReaderSettings
        {
            // No DTD is read, so no entity is ever fetched or expanded.
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            LineNumberOffset = margin.Count('\n'),
        };
        xml = XmlReader.Create(new StringReader(text[margin.Length..]), settings);
    }

    public int Line => ((IXmlLineInfo)xml).LineNumber;

    private string Name => xml.LocalName.ToLowerInvariant();

    private bool IsAtText =>
        xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.SignificantWhitespace;

    /// <summary>In lower case. Null for a text that does not start as XML does.</summary>
    public static string? RootOf(string text)
    {
        if (text.AsSpan().TrimStart() is not ['<', ..])
        {
            return null;
        }

        try
        {
            using var cursor = new XmlCursor(text);
            cursor.MoveToRoot();
            return cursor.Name;
        }
        catch (XmlException)
        {
            return null;
        }
    }

    public void Dispose() => xml.Dispose();

    public void MoveToRoot() => xml.MoveToContent();

    /// <summary>Finds any fault after the root, such as a second document.</summary>
    public void MoveToEnd()
    {
        while (xml.Read())
        {
        }
    }

    public string? Attribute(string name)
    {
        string? value = null;
        while (value is null && xml.MoveToNextAttribute())
        {
            value = xml.Name.Equals(name, StringComparison.OrdinalIgnoreCase) ? xml.Value : null;
        }

        xml.MoveToElement();
        return value;
    }

    /// <summary>Stops at each child of this element, and gives its name in lower case.</summary>
    public IEnumerable<string> Children() =>
        from depth in Descend() where depth == 1 && xml.NodeType == XmlNodeType.Element select Name;

    /// <summary>This element's own text, and the first text within an element that has one of these names.</summary>
    public (string Own, string? Inner) Texts(params string[] innerNames)
    {
        var own = new StringBuilder();
        string? inner = null;
        bool isWanted = false;
        foreach (int depth in Descend())
        {
            if (!IsAtText)
            {
                isWanted = xml.NodeType == XmlNodeType.Element && !xml.IsEmptyElement && innerNames.Contains(Name);
            }
            else if (depth == 1)
            {
                own.Append(xml.Value);
            }
            else if (isWanted && !string.IsNullOrWhiteSpace(xml.Value))
            {
                inner ??= xml.Value;
            }
        }

        return (own.ToString().Trim(), inner);
    }

    /// <summary>Stops at everything within this element, and gives how deep it lies.</summary>
    private IEnumerable<int> Descend()
    {
        int top = xml.Depth;
        bool hasContent = !xml.IsEmptyElement;
        while (hasContent && xml.Read() && xml.Depth > top)
        {
            yield return xml.Depth - top;
        }
    }
}
