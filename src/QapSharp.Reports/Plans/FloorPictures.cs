using System.Text;
using static System.FormattableString;

namespace QapSharp.Reports;

/// <summary>Draws each floor by itself, with its walls and lifts, and a name on every location.</summary>
internal sealed class FloorPictures
{
    // Past this, a floor would have to shrink so far that its names could not be read.
    private const double WidestFloor = 1500;

    // A small plan without walls is spread out, so that its lines show.
    private const double Tight = 3, Airy = 45;
    private const int FewestForAPlan = 40, MostWithLines = 30, MostShownTwice = 200;

    private readonly Scene scene;
    private readonly IReadOnlyList<(decimal X, decimal Y, decimal Z)> points;
    private readonly Storey[] storeys;
    private readonly Palette palette;
    private readonly NamePlate plate;
    private readonly Ruler across, down;

    private FloorPictures(Scene scene, IReadOnlyList<(decimal X, decimal Y, decimal Z)> points)
    {
        (this.scene, this.points, palette, plate) = (scene, points, new Palette(scene.Problem), new NamePlate(scene));
        storeys = Storey.Of(scene.Problem);
        (int X, int Y)[] marks = [.. storeys.SelectMany(storey => storey.Walls.Concat(storey.Lifts))];
        double gap = marks.Length == 0 && points.Count <= MostWithLines ? Airy : Tight;
        across = new Ruler(points.Select(point => point.X), Spanned(marks.Select(mark => mark.X)), plate.Width + gap, descends: false);
        down = new Ruler(points.Select(point => point.Y), Spanned(marks.Select(mark => mark.Y)), plate.Height + gap, descends: true);

        static IEnumerable<decimal> Spanned(IEnumerable<int> cells) =>
            cells.Any() ? Enumerable.Range(cells.Min(), cells.Max() - cells.Min() + 1).Select(cell => (decimal)cell) : [];
    }

    /// <summary>Null where locations do not stand in rows and columns, or are so few that a picture to scale says more.</summary>
    public static FloorPictures? For(Scene scene)
    {
        if (scene.Problem is not { Coordinates: { } points, FacilityNames: not null } problem)
        {
            return null;
        }

        var pictures = new FloorPictures(scene, points);
        bool isDrawn = problem.Floors.Any(floor => floor.Walls.Count + floor.Lifts.Count > 0);
        bool wantsAPlan = pictures.storeys.Length > 1 || problem.FacilityGroups is not null || points.Count >= FewestForAPlan;
        bool standApart = pictures.storeys.All(storey =>
            storey.Locations.DistinctBy(location => (points[location].X, points[location].Y)).Count() == storey.Locations.Count);
        bool hasFloors = problem.Floors.Count > 0 || pictures.storeys.Length * pictures.storeys.Length <= points.Count;
        return isDrawn || (wantsAPlan && standApart && hasFloors && pictures.across.Length <= WidestFloor) ? pictures : null;
    }

    public void AddTo(Page page, int[] places, int[]? earlier, PairRanking pairs)
    {
        // Among many, colours say more than lines do.
        List<Pair> flows = places.Length <= (scene.Problem.FacilityGroups is null ? MostShownTwice : MostWithLines) ? pairs.Heaviest : [];

        // Frames around nearly everyone would pick out no one.
        bool marksMovers = earlier is not null
            && (places.Length <= MostWithLines || 2 * places.Zip(earlier).Count(pair => pair.First != pair.Second) <= places.Length);
        string[] notes =
        [
            "The plan keeps the order of rows and columns, and is not to scale.",
            flows.Count > 0 ? "Lines are the flows within a floor." : "",
            scene.Problem.FacilityGroups is null ? "" : "Colours are groups.",
            marksMovers ? "An orange frame marks those who move." : "",
        ];
        page.Picture(earlier is null ? "The layout" : "After", string.Join(' ', notes.Where(note => note.Length > 0)), palette.Legend + Draw(places, marksMovers ? earlier : null, flows));
        if (earlier is not null && points.Count <= MostShownTwice)
        {
            page.Picture("Before", "", Draw(earlier, marksMovers ? places : null, flows));
        }
    }

