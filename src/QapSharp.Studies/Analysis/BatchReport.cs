using QapSharp.Reports;
using static System.FormattableString;

namespace QapSharp.Studies;

/// <summary>report.html for a batch.</summary>
internal static class BatchReport
{
    public static string Render(BatchTables tables, Manifest manifest)
    {
        BatchResults results = tables.Results;
        var page = new Page($"qap {results.Batch.Settings.Kind}");
        page.Paragraph(Describe(results, manifest));
        foreach (string remark in tables.Remarks())
        {
            page.Paragraph(remark, "remark");
        }

        // A sweep's table by group is too wide to lead with.
        TextTable[] leadingGroups = tables.IsSweep ? [] : [tables.ByGroup()];
        TextTable[] laterGroups = tables.IsSweep ? [tables.ByGroup()] : [];
        AddTables(page, [EarlierRuns.Table(manifest), tables.Verdicts(), .. leadingGroups]);
        page.Columns(() => AddCharts(page, tables));
        AddTables(page, [tables.Overview(), tables.PairedDifferences(), .. laterGroups, tables.ByInstance()]);

        string versions = string.Join(", ", manifest.ProductVersions);
        return page.Finish($"QapSharp {versions} on {string.Join("; ", manifest.Hardware)}.");
    }

    private static string Describe(BatchResults results, Manifest manifest)
    {
        string counts = $"{results.Batch.Instances.Count} instances, {results.Variants.Count} algorithms";
        IEnumerable<string> settings = manifest.Settings
            .Where(option => option.Key is not ("command" or "--algorithms"))
            .Select(option => $"{option.Key.TrimStart('-')} {option.Value}");
        return $"{counts}, seed {results.Batch.Seed}, {string.Join(", ", settings)}.";
    }

    private static void AddTables(Page page, TextTable[] tables)
    {
        foreach (TextTable table in tables)
        {
            page.Table(table.Title, table.Note, [table.Headers, .. table.Rows], table.TextColumns);
        }
    }

    private static void AddCharts(Page page, BatchTables tables)
    {
        var charts = new BatchCharts(tables.Results);
        List<Variant> shown = [.. tables.Results.Variants];
        string which = "";
        if (tables.IsSweep)
        {
            AddSweeps(page, charts, tables.Results);
            double usual = LambdaNearestThePublished(shown);
            shown.RemoveAll(variant => variant.Series is not null && variant.Gls.Lambda != usual);
            which = Invariant($" The coefficient of λ is {usual}.");
        }

        page.Picture(
            "Convergence",
            $"The mean excess of the best so far, over all runs, down to {BatchCharts.LeastShownExcess}%.{which}",
            charts.Convergence(shown));
        page.Picture(
            "Time to target",
            $"The share of runs that have come within {BatchCharts.TargetExcess}% of the reference cost.{which}",
            charts.TimeToTarget(shown));
    }

    private static void AddSweeps(Page page, BatchCharts charts, BatchResults results)
    {
        string bands = $"Bands are 95% intervals of the mean over {BatchResults.PairedBy(results.Batch.Instances)}.";
        page.Picture(
            "Excess against λ",
            $"Lower is better. {bands}",
            charts.Sweep(Measure.Excess, new ChartAxis("mean excess, %", Least: 0)));
        page.Picture(
            "Entropy against λ",
            $"1 means that every assignment was equally common. {bands}",
            charts.Sweep(Measure.Entropy, new ChartAxis("assignment entropy")));
    }

    private static double LambdaNearestThePublished(List<Variant> variants) => variants
        .Where(variant => variant.Series is not null)
        .Select(variant => variant.Gls.Lambda)
        .MinBy(lambda => Math.Abs(lambda - new GlsOptions().Lambda));
}
