using System.Xml;

namespace QapSharp.Tables;

/// <summary>Makes one pass over a worksheet's XML for its <see cref="Shading"/>.</summary>
internal static class OpenXmlShading
{
    public static Shading Read(XmlReader xml, List<bool> darkStyles)
    {
        var shading = new Shading();
        var cursor = new OpenXmlCursor(xml);
        bool hasDarkStyles = darkStyles.Contains(true);
        while (hasDarkStyles && xml.Read())
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : "")
            {
                case "col" when Whole("min") is > 0 and int first && Whole("max") >= first:
                    shading.SetColumns(first - 1, Whole("max") - 1, IsDark("style"));
                    break;
                case "row":
                    cursor.EnterRow();
                    if (xml.GetAttribute("customFormat") is "1" or "true")
                    {
                        shading.SetRow(cursor.Row + 1, IsDark("s"));
                    }

                    break;
                case "c":
                    cursor.EnterCell();
                    shading.SetCell(new Spot(cursor.Row + 1, cursor.Column), IsDark("s"));
                    break;
            }
        }

        return shading;

        int Whole(string attribute) => int.TryParse(xml.GetAttribute(attribute), out int number) ? number : 0;

        bool IsDark(string attribute) => darkStyles.ElementAtOrDefault(Whole(attribute));
    }
}
