using System.Xml.Linq;

namespace QapSharp.Tables;

/// <summary>Looks XML up by local names, since Strict and Transitional workbooks differ in their namespaces.</summary>
internal static class XmlNames
{
    public static IEnumerable<XElement> All(this XElement? parent, string name) =>
        parent?.Descendants().Where(element => element.Name.LocalName == name) ?? [];

    public static XElement? First(this XElement? parent, string name) => parent.All(name).FirstOrDefault();

    /// <summary>The value of an attribute, or an empty text.</summary>
    public static string Get(this XElement? element, string name) =>
        element?.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value ?? "";
}
