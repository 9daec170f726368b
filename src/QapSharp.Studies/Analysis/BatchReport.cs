using QapSharp.Reports;

namespace QapSharp.Studies;

/// <summary>report.html for a batch.</summary>
internal static class BatchReport
{
    private const double LeastShownExcess = 0.001, TargetExcess = 1;
    private const int CurvePoints = 60;

    public static string Render(BatchTables tables, Manifest manifest)
    {
        BatchResults results = tables.Results;
        var page = new Page($"qap {results.Batch.Settings.Kind}");
        page.Paragraph($"{results.Batch.Instances.Count} instances, {results.Variants.Count} algorithms, seed {results.Batch.Seed}, "
            + string.Join(", ", manifest.Settings.Where(option => option.Key is not ("command" or "--algorithms")).Select(option => $"{option.Key[2..]} {option.Value}")) + ".");
        foreach (string remark in tables.Remarks())
        {
            page.Paragraph(remark, "remark");
        }

        AddTable(page, tables.PaperFindings());
        if (!tables.IsSweep)
        {
            AddTable(page, tables.ByGroup());
        }

        page.Columns(() => AddCharts(page, tables));
        AddTable(page, tables.Overview());
        AddTable(page, tables.PairedDifferences());
        if (tables.IsSweep)
        {
            AddTable(page, tables.ByGroup());
        }

        AddTable(page, tables.ByInstance());
        return page.Finish($"QapSharp {string.Join(", ", manifest.ProductVersions)} on {string.Join("; ", manifest.Hardware)}.");
    }

    private static void AddTable(Page page, TextTable table) =>
        page.Table(table.Title, table.Note, [table.Headers, .. table.Rows], table.TextColumns);

    private static void AddCharts(Page page, BatchTables tables)
    {
        BatchResults results = tables.Results;
        List<Variant> shown = [.. results.Variants];
        string which = "";
        if (tables.IsSweep)
        {
            string bands = $"Bands are 95% intervals of the mean over {BatchResults.PairedBy(results.Batch.Instances)}.";
            page.Picture("Excess against λ", $"Lower is better. {bands}", Sweep(results, Measure.Excess, new("mean excess, %", Least: 0)));
            page.Picture("Entropy against λ", $"1 means that every assignment was equally common. {bands}", Sweep(results, Measure.Entropy, new("assignment entropy")));
            double usual = shown.Where(variant => variant.Series is not null).Select(variant => variant.Gls.Lambda).MinBy(lambda => Math.Abs(lambda - new GlsOptions().Lambda));
            shown.RemoveAll(variant => variant.Series is not null && variant.Gls.Lambda != usual);
            which = FormattableString.Invariant($" The coefficient of λ is {usual}.");
        }

        page.Picture("Convergence", $"The mean excess of the best so far, over all runs, down to {LeastShownExcess}%.{which}", Convergence(results, shown));
        page.Picture("Time to target", $"The share of runs that have come within {TargetExcess}% of the reference cost.{which}", TimeToTarget(results, shown));
    }

    private static string Sweep(BatchResults results, Measure measure, ChartAxis axis)
    {
        var chart = new Chart(measure.ToString(), new("coefficient of λ", Logarithmic: true), axis);
        foreach (IGrouping<string?, Variant> series in results.Variants.Where(variant => variant.Series is not null).GroupBy(variant => variant.Series))
        {
            (double X, PairedResult Mean)[] points = [.. series.Select(variant => (variant.Gls.Lambda, PairedTests.Student(results.Samples(results.Batch.Instances, measure, (variant, 1)))))];
            chart.Line(series.Key, points.Select(point => (point.X, point.Mean.Estimate)), markers: true,
                points.Select(point => (point.X, point.Mean.Interval?.Low ?? point.Mean.Estimate, point.Mean.Interval?.High ?? point.Mean.Estimate)));
        }

        return chart.ToSvg();
    }

    private static string Convergence(BatchResults results, List<Variant> variants)
    {
        // Under a time limit the algorithms make different numbers of swaps, so time is then the fair axis.
        bool byTime = results.Batch.Settings.Stop.Time is not null;
        var chart = new Chart("convergence", new(byTime ? "seconds" : "swaps per n", Logarithmic: true), new("mean excess, %", Logarithmic: true));
        double end = variants.SelectMany(variant => AllRuns(results, variant)).Max(each => byTime ? each.Run.Seconds : (double)each.Run.Iterations / each.Instance.Size);
        foreach (Variant variant in variants)
        {
            var runs = AllRuns(results, variant).ToList();
            chart.Line(variant.Name, Ladder(byTime ? 0.001 : 0.1, end).Select(x => (x, Math.Max(LeastShownExcess, runs.Average(each =>
            {
                int reached = Array.FindLastIndex(each.Run.History, best => (byTime ? best.Seconds : (double)best.Iterations / each.Instance.Size) <= x);
                return results.ReferenceOf(each.Instance).Excess(each.Run.History[Math.Max(0, reached)].Cost);
            })))));
        }

        return chart.ToSvg();
    }

    private static string TimeToTarget(BatchResults results, List<Variant> variants)
    {
        var chart = new Chart("target", new("seconds", Logarithmic: true), new("runs at the target, %", Least: 0, Most: 102));
        double end = variants.SelectMany(variant => AllRuns(results, variant)).Max(each => each.Run.Seconds);
        foreach (Variant variant in variants)
        {
            double[] times = [.. AllRuns(results, variant).Select(each =>
                each.Run.History.Where(best => results.ReferenceOf(each.Instance).Excess(best.Cost) <= TargetExcess).Select(best => best.Seconds).FirstOrDefault(double.PositiveInfinity))];
            chart.Line(variant.Name, Ladder(1e-4, end).Select(x => (x, 100.0 * times.Count(time => time <= x) / times.Length)));
        }

        return chart.ToSvg();
    }

    private static IEnumerable<(BatchInstance Instance, RunOutcome Run)> AllRuns(BatchResults results, Variant variant) =>
        results.Batch.Instances.SelectMany(instance => results.Runs(instance, variant).Select(run => (instance, run)));

    /// <summary>Points evenly spaced on a logarithmic axis, over a tenfold range at least.</summary>
    private static IEnumerable<double> Ladder(double from, double to) =>
        Enumerable.Range(0, CurvePoints + 1).Select(step => from * Math.Pow(Math.Max(10, to / from), (double)step / CurvePoints));
}
