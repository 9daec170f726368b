namespace QapSharp.Reports;

/// <summary>Decides whether a page shows floor plans, and what they show.</summary>
internal sealed class FloorPictures : ILayoutView
{
    // Past this, a floor would have to shrink so far that its names could not be read.
    private const double WidestFloor = 1500;

    private const int FewestForAPlan = 40, MostShownTwice = 200;

    private readonly Scene scene;
    private readonly IReadOnlyList<(decimal X, decimal Y, decimal Z)> points;
    private readonly FloorSketch sketch;

    private FloorPictures(Scene scene, IReadOnlyList<(decimal X, decimal Y, decimal Z)> points) =>
        (this.scene, this.points, sketch) = (scene, points, new FloorSketch(scene, points));

    /// <summary>
    /// Null where locations do not stand in rows and columns, or are so few that a picture to scale says more.
    /// </summary>
    public static FloorPictures? For(Scene scene)
    {
        if (scene is not { Coordinates: { } points, Problem: { FacilityNames: not null } problem })
        {
            return null;
        }

        var pictures = new FloorPictures(scene, points);
        Storey[] storeys = pictures.sketch.Storeys;
        bool isDrawn = problem.Floors.Any(floor => floor.Walls.Count + floor.Lifts.Count + floor.Landmarks.Count > 0);
        bool wantsAPlan = storeys.Length > 1 || problem.FacilityGroups is not null || points.Count >= FewestForAPlan;
        bool hasFloors = problem.Floors.Count > 0 || storeys.Length * storeys.Length <= points.Count;
        bool suitsAPlan = storeys.All(StandApart) && hasFloors && pictures.sketch.Width <= WidestFloor;
        return isDrawn || (wantsAPlan && suitsAPlan) ? pictures : null;

        bool StandApart(Storey storey) =>
            storey.Locations.DistinctBy(place => (points[place].X, points[place].Y)).Count() == storey.Locations.Count;
    }

    public string Draw(int[] places, int[]? other, PairRanking pairs) =>
        sketch.Legend + DrawFloors(places, other, pairs);

    public string Caption(int[] places, int[]? other, PairRanking pairs)
    {
        string[] notes =
        [
            "The plan keeps the order of rows and columns, and is not to scale.",
            Lines(pairs).Count > 0 ? "Lines are the flows within a floor." : "",
            .. Captions.OfMarks(scene.Problem, MarksMovers(places, other)),
        ];
        return string.Join(' ', notes.Where(note => note.Length > 0));
    }

    public void AddTo(Page page, int[] places, int[]? earlier, PairRanking pairs)
    {
        string heading = earlier is null ? "The layout" : "After";
        page.Picture(heading, Caption(places, earlier, pairs), Draw(places, earlier, pairs));
        if (earlier is not null && points.Count <= MostShownTwice)
        {
            page.Picture("Before", "", DrawFloors(earlier, places, pairs));
        }
    }

    /// <summary>Frames around nearly everyone would pick out no one.</summary>
    private static bool MarksMovers(int[] places, int[]? other)
    {
        int movers = places.Zip(other ?? places).Count(pair => pair.First != pair.Second);
        return other is not null && (places.Length <= FloorSketch.MostOnASmallPlan || 2 * movers <= places.Length);
    }

    private string DrawFloors(int[] places, int[]? other, PairRanking pairs) =>
        sketch.Draw(places, MarksMovers(places, other) ? other : null, Lines(pairs));

    /// <summary>Among many, colours say more than lines do.</summary>
    private List<Pair> Lines(PairRanking pairs)
    {
        int mostWithLines = scene.Problem.FacilityGroups is null ? MostShownTwice : FloorSketch.MostOnASmallPlan;
        return scene.Problem.FacilityCount <= mostWithLines ? pairs.Heaviest : [];
    }
}
