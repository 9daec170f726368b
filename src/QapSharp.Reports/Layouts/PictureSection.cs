using System.Numerics;
using static System.FormattableString;

namespace QapSharp.Reports;

/// <summary>The picture of a layout, beside that of any earlier one, with a caption that says how to read them.</summary>
internal sealed class PictureSection
{
    private const double FullWidth = 1130, HalfWidth = 560, HalfWidthEnlarged = 760;
    private const int MostLocationsInHalfWidth = 12;
    private const int FlowsPerFacility = 2, FewestFlows = 40, MostFlows = 1000;

    private readonly Scene scene;
    private readonly int[] places;
    private readonly int[]? earlier;
    private readonly Canvas canvas;
    private readonly int flowLimit;
    private readonly List<Pair> flows;

    public PictureSection(Scene scene, int[] places, int[]? earlier)
    {
        this.scene = scene;
        this.places = places;
        this.earlier = earlier;
        Complex[] points = Coordinates is null
            ? Embedding.FromDistances(scene.Distances, scene.DistancesMeanCloseness())
            : Embedding.FromCoordinates(Coordinates);
        double width = earlier is null && points.Length > MostLocationsInHalfWidth ? FullWidth : HalfWidth;
        canvas = Canvas.Fit(points, width, scene, pointsAreExact: Coordinates is not null);
        flowLimit = Math.Clamp(FlowsPerFacility * places.Length, FewestFlows, MostFlows);
        flows = scene.TopPairs(places, flowLimit, pair => Math.Abs(pair.Flow));
    }

    public bool ShowsNumbersForNames => scene.Problem.FacilityNames is not null && !canvas.Marker.ShowsNames;

    private IReadOnlyList<(decimal X, decimal Y, decimal Z)>? Coordinates => scene.Problem.Coordinates;

    public void AddTo(Page page)
    {
        var picture = new LayoutPicture(scene, canvas, flows);
        double shownWidth = canvas.Width == HalfWidth ? HalfWidthEnlarged : FullWidth;
        page.Columns(() =>
        {
            if (earlier is not null)
            {
                page.Picture("Before", "", picture.Draw(earlier, places));
            }

            string framed = Invariant($"<div style=\"max-width:{shownWidth}px\">{picture.Draw(places, earlier)}</div>");
            page.Picture(earlier is null ? "The layout" : "After", "", framed);
        });
        page.Paragraph(string.Join(' ', [.. NotesOnLocations(), .. NotesOnMarks()]));
    }

    private IEnumerable<string> NotesOnLocations()
    {
        yield return Coordinates is null
            ? "Locations are placed to match their distances as well as a flat page allows."
            : "Locations stand at their coordinates.";
        if (Coordinates?.DistinctBy(point => point.Z).Count() > 1)
        {
            yield return "Floors are drawn one above another.";
        }

        if (Coordinates is not null && canvas.Nudged)
        {
            yield return "Some were nudged apart.";
        }

        if (scene.IsTurned)
        {
            yield return "The file's first matrix is taken as the distances, "
                + "so this page shows the inverse of the permutation.";
        }
    }

    private IEnumerable<string> NotesOnMarks()
    {
        yield return flows.Count == flowLimit
            ? Invariant($"Lines are the {flowLimit} heaviest flows, thicker for heavier.")
            : "Lines are flows, thicker for heavier.";
        if (flows.Exists(pair => pair.Flow < 0))
        {
            yield return "Dashed red ones are negative.";
        }

        if (earlier is not null)
        {
            yield return "Orange facilities move.";
        }

        if (ShowsNumbersForNames)
        {
            yield return "Numbers are those of the table below; point at one for its name.";
        }
    }
}