    private string Draw(int[] places, int[]? other, List<Pair> flows)
    {
        Dictionary<int, int> holders = places.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var html = new StringBuilder("<div class=\"floors\">");
        foreach (Storey storey in storeys)
        {
            html.Append(Invariant($"<figure style=\"flex-basis:{across.Length:0}px;max-width:{1.5 * across.Length:0}px\">"))
                .Append(storeys.Length > 1 || scene.Problem.Floors.Count > 0 ? $"<figcaption>{Page.Escape(storey.Title)}</figcaption>" : "")
                .Append(Invariant($"<svg class=\"layout\" role=\"img\" aria-label=\"{Page.Escape(storey.Title)}\" viewBox=\"0 0 {across.Length:0} {down.Length:0}\" "))
                .Append("text-anchor=\"middle\" font-family=\"Arial, Helvetica, sans-serif\">\n")
                .AppendJoin("", storey.Walls.Select(wall => Cell(wall, "wall")))
                .AppendJoin("", storey.Lifts.Select(Lift))
                .AppendJoin("", flows.Where(pair => storey.Locations.Contains(places[pair.First]) && storey.Locations.Contains(places[pair.Second]))
                    .Select(pair => Flow(places[pair.First], places[pair.Second], pair.Flow / Math.Max(double.Epsilon, Math.Abs(flows[0].Flow)))));
            foreach (int location in storey.Locations)
            {
                int? facility = holders.TryGetValue(location, out int holder) ? holder : null;
                html.Append(Location(location, facility, moves: facility is not null && other is not null && other[holder] != location));
            }

            html.Append("</svg></figure>");
        }

        return html.Append("</div>").ToString();
    }

    private string Cell((int X, int Y) cell, string style)
    {
        ((double x, double width), (double y, double height)) = (across[cell.X], down[cell.Y]);
        return Invariant($"<rect class=\"{style}\" x=\"{x:0.#}\" y=\"{y:0.#}\" width=\"{width:0.#}\" height=\"{height:0.#}\"/>");
    }

    private string Lift((int X, int Y) cell) => Invariant(
        $"<g><title>Lift</title>{Cell(cell, "lift")}<path class=\"arrows\" d=\"M{across.Middle(cell.X):0.#} {down.Middle(cell.Y) - 6:0.#}l4 5h-8zm0 12l4-5h-8z\"/></g>");

    private string Flow(int from, int to, double share) => Invariant(
        $"<path class=\"{(share < 0 ? "flow against" : "flow")}\" stroke-width=\"{1 + (7 * Math.Abs(share)):0.#}\" opacity=\"0.4\" ")
        + Invariant($"d=\"M{across.Middle(points[from].X):0.#} {down.Middle(points[from].Y):0.#}L{across.Middle(points[to].X):0.#} {down.Middle(points[to].Y):0.#}\"/>");

    private string Location(int location, int? facility, bool moves)
    {
        string place = scene.Locations[location];
        (string style, string fill, string title) = facility is { } i
            ? (moves ? "moved" : "kept", $" style=\"fill:{palette.Of(i)}\"", $"{scene.Facilities[i]}{palette.Aside(i)} at {place}")
            : ("empty", "", $"{place} is empty");
        return Invariant($"<g class=\"{style} seat\" transform=\"translate({across.Middle(points[location].X):0.#} {down.Middle(points[location].Y):0.#})\">")
            + Invariant($"<title>{Page.Escape(title)}</title><rect{fill} x=\"{-plate.Width / 2:0.#}\" y=\"{-plate.Height / 2:0.#}\" ")
            + Invariant($"width=\"{plate.Width:0.#}\" height=\"{plate.Height:0.#}\" rx=\"4\"/>")
            + $"{plate.Draw(facility is { } holder ? scene.Facilities[holder] : null, place)}</g>\n";
    }
}
