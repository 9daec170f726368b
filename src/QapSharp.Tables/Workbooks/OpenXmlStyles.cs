using System.Globalization;
using System.Xml.Linq;

namespace QapSharp.Tables;

/// <summary>Tells which styles of an .xlsx file have a dark fill.</summary>
internal sealed class OpenXmlStyles(XElement? styles, XElement? theme)
{
    // In the order of their numbers in an .xls file. Those that are left out are faint.
    private static readonly string[] Patterns =
    [
        "none", "solid", "mediumGray", "darkGray", "lightGray",
        "darkHorizontal", "darkVertical", "darkDown", "darkUp", "darkGrid", "darkTrellis",
    ];

    // In the order in which styles number them, with Office's colours for a workbook without a theme.
    private static readonly (string Name, int Usual)[] ThemeColours =
    [
        ("lt1", 0xFFFFFF), ("dk1", 0x000000), ("lt2", 0xE7E6E6), ("dk2", 0x44546A),
        ("accent1", 0x4472C4), ("accent2", 0xED7D31), ("accent3", 0xA5A5A5), ("accent4", 0xFFC000),
        ("accent5", 0x5B9BD5), ("accent6", 0x70AD47), ("hlink", 0x0563C1), ("folHlink", 0x954F72),
    ];

    private readonly Palette palette = new(
        [.. styles.First("indexedColors").All("rgbColor").Select(own => Colour.Parse(own.Get("rgb")) ?? Colour.White)],
        firstOwn: 0);

    /// <summary>For each style, by its number.</summary>
    public List<bool> AreDark()
    {
        List<bool> fills = [.. styles.First("fills").All("fill").Select(IsDark)];
        return [.. styles.First("cellXfs").All("xf").Select(style => fills.ElementAtOrDefault(FillOf(style)))];

        static int FillOf(XElement style) => Whole(style.Get("fillId")) ?? 0;
    }

    private static int? Whole(string text) => int.TryParse(text, out int number) ? number : null;

    private bool IsDark(XElement fill)
    {
        if (fill.First("gradientFill") is { } gradient)
        {
            return gradient.All("color").All(stop => ColourOf(stop) is { IsDark: true });
        }

        int pattern = Array.IndexOf(Patterns, fill.First("patternFill").Get("patternType"));
        Colour ink = ColourOf(fill.First("fgColor")) ?? Colour.Black;
        Colour background = ColourOf(fill.First("bgColor")) ?? Colour.White;
        return pattern > 0 && ink.InPattern(pattern, background).IsDark;
    }

    private Colour? ColourOf(XElement? colour)
    {
        Colour? plain = (Whole(colour.Get("theme")), Whole(colour.Get("indexed"))) switch
        {
            (int number, _) when number >= 0 && number < ThemeColours.Length => OfTheTheme(number),
            (_, int number) => palette[number],
            _ => Colour.Parse(colour.Get("rgb")),
        };
        bool isTinted = double.TryParse(colour.Get("tint"), CultureInfo.InvariantCulture, out double tint);
        return isTinted ? plain?.Tinted(tint) : plain;
    }

    private Colour OfTheTheme(int number)
    {
        XElement? entry = theme.First("clrScheme").First(ThemeColours[number].Name);
        return Colour.Parse(entry.First("srgbClr").Get("val"))
            ?? Colour.Parse(entry.First("sysClr").Get("lastClr"))
            ?? Colour.Of(ThemeColours[number].Usual);
    }
}
