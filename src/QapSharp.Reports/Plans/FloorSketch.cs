using System.Text;
using static System.FormattableString;

namespace QapSharp.Reports;

/// <summary>Draws each floor by itself, with its walls, lifts and landmarks, and a name on every location.</summary>
internal sealed class FloorSketch
{
    public const int MostOnASmallPlan = 30;

    // A small plan without walls is spread out, so that its lines show.
    private const double Tight = 3, Airy = 45;
    private const double MostEnlargement = 1.5;

    private readonly Scene scene;
    private readonly IReadOnlyList<(decimal X, decimal Y, decimal Z)> points;
    private readonly Palette palette;
    private readonly NamePlate plate;
    private readonly Ruler across, down;

    public FloorSketch(Scene scene, IReadOnlyList<(decimal X, decimal Y, decimal Z)> points)
    {
        (this.scene, this.points, palette, plate) = (scene, points, new Palette(scene.Problem), new NamePlate(scene));
        Storeys = Storey.Of(scene.Problem);
        (int X, int Y)[] marks = [.. Storeys.SelectMany(storey => storey.Marks)];
        (int X, int Y, string Name)[] landmarks = [.. Storeys.SelectMany(storey => storey.Landmarks)];
        (decimal X, decimal Y)[] plates =
            [.. points.Select(point => (point.X, point.Y)), .. landmarks.Select(landmark => (landmark.X, landmark.Y))];
        double gap = marks.Length == 0 && points.Count <= MostOnASmallPlan ? Airy : Tight;
        IEnumerable<decimal> columns = Spanned([.. marks.Select(mark => mark.X)]);
        IEnumerable<decimal> rows = Spanned([.. marks.Select(mark => mark.Y)]);
        across = new Ruler(plates.Select(point => point.X), columns, plate.Width + gap, descends: false);
        down = new Ruler(plates.Select(point => point.Y), rows, plate.Height + gap, descends: true);
    }

    public Storey[] Storeys { get; }

    public double Width => across.Length;

    public string Legend => palette.Legend;

    /// <summary>It frames those who stand elsewhere in the other layout, if there is one.</summary>
    public string Draw(int[] places, int[]? other, List<Pair> flows)
    {
        Dictionary<int, int> holders = Scene.Holders(places);
        double heaviest = Math.Max(double.Epsilon, flows is [var first, ..] ? Math.Abs(first.Flow) : 0);
        var html = new StringBuilder("<div class=\"floors\">");
        foreach (Storey storey in Storeys)
        {
            IEnumerable<string> lines =
                from pair in flows
                where storey.Locations.Contains(places[pair.First]) && storey.Locations.Contains(places[pair.Second])
                select Flow(places[pair.First], places[pair.Second], pair.Flow / heaviest);
            html.Append(Opening(storey))
                .AppendJoin("", storey.Walls.Select(wall => Cell(wall, "wall")))
                .AppendJoin("", storey.Lifts.Select(Lift))
                .AppendJoin("", storey.Landmarks.Select(Landmark))
                .AppendJoin("", lines);
            foreach (int location in storey.Locations)
            {
                int? facility = holders.TryGetValue(location, out int holder) ? holder : null;
                bool moves = facility is not null && other is not null && other[holder] != location;
                html.Append(Location(location, facility, moves));
            }

            html.Append("</svg></figure>");
        }

        return html.Append("</div>").ToString();
    }

    private static IEnumerable<decimal> Spanned(int[] cells) => cells is []
        ? []
        : Enumerable.Range(cells.Min(), cells.Max() - cells.Min() + 1).Select(cell => (decimal)cell);

    private string Opening(Storey storey)
    {
        string title = Page.Escape(storey.Title);
        bool hasCaption = Storeys.Length > 1 || scene.Problem.Floors.Count > 0;
        string caption = hasCaption ? $"<figcaption>{title}</figcaption>" : "";
        return Invariant($"<figure style=\"flex-basis:{Width:0}px;max-width:{MostEnlargement * Width:0}px\">{caption}")
            + $"<svg class=\"layout\" role=\"img\" aria-label=\"{title}\" "
            + Invariant($"viewBox=\"0 0 {Width:0} {down.Length:0}\" ")
            + "text-anchor=\"middle\" font-family=\"Arial, Helvetica, sans-serif\">\n";
    }

    private string Cell((int X, int Y) cell, string style)
    {
        ((double x, double width), (double y, double height)) = (across[cell.X], down[cell.Y]);
        return Invariant(
            $"<rect class=\"{style}\" x=\"{x:0.#}\" y=\"{y:0.#}\" width=\"{width:0.#}\" height=\"{height:0.#}\"/>");
    }

    private string Lift((int X, int Y) cell)
    {
        string arrows = Invariant($"M{across.Middle(cell.X):0.#} {down.Middle(cell.Y) - 6:0.#}l4 5h-8zm0 12l4-5h-8z");
        return $"<g><title>Lift</title>{Cell(cell, "lift")}<path class=\"arrows\" d=\"{arrows}\"/></g>";
    }

    private string Landmark((int X, int Y, string Name) mark) =>
        $"<g><title>{Page.Escape(mark.Name)}</title>{Cell((mark.X, mark.Y), "landmark")}"
        + Invariant($"<g transform=\"translate({across.Middle(mark.X):0.#} {down.Middle(mark.Y):0.#})\">")
        + $"{plate.Draw(name: null, mark.Name)}</g></g>";

    private string Flow(int from, int to, double share)
    {
        string style = share < 0 ? "flow against" : "flow";
        return Invariant($"<path class=\"{style}\" stroke-width=\"{1 + (7 * Math.Abs(share)):0.#}\" opacity=\"0.4\" ")
            + $"d=\"M{MiddleOf(from)}L{MiddleOf(to)}\"/>";
    }

    private string Location(int location, int? facility, bool moves)
    {
        string place = scene.Locations[location];
        (string style, string fill, string title) = ("empty", "", $"{place} is empty");
        if (facility is { } i)
        {
            style = moves ? "moved" : "kept";
            fill = $" style=\"fill:{palette.Of(i)}\"";
            title = $"{scene.Facilities[i]}{palette.Aside(i)} at {place}";
        }

        return $"<g class=\"{style} seat\"{ILayoutView.Tags(location, facility)} "
            + $"transform=\"translate({MiddleOf(location)})\"><title>{Page.Escape(title)}</title>"
            + Invariant($"<rect{fill} x=\"{-plate.Width / 2:0.#}\" y=\"{-plate.Height / 2:0.#}\" ")
            + Invariant($"width=\"{plate.Width:0.#}\" height=\"{plate.Height:0.#}\" rx=\"4\"/>")
            + $"{plate.Draw(facility is { } holder ? scene.Facilities[holder] : null, place)}</g>\n";
    }

    private string MiddleOf(int location) =>
        Invariant($"{across.Middle(points[location].X):0.#} {down.Middle(points[location].Y):0.#}");
}
