using System.Numerics;
using QapSharp.Studies;
using QapSharp.Tables;
using static System.FormattableString;

namespace QapSharp.Reports;

/// <summary>The page that <c>solve --report</c> writes.</summary>
internal static class LayoutReport
{
    private const double FullWidth = 1130, HalfWidth = 560;
    private const int CostliestPairs = 10;

    /// <summary><paramref name="figures"/> head the page, and <paramref name="footer"/> says how the answer was found.</summary>
    public static string Render(Problem problem, Result result, Solution? before, IEnumerable<(string Label, string Value)> figures, string footer)
    {
        var scene = new Scene(problem);
        int[] places = scene.Places(result.Permutation);
        int[]? earlier = before is null ? null : scene.Places(before.Permutation);
        var page = new Page(Invariant($"Layout of {problem.FacilityCount} facilities in {problem.LocationCount} locations"));
        page.Figures(figures);
        bool numbered = AddPictures(page, scene, places, earlier);
        page.Columns(() =>
        {
            page.Table(Pairs(scene, places));
            page.Picture("Convergence", "The best total so far.", Convergence(result));
        });
        page.Table(Assignment(scene, places, earlier, numbered));
        return page.Finish(footer);
    }

    /// <summary>Says whether the pictures show numbers in place of names.</summary>
    private static bool AddPictures(Page page, Scene scene, int[] places, int[]? earlier)
    {
        Problem problem = scene.Problem;
        IReadOnlyList<(decimal X, decimal Y, decimal Z)>? coordinates = problem.Coordinates;
        int n = problem.LocationCount;
        Complex[] points = coordinates is null ? Embedding.FromDistances(scene.Distances, scene.DistancesMeanCloseness()) : Embedding.FromCoordinates(coordinates);
        var canvas = Canvas.Fit(points, earlier is null && n > 12 ? FullWidth : HalfWidth, scene, pointsAreExact: coordinates is not null);
        int most = Math.Clamp(2 * places.Length, 40, 1000);
        List<Pair> flows = scene.TopPairs(places, most, pair => Math.Abs(pair.Flow));
        var picture = new LayoutPicture(scene, canvas, flows);
        bool numbered = problem.FacilityNames is not null && !canvas.Marker.ShowsNames;
        page.Columns(() =>
        {
            if (earlier is not null)
            {
                page.Picture("Before", "", picture.Draw(earlier, places));
            }

            page.Picture(earlier is null ? "The layout" : "After", "", $"<div style=\"max-width:{(canvas.Width == HalfWidth ? 760 : 1130)}px\">{picture.Draw(places, earlier)}</div>");
        });
        string[] notes =
        [
            coordinates is null ? "Locations are placed to match their distances as well as a flat page allows." : "Locations stand at their coordinates.",
            coordinates?.Any(point => point.Z != coordinates[0].Z) == true ? "Floors are drawn one above another." : "",
            coordinates is not null && canvas.Nudged ? "Some were nudged apart." : "",
            scene.IsTurned ? "The file's first matrix is taken as the distances, so this page shows the inverse of the permutation." : "",
            flows.Count == most ? $"Lines are the {most} heaviest flows, thicker for heavier." : "Lines are flows, thicker for heavier.",
            flows.Exists(pair => pair.Flow < 0) ? "Dashed red ones are negative." : "",
            earlier is null ? "" : "Orange facilities move.",
            numbered ? "Numbers are those of the table below; point at one for its name." : "",
        ];
        page.Paragraph(string.Join(' ', notes.Where(note => note.Length > 0)));
        return numbered;
    }

    private static TextTable Pairs(Scene scene, int[] places) => new(
        scene.Problem.Maximize ? "The pairs that add most" : "The costliest pairs",
        "Both directions together.",
        ["pair", "at", "flow", scene.Problem.Maximize ? "adds" : "cost"],
        [.. scene.TopPairs(places, CostliestPairs, pair => pair.Cost).Select(pair => (string[])
        [
            $"{scene.Facilities[pair.First]} – {scene.Facilities[pair.Second]}", $"{scene.Locations[places[pair.First]]} – {scene.Locations[places[pair.Second]]}",
            Invariant($"{pair.Flow:#,0.###}"), Invariant($"{pair.Cost:#,0.###}"),
        ])],
        TextColumns: 2);

    private static TextTable Assignment(Scene scene, int[] places, int[]? earlier, bool numbered)
    {
        List<string[]> rows = AssignmentTable.Rows(scene.Problem, places, earlier);
        if (numbered)
        {
            rows = [.. rows.Select((row, i) => (string[])[i == 0 ? "number" : Invariant($"{i}"), .. row])];
        }

        return new TextTable("Who goes where", "", rows[0], rows[1..], TextColumns: 4);
    }

    private static string Convergence(Result result)
    {
        var chart = new Chart("convergence", new("swaps", Logarithmic: true, Least: 1), new("total"));
        IEnumerable<Improvement> next = result.History.Skip(1).Append(new Improvement(Math.Max(10, result.Iterations), result.Elapsed, result.Cost));
        chart.Line(null, result.History.Zip(next).SelectMany(step => new[] { step.First.Iterations, step.Second.Iterations }.Select(swaps => (Math.Max(1.0, swaps), (double)step.First.Cost))));
        return chart.ToSvg();
    }
}
