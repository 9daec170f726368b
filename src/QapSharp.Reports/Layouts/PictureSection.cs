using System.Numerics;
using static System.FormattableString;

namespace QapSharp.Reports;

/// <summary>
/// The picture of a layout, beside that of any earlier one, with a caption that says how to read them.
/// </summary>
internal sealed class PictureSection : ILayoutView
{
    private const double FullWidth = 1130, HalfWidth = 560, HalfWidthEnlarged = 760;
    private const int MostLocationsInHalfWidth = 12;

    private readonly Scene scene;
    private readonly Canvas canvas;

    public PictureSection(Scene scene, double width)
    {
        this.scene = scene;
        Complex[] points = Coordinates is null
            ? Embedding.FromDistances(scene.Distances, scene.DistancesMeanCloseness)
            : Embedding.FromCoordinates(Coordinates);
        canvas = Canvas.Fit(points, width, scene, pointsAreExact: Coordinates is not null);
    }

    public bool ShowsNumbersForNames => scene.Problem.FacilityNames is not null && !canvas.Marker.ShowsNames;

    private IReadOnlyList<(decimal X, decimal Y, decimal Z)>? Coordinates => scene.Coordinates;

    public static double WidthInAReport(Problem problem, bool standsAlone) =>
        standsAlone && problem.LocationCount > MostLocationsInHalfWidth ? FullWidth : HalfWidth;

    public string Draw(int[] places, int[]? other, PairRanking pairs) =>
        new LayoutPicture(scene, canvas, pairs.Heaviest).Draw(places, other);

    public string Caption(int[] places, int[]? other, PairRanking pairs) =>
        string.Join(' ', [.. NotesOnLocations(), .. NotesOnMarks(other, pairs)]);

    public void AddTo(Page page, int[] places, int[]? earlier, PairRanking pairs)
    {
        double shownWidth = canvas.Width == HalfWidth ? HalfWidthEnlarged : FullWidth;
        page.Columns(() =>
        {
            if (earlier is not null)
            {
                page.Picture("Before", "", Draw(earlier, places, pairs));
            }

            string framed = Invariant($"<div style=\"max-width:{shownWidth}px\">{Draw(places, earlier, pairs)}</div>");
            page.Picture(earlier is null ? "The layout" : "After", "", framed);
        });
        string ofNumbers =
            ShowsNumbersForNames ? " Numbers are those of the table below; point at one for its name." : "";
        page.Paragraph(Caption(places, earlier, pairs) + ofNumbers);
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

    private static IEnumerable<string> NotesOnMarks(int[]? earlier, PairRanking pairs)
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
    }
}
