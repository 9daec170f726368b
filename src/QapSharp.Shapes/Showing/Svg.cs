using System.Net;
using System.Text;
using static System.FormattableString;

namespace QapSharp.Shapes;

/// <summary>
/// Marks in pixels, with y downwards. Each carries its own style, so that any program shows it alike.
/// </summary>
internal sealed class Svg
{
    public const string Ink = "#1d2733", Faint = "#4d5966", OfFlows = "#0072b2", OfAversions = "#c0392b";
    public const string Outline = "#44505e", OfFixed = "#ccd3db", OfObstacles = "#eceff2";

    private const double LineHeight = 1.2, SmallestType = 6, LargestType = 14, Padding = 7;
    private const double SizeOfBold = 1.05, SizeOfDetails = 0.85;

    private readonly StringBuilder marks = new();

    public static string Escape(string text) =>
        WebUtility.HtmlEncode(
            string.Concat(text.Select(letter => char.IsControl(letter) || letter >= '\uFFFE' ? ' ' : letter)));

    /// <summary>About how wide Arial sets it, in ems.</summary>
    public static double EmsOf(string text) =>
        text.Sum(letter => letter >= '\u2E80' ? 1 : char.IsUpper(letter) || letter is 'm' or 'w' ? 0.74 : 0.54);

    public void Add(FormattableString mark) => marks.Append(Invariant(mark)).Append('\n');

    public void Rectangle(Box box, string fill, string stroke, double weight, string? title = null)
    {
        Add($"<rect x='{box.X:0.##}' y='{box.Y:0.##}' width='{box.Width:0.##}' height='{box.Height:0.##}'");
        string tip = title is null ? "" : $"<title>{Escape(title)}</title>";
        Add($"fill='{fill}' stroke='{stroke}' stroke-width='{weight:0.##}'>{tip}</rect>");
    }

    /// <summary>A page's script knows a facility by these marks, as in the pictures of locations.</summary>
    public void Tagged(int facility, Action draw)
    {
        Add($"<g data-facility='{facility}' data-location='{facility}'>");
        draw();
        Add($"</g>");
    }

    public void Path(FormattableString course, string stroke, double weight, double opacity = 1)
    {
        Add($"<path d='{Invariant(course)}' fill='none' stroke='{stroke}' stroke-width='{weight:0.##}'");
        Add($"stroke-opacity='{opacity:0.##}' stroke-linecap='round'/>");
    }

    /// <summary>Its baseline is at y.</summary>
    public void Text(
        string text, double x, double y, double size, string fill = Ink, string anchor = "middle", bool isBold = false)
    {
        FormattableString where = $"x='{x:0.#}' y='{y:0.#}' font-size='{size:0.#}' text-anchor='{anchor}'";
        string style = Invariant(where) + (isBold ? " font-weight='bold'" : "");
        Add($"<text {style} fill='{fill}'>{Escape(text)}</text>");
    }

    public void Turned(double x, double y, Action draw)
    {
        Add($"<g transform='rotate(-90 {x:0.#} {y:0.#})'>");
        draw();
        Add($"</g>");
    }

    /// <summary>
    /// A name and as many details as a box has room for. It stands upright where that reads much better.
    /// </summary>
    public void Caption(Box box, string ground, string name, params string[] details)
    {
        const double ReadableType = 9.5, WorthTurning = 1.3;
        (string[] Lines, int Names, bool IsTurned, double Size)[] ways =
        [
            .. from shown in Enumerable.Range(0, details.Length + 1).Reverse()
               from names in (string[][])[[name], Wrapped(name)]
               from isTurned in (bool[])[false, true]
               let lines = (string[])[.. names, .. details[..shown]]
               select (lines, names.Length, isTurned, SizeFor(lines, names.Length, isTurned)),
        ];
        double wanted = Math.Min(ReadableType, ways.Max(way => way.Size));
        int shownDetails = ways.Where(way => way.Size >= wanted).Max(way => way.Lines.Length - way.Names);
        (string[] best, int nameLines, bool turns, double size) = ways
            .Where(way => way.Size >= wanted && way.Lines.Length - way.Names == shownDetails)
            .MaxBy(way => way.Size / (way.IsTurned ? WorthTurning : 1));
        if (size >= SmallestType && turns)
        {
            Turned(box.MiddleX, box.MiddleY, Draw);
        }
        else if (size >= SmallestType)
        {
            Draw();
        }

        double SizeFor(string[] lines, int names, bool isTurned)
        {
            (double along, double across) = isTurned ? (box.Height, box.Width) : (box.Width, box.Height);
            double byHeight = (across - (lines.Length > 1 ? Padding : 1)) / (LineHeight * lines.Length);
            return Math.Min(LargestType, Math.Min((along - Padding) / EmsOf(lines, names), byHeight));
        }

        void Draw()
        {
            // A plate of the box's own colour keeps the lines of flows out of the text.
            (double width, double height) = (size * EmsOf(best, nameLines), size * LineHeight * best.Length);
            Add($"<rect x='{box.MiddleX - (width / 2):0.#}' y='{box.MiddleY - (height / 2):0.#}' rx='3'");
            Add($"width='{width:0.#}' height='{height:0.#}' fill='{ground}' fill-opacity='0.85'/>");
            foreach ((int k, string line) in best.Index())
            {
                double y = box.MiddleY + (size * ((LineHeight * (k - ((best.Length - 1) / 2.0))) + 0.35));
                bool isName = k < nameLines;
                Text(line, box.MiddleX, y, isName ? size : SizeOfDetails * size, isName ? Ink : Faint, isBold: isName);
            }
        }
    }

    /// <summary>A dimension line from left to right, with its figure above it.</summary>
    public void Dimension(double left, double right, double y, double length)
    {
        Path($"M{left:0.#} {y:0.#}H{right:0.#}M{left:0.#} {y - 5:0.#}v10M{right:0.#} {y - 5:0.#}v10", Faint, 0.8);
        Text(Digits.Show(length), (left + right) / 2, y - 4, 12, Faint);
    }

    public override string ToString() => marks.ToString();

    private static double EmsOf(string[] lines, int names) =>
        lines.Select((line, k) => EmsOf(line) * (k < names ? SizeOfBold : SizeOfDetails)).Max();

    /// <summary>At the space that is nearest the middle.</summary>
    private static string[] Wrapped(string name)
    {
        int[] spaces = [.. Enumerable.Range(0, name.Length).Where(k => name[k] == ' ')];
        int cut = spaces.Length == 0 ? -1 : spaces.MinBy(k => Math.Abs((2 * k) - name.Length));
        return cut < 0 ? [name] : [name[..cut], name[(cut + 1)..]];
    }
}
