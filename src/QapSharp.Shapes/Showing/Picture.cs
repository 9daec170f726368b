using static System.FormattableString;

namespace QapSharp.Shapes;

/// <summary>A flow that is worth a line. Its share of the heaviest is negative if it pushes the two apart.</summary>
internal sealed record HeavyFlow(int First, int Second, double Share)
{
    public string Colour => Share < 0 ? Svg.OfAversions : Svg.OfFlows;

    public double Weight => 0.8 + (3.2 * Math.Abs(Share));
}

/// <summary>A placement to scale, with any earlier one beside it or above it.</summary>
internal sealed class Picture(ShapeSummary layout)
{
    private const double Heading = 26, Footing = 22;
    private const int MostFlows = 20;

    private readonly ShapeProblem problem = layout.Problem;
    private readonly Svg svg = new();

    /// <summary>Steps of the golden angle keep the first hues far apart. The colours are pale, for dark text.</summary>
    public static string ColourOf(int facility)
    {
        double hue = (205 + (137.508 * facility)) * Math.PI / 180;
        return "#" + string.Concat(Enumerable.Range(0, 3).Select(channel =>
            Invariant($"{(int)(228 + (22 * Math.Cos(hue - (channel * 2 * Math.PI / 3)))):x2}")));
    }

    public string ToSvg()
    {
        HeavyFlow[] flows = HeavyFlows();
        (string Title, IReadOnlyList<Box> Boxes, decimal? Cost)[] panels = layout.Before is { } before
            ? [("Before", before, layout.CostBefore), ("After", layout.Placement, layout.Cost)]
            : [("Layout", layout.Placement, layout.Cost)];
        IPanel panel = problem.Site is Hall hall
            ? new HallPanel(svg, problem, hall, flows, standsAlone: panels.Length == 1)
            : new RowsPanel(svg, problem, flows, length: panels.Max(each => each.Boxes.Max(box => box.Right)));
        bool areSideBySide = panel.Width < 2 * panel.Height && problem.Site is Hall;
        (double across, double down) = areSideBySide ? (panel.Width, 0.0) : (0, Heading + panel.Height);
        foreach ((int k, (string title, IReadOnlyList<Box> boxes, decimal? cost)) in panels.Index())
        {
            svg.Add($"<g transform='translate({k * across:0} {Heading + (k * down):0})'>");
            svg.Text($"{title}: cost {Digits.Show((double)cost!)}", 10, -7, 15, anchor: "start", isBold: true);
            panel.Draw(boxes);
            svg.Add($"</g>");
        }

        double width = panel.Width + ((panels.Length - 1) * across);
        double height = Heading + panel.Height + ((panels.Length - 1) * down) + Footing;
        svg.Text(Legend(flows), 10, height - 8, 11.5, Svg.Faint, anchor: "start");
        return Invariant($"<svg xmlns='http://www.w3.org/2000/svg' width='{width:0}' height='{height:0}' ")
            + Invariant($"viewBox='0 0 {width:0} {height:0}' role='img' aria-label='The layout' ")
            + "font-family='Arial, Helvetica, sans-serif'>\n"
            + "<defs><pattern id='hatch' width='7' height='7' patternUnits='userSpaceOnUse' "
            + "patternTransform='rotate(45)'>"
            + $"<rect width='7' height='7' fill='{Svg.OfObstacles}'/>"
            + "<path d='M3 0V7' stroke='#a3adb8'/></pattern></defs>\n"
            + $"<rect width='100%' height='100%' fill='#fff'/>\n{svg}</svg>\n";
    }

    private string Legend(HeavyFlow[] flows)
    {
        string ofFlows = flows.Length == 0 ? "" : " Lines are the heaviest flows.";
        string ofAversions = flows.Any(flow => flow.Share < 0) ? " Red ones are negative." : "";
        string ofFixed = problem.Facilities.Any(each => each.Fixed is { Area: > 0 }) ? " Grey parts are fixed." : "";
        return (problem.Site is Hall ? "To scale, with width × height = area." : "Lengths are to scale.")
            + ofFlows + ofAversions + ofFixed;
    }

    private HeavyFlow[] HeavyFlows()
    {
        ProblemMatrix matrix = problem.Flows;
        (int First, int Second, double Flow)[] heaviest =
        [
            .. matrix.NonZeros()
                .Where(flow => flow.Row < flow.Column || (flow.Row > flow.Column && matrix[flow.Column, flow.Row] == 0))
                .Select(flow => (flow.Row, flow.Column, Flow: (double)(flow.Value + matrix[flow.Column, flow.Row])))
                .Where(pair => pair.Flow != 0)
                .OrderByDescending(pair => Math.Abs(pair.Flow))
                .Take(Math.Min(MostFlows, problem.Facilities.Count + 2)),
        ];
        double most = Math.Abs(heaviest.FirstOrDefault().Flow);
        return [.. heaviest.Select(pair => new HeavyFlow(pair.First, pair.Second, pair.Flow / most))];
    }
}

/// <summary>Draws one placement, from the origin to its width and height.</summary>
internal interface IPanel
{
    double Width { get; }

    double Height { get; }

    void Draw(IReadOnlyList<Box> placement);
}
