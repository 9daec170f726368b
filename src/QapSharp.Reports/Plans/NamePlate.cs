using static System.FormattableString;

namespace QapSharp.Reports;

/// <summary>A box that suits most of the facilities' names, each on up to two lines.</summary>
internal sealed class NamePlate
{
    // In ems.
    private const double LineHeight = 1.12, SizeOfPlace = 0.8, Narrowest = 2.6, Widest = 8;
    private const double Padding = 9, ShareThatFits = 0.95, MostSqueezed = 1.35;
    private const int MostLocationsInLargeType = 150;

    private readonly double ems;
    private readonly int lines;
    private readonly bool showsPlace;
    private readonly ShortNames linesOfNames, places;

    public NamePlate(Scene scene)
    {
        double[] widths = [.. scene.Facilities.Select(name => Wrap(name).Max(EmsOf)).Order()];
        ems = Math.Clamp(widths[(int)Math.Ceiling(ShareThatFits * (widths.Length - 1))], Narrowest, Widest);
        lines = scene.Facilities.Max(name => Wrap(name).Length);
        showsPlace = scene.Locations.Count <= MostLocationsInLargeType;
        Font = showsPlace ? 13 : 11;
        linesOfNames = new(scene.Facilities.SelectMany(Wrap), text => EmsOf(text) <= MostSqueezed * ems);
        IEnumerable<string> landmarks = scene.Problem.Floors.SelectMany(floor => floor.Landmarks).Select(at => at.Name);
        places = new([.. scene.Locations, .. landmarks], text => SizeOfPlace * EmsOf(text) <= MostSqueezed * ems);
    }

    public double Font { get; }

    public double Width => Padding + (Font * ems);

    public double Height => Padding + (Font * ((LineHeight * lines) + (showsPlace ? SizeOfPlace : 0)));

    /// <summary>Text around the origin. An empty location has only its own name.</summary>
    public string Draw(string? name, string place)
    {
        string[] parts = name is null ? [] : Wrap(name);
        bool withPlace = showsPlace || name is null;
        double top = (-Font * ((LineHeight * parts.Length) + (withPlace ? SizeOfPlace : 0)) / 2) + (0.85 * Font);
        string ofPlace = withPlace
            ? Line(place, top + (Font * ((LineHeight * parts.Length) - 0.15)), SizeOfPlace, " class=\"place\"")
            : "";
        return string.Concat(parts.Select((part, k) => Line(part, top + (k * LineHeight * Font), 1, ""))) + ofPlace;
    }

    /// <summary>About how wide Arial sets it.</summary>
    private static double EmsOf(string text) => text.Sum(letter => letter switch
    {
        'i' or 'j' or 'l' or 'I' or 'f' or 't' or 'r' or ' ' or '.' or ',' or '\'' or '-' => 0.31,
        'm' or 'w' or 'M' or 'W' or '@' or '%' => 0.88,
        >= '\u2E80' => 1,
        _ => char.IsUpper(letter) ? 0.72 : 0.57,
    });

    /// <summary>At the space that is nearest the middle.</summary>
    private static string[] Wrap(string name)
    {
        int[] spaces = [.. Enumerable.Range(0, name.Length).Where(k => name[k] == ' ')];
        int cut =
            spaces.Length == 0 || EmsOf(name) <= Narrowest ? -1 : spaces.MinBy(k => Math.Abs((2 * k) - name.Length));
        return cut < 0 ? [name] : [name[..cut], name[(cut + 1)..]];
    }

    /// <summary>A line that is a little too long is squeezed, and a longer one cut.</summary>
    private string Line(string text, double y, double size, string style)
    {
        string shown = (size == 1 ? linesOfNames : places)[text];
        string squeeze = size * EmsOf(shown) > ems
            ? Invariant($" textLength=\"{Font * ems:0}\" lengthAdjust=\"spacingAndGlyphs\"")
            : "";
        return Invariant(
            $"<text{style} y=\"{y:0.#}\" font-size=\"{size * Font:0.#}\"{squeeze}>{Page.Escape(shown)}</text>");
    }
}
