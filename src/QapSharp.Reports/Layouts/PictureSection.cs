using System.Numerics;
using static System.FormattableString;

namespace QapSharp.Reports;

/// <summary>
/// The picture of a layout, beside that of any earlier one, with a caption that says how to read them.
/// </summary>
internal sealed class PictureSection
{
    private const double FullWidth = 1130, HalfWidth = 560, HalfWidthEnlarged = 760;
    private const int MostLocationsInHalfWidth = 12;

    private readonly Scene scene;
    private readonly int[] places;
    private readonly int[]? earlier;
    private readonly Canvas canvas;
    private readonly PairRanking pairs;

    public PictureSection(Scene scene, int[] places, int[]? earlier, PairRanking pairs)
    {
        this.scene = scene;
        this.places = places;
        this.earlier = earlier;
        this.pairs = pairs;
        Complex[] points = Coordinates is null
            ? Embedding.FromDistances(scene.Distances, scene.DistancesMeanCloseness)
            : Embedding.FromCoordinates(Coordinates);
        double width = earlier is null && points.Length > MostLocationsInHalfWidth ? FullWidth : HalfWidth;
        canvas = Canvas.Fit(points, width, scene, pointsAreExact: Coordinates is not null);
    }

    public bool ShowsNumbersForNames => scene.Problem.FacilityNames is not null && !canvas.Marker.ShowsNames;

    private IReadOnlyList<(decimal X, decimal Y, decimal Z)>? Coordinates => scene.Problem.Coordinates;

    public void AddTo(Page page)
    {
        var picture = new LayoutPicture(scene, canvas, pairs.Heaviest);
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
        yield return pairs.MayOmitFlows
            ? Invariant($"Lines are the {pairs.Heaviest.Count} heaviest flows, thicker for heavier.")
            : "Lines are flows, thicker for heavier.";
        if (pairs.Heaviest.Exists(pair => pair.Flow < 0))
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
