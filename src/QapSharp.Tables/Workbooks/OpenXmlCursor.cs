using System.Xml;

namespace QapSharp.Tables;

/// <summary>
/// The cell that a pass over a worksheet's XML has reached, from 0. One without a reference follows the last.
/// </summary>
internal sealed class OpenXmlCursor(XmlReader xml)
{
    public int Row { get; private set; } = -1;

    public int Column { get; private set; } = -1;

    public void EnterRow()
    {
        Row = int.TryParse(xml.GetAttribute("r"), out int number) ? number - 1 : Row + 1;
        Column = -1;
    }

    public void EnterCell()
    {
        int stated = Spot.ColumnOf(xml.GetAttribute("r")?.ToUpperInvariant());
        Column = stated >= 0 ? stated : Column + 1;
    }
}
