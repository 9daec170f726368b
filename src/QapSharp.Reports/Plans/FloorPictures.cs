namespace QapSharp.Reports;

/// <summary>Decides whether a page shows floor plans, and what they show.</summary>
internal sealed class FloorPictures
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
        if (scene.Problem is not { Coordinates: { } points, FacilityNames: not null } problem)
        {
            return null;
        }

        var pictures = new FloorPictures(scene, points);
        Storey[] storeys = pictures.sketch.Storeys;
        bool isDrawn = problem.Floors.Any(floor => floor.Walls.Count + floor.Lifts.Count > 0);
        bool wantsAPlan = storeys.Length > 1 || problem.FacilityGroups is not null || points.Count >= FewestForAPlan;
        bool hasFloors = problem.Floors.Count > 0 || storeys.Length * storeys.Length <= points.Count;
        bool suitsAPlan = storeys.All(StandApart) && hasFloors && pictures.sketch.Width <= WidestFloor;
        return isDrawn || (wantsAPlan && suitsAPlan) ? pictures : null;

        bool StandApart(Storey storey) =>
            storey.Locations.DistinctBy(place => (points[place].X, points[place].Y)).Count() == storey.Locations.Count;
    }

    public void AddTo(Page page, int[] places, int[]? earlier, PairRanking pairs)
    {
        // Among many, colours say more than lines do.
        int mostWithLines = scene.Problem.FacilityGroups is null ? MostShownTwice : FloorSketch.MostOnASmallPlan;
        List<Pair> flows = places.Length <= mostWithLines ? pairs.Heaviest : [];

        // Frames around nearly everyone would pick out no one.
        int movers = places.Zip(earlier ?? places).Count(pair => pair.First != pair.Second);
        bool isSmall = places.Length <= FloorSketch.MostOnASmallPlan;
        bool marksMovers = earlier is not null && (isSmall || 2 * movers <= places.Length);
        string[] notes =
        [
            "The plan keeps the order of rows and columns, and is not to scale.",
            flows.Count > 0 ? "Lines are the flows within a floor." : "",
            .. Captions.OfMarks(scene.Problem, marksMovers),
        ];
        page.Picture(
            earlier is null ? "The layout" : "After",
            string.Join(' ', notes.Where(note => note.Length > 0)),
            sketch.Legend + sketch.Draw(places, marksMovers ? earlier : null, flows));
        if (earlier is not null && points.Count <= MostShownTwice)
        {
            page.Picture("Before", "", sketch.Draw(earlier, marksMovers ? places : null, flows));
        }
    }
}
