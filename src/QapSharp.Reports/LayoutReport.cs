using QapSharp.Common;
using static System.FormattableString;

namespace QapSharp.Reports;

/// <summary>The page that <c>qap solve --report</c> writes.</summary>
public static class LayoutReport
{
    // The chart's axis of swaps spans at least one power of ten.
    private const long FewestSwapsShown = 10;
    private const int MostRowsInOneColumn = 30;

    /// <summary>
    /// The layout's figures, pictures and tables as HTML, which loads and runs nothing. Its looks may change between
    /// releases. With an earlier layout, it also draws any curve from <see cref="MoveCurve.Find"/>.
    /// </summary>
    public static string Render(LayoutSummary layout, IReadOnlyList<(int Moves, decimal Cost)>? costByMoves = null)
    {
        ArgumentNullException.ThrowIfNull(layout);
        Problem problem = layout.Problem;
        var scene = new Scene(problem);
        int[] places = scene.Places(layout.Permutation);
        int[]? earlier = layout.Before is null ? null : scene.Places(layout.Before);
        var pairs = new PairRanking(scene, places);

        string sizes = Invariant($"{problem.FacilityCount} facilities in {problem.LocationCount} locations");
        var page = new Page($"Layout of {sizes}");
        page.Figures(layout.Figures(rounded: true));
        page.Paragraph(string.Join(' ', layout.Result?.Notes ?? []));
        page.Paragraph(problem.FurtherTerms is []
            ? ""
            : "The figures are of all terms together. The pictures and the tables of pairs show only the first.");
        var view = ILayoutView.For(scene, PictureSection.WidthInAReport(problem, standsAlone: earlier is null));
        view.AddTo(page, places, earlier, pairs);
        page.Columns(() =>
        {
            if (layout.CostBefore is { } before && costByMoves is { Count: > 1 })
            {
                AddSavings(page, before, costByMoves, problem.Maximize);
            }

            AddPairs(page, scene, places, pairs.Costliest);
            if (layout.Result is { } result)
            {
                page.Picture("Convergence", "The best total so far.", Convergence(result));
            }
        });

        LayoutSummary drawn = scene.IsTurned ? new LayoutSummary(problem, places) { Before = earlier } : layout;
        AddAssignment(page, drawn, view.ShowsNumbersForNames);
        return page.Finish(string.Join(' ', layout.SearchFacts().Select(fact => $"{fact.Label}: {fact.Value}.")));
    }

    private static void AddSavings(
        Page page, decimal before, IReadOnlyList<(int Moves, decimal Cost)> curve, bool maximizes)
    {
        string word = maximizes ? "gain" : "saving";
        (double Moves, double Saving)[] points =
        [
            .. curve.Select(
                point => ((double)point.Moves, (double)(maximizes ? point.Cost - before : before - point.Cost))),
        ];
        var chart = new Chart("savings", new("facilities that move, at most", Least: 0) { IsWhole = true }, new(word));
        chart.Line(null, points, markers: true);
        string note = "Each point is the best that a short search found. The last is this layout."
            + (curve[0].Moves > 0 ? " The earlier layout breaks a rule, so it is not among them." : "");
        page.Picture($"The {word} by the number of moves", note, chart.ToSvg());
        IEnumerable<string[]> rows = points.Select(point => new[]
        {
            Invariant($"{point.Moves}"),
            Decimals.Rounded(point.Saving),
            points[^1].Saving > 0 ? Invariant($"{100 * point.Saving / points[^1].Saving:0}%") : "",
        });
        page.Table(
            "What fewer moves give", "", [["moves, at most", word, "share of this layout's"], .. rows], textColumns: 0);
    }

    private static void AddPairs(Page page, Scene scene, int[] places, List<Pair> costliest)
    {
        bool adds = scene.Problem.Maximize;
        string[] titles = ["pair", "at", "flow", adds ? "adds" : "cost"];
        string heading = adds ? "The pairs that add most" : "The costliest pairs";
        page.Table(heading, "Both directions together.", [titles, .. costliest.Select(Row)], textColumns: 2);

        string[] Row(Pair pair) =>
        [
            $"{scene.Facilities[pair.First]} – {scene.Facilities[pair.Second]}",
            $"{scene.Locations[places[pair.First]]} – {scene.Locations[places[pair.Second]]}",
            Decimals.Rounded(pair.Flow),
            Decimals.Rounded(pair.Cost),
        ];
    }

    private static void AddAssignment(Page page, LayoutSummary layout, bool withNumbers)
    {
        IReadOnlyList<IReadOnlyList<string>> rows = layout.Rows();
        if (withNumbers)
        {
            rows = [.. rows.Select((row, i) => row.Prepend(i == 0 ? "number" : Invariant($"{i}")).ToArray())];
        }

        // A long list is for looking names up.
        bool isLong = rows.Count > MostRowsInOneColumn;
        if (isLong && !withNumbers && layout.Problem.FacilityNames is not null)
        {
            rows = [rows[0], .. rows.Skip(1).OrderBy(row => Alphabet.KeyOf(row[0]), StringComparer.Ordinal)];
        }

        page.Table("Who goes where", "", rows, textColumns: rows[0].Count, flowsIntoColumns: isLong);
    }

    private static string Convergence(Result result)
    {
        List<(double Swaps, double Cost)> steps = [];
        foreach ((int k, Improvement best) in result.History.Index())
        {
            bool isLast = k + 1 == result.History.Count;
            long until = isLast ? Math.Max(FewestSwapsShown, result.Iterations) : result.History[k + 1].Iterations;
            steps.Add((Math.Max(1, best.Iterations), (double)best.Cost));
            steps.Add((Math.Max(1, until), (double)best.Cost));
        }

        var chart = new Chart("convergence", new("swaps", Logarithmic: true, Least: 1), new("total"));
        chart.Line(null, steps);
        return chart.ToSvg();
    }
}
