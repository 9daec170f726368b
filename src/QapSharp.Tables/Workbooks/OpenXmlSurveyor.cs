using System.Xml;

namespace QapSharp.Tables;

/// <summary>Makes one pass over a worksheet's XML for its <see cref="SheetSurvey"/>.</summary>
internal sealed class OpenXmlSurveyor(XmlReader xml, string source, bool asksForRecalculation)
{
    // worksheet, sheetData, row, c, and then the formula or the value.
    private const int DepthOfContent = 4;

    private readonly SheetSurvey survey = new(source);
    private readonly OpenXmlCursor cursor = new(xml);
    private string? type, formula;

    public SheetSurvey Run()
    {
        while (xml.Read())
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : "")
            {
                case "row":
                    cursor.EnterRow();
                    break;
                case "c":
                    cursor.EnterCell();
                    type = xml.GetAttribute("t");
                    formula = null;
                    break;
                case "f" when xml.Depth == DepthOfContent:
                    formula = ReadText();
                    Record(FaultyCells.Uncalculated(formula));
                    break;
                case "is" when xml.Depth == DepthOfContent:
                    Record(fault: null);
                    break;
                case "v" when xml.Depth == DepthOfContent:
                    ReadValue();
                    break;
            }
        }

        return survey;
    }

    private string ReadText() => !xml.IsEmptyElement && xml.Read() ? xml.Value : "";

    private void ReadValue()
    {
        string value = ReadText();
        if (value.Length == 0 && type != "str")
        {
            return;
        }

        Record(type switch
        {
            "e" => FaultyCells.Error(value),
            "d" => FaultyCells.Date,
            _ when formula is not null && value == "0" && asksForRecalculation => FaultyCells.Placeholder(formula),
            _ => null,
        });
    }

    private void Record(Cell? fault)
    {
        (int row, int column) = (cursor.Row, cursor.Column);
        survey.Include(row, column);
        if (fault is { } cell)
        {
            survey.Faults[(row, column)] = cell;
        }
        else if (formula is not null)
        {
            survey.Faults.Remove((row, column));
        }
    }
}
