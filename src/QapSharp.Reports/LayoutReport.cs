using static System.FormattableString;

namespace QapSharp.Reports;

/// <summary>The page that <c>qap solve --report</c> writes.</summary>
public static class LayoutReport
{
    // The chart's axis of swaps spans at least one power of ten.
    private const long FewestSwapsShown = 10;

    /// <summary>
    /// The layout's figures, pictures and tables as HTML, which loads and runs nothing. Its looks may change between
    /// releases.
    /// </summary>
    public static string Render(LayoutSummary layout)
    {
        ArgumentNullException.ThrowIfNull(layout);
        Problem problem = layout.Problem;
        if (problem.LocationCount > Problem.MaxSize)
        {
            throw new InvalidInputException($"A report can draw up to {Problem.MaxSize} locations.");
        }

        var scene = new Scene(problem);
        int[] places = scene.Places(layout.Permutation);
        int[]? earlier = layout.Before is null ? null : scene.Places(layout.Before);
        var pairs = new PairRanking(scene, places);
        var pictures = new PictureSection(scene, places, earlier, pairs);

        string sizes = Invariant($"{problem.FacilityCount} facilities in {problem.LocationCount} locations");
        var page = new Page($"Layout of {sizes}");
        page.Figures(layout.Figures());
        pictures.AddTo(page);
        page.Columns(() =>
        {
            AddPairs(page, scene, places, pairs.Costliest);
            if (layout.Result is { } result)
            {
                page.Picture("Convergence", "The best total so far.", Convergence(result));
            }
        });

        LayoutSummary drawn = scene.IsTurned ? new LayoutSummary(problem, places) { Before = earlier } : layout;
        AddAssignment(page, drawn, pictures.ShowsNumbersForNames);
        return page.Finish(string.Join(' ', layout.SearchFacts().Select(fact => $"{fact.Label}: {fact.Value}.")));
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
            Invariant($"{pair.Flow:#,0.###}"),
            Invariant($"{pair.Cost:#,0.###}"),
        ];
    }

    private static void AddAssignment(Page page, LayoutSummary layout, bool withNumbers)
    {
        IReadOnlyList<IReadOnlyList<string>> rows = layout.Rows();
        if (withNumbers)
        {
            rows = [.. rows.Select((row, i) => row.Prepend(i == 0 ? "number" : Invariant($"{i}")).ToArray())];
        }

        page.Table("Who goes where", "", rows, textColumns: rows[0].Count);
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
