using System.Globalization;
using QapSharp.Common;
using QapSharp.Tables;

namespace QapSharp.Studies;

/// <summary>A complete batch's results as files for programs: summary.csv, tests.csv, and the solutions that are records.</summary>
internal static class SummaryFiles
{
    private static readonly (string Column, Measure Measure)[] Measures =
    [
        ("mean_excess_percent", Measure.Excess), ("mean_seconds_to_best", Measure.SecondsToBest), ("entropy", Measure.Entropy),
        ("visited_excess_percent", Measure.VisitedExcess), ("local_minimum_excess_percent", Measure.LocalMinimumExcess),
        ("new_best_excess_percent", Measure.NewBestExcess), ("new_bests", Measure.NewBests), ("swaps_per_n_to_common_cost", Measure.SwapsToCommonCost),
    ];

    public static void Write(RunFolder folder, BatchTables tables)
    {
        BatchResults results = tables.Results;
        WriteCsv(
            folder["summary.csv"],
            ["level", "name", "algorithm", "runs", "hits", .. Measures.Select(measure => measure.Column), "mean_cost", "best_cost", "reference", "reference_source", "beats_best_known"],
            results.InstanceScopes.Concat(results.GroupScopes).SelectMany(scope => results.Variants.Select(variant => SummaryRow(results, scope, variant))));
        WriteCsv(
            folder["tests.csv"],
            ["comparison", "measure", "paired_by", "t_pairs", "t_mean", "t_low", "t_high", "t_p", "wilcoxon_pairs", "wilcoxon_shift", "wilcoxon_low", "wilcoxon_high", "wilcoxon_p", "verdict"],
            tables.Findings.Concat(tables.Pairs).Select(test => (string[])[test.Text, Words.Of(test.Measure), test.PairedBy, .. TestFields(test.Student), .. TestFields(test.Wilcoxon), test.Verdict]));

        // Records are saved as they come. This covers a best-known cost that was given only after the runs.
        foreach (BatchInstance instance in results.Batch.Instances)
        {
            folder.SaveIfRecord(instance, results.BestRun(instance));
        }
    }

    private static string[] SummaryRow(BatchResults results, Scope scope, Variant variant)
    {
        string[] costs = ["", "", "", "", ""];
        if (scope is { Level: "instance", Instances: [BatchInstance instance] })
        {
            decimal[] found = [.. results.Runs(instance, variant).Select(run => run.Cost)];
            Reference reference = results.ReferenceOf(instance);
            decimal mean = Math.Round(found.Sum(cost => cost / found.Length), 10);
            costs = [Decimals.Format(mean), Decimals.Format(found.Min()), Decimals.Format(reference.Cost), reference.Source, found.Min() < instance.BestKnown ? "yes" : "no"];
        }

        return
        [
            scope.Level, Formulas.Disarm(scope.Name), variant.Name, Text(scope.Instances.Count * results.Batch.Settings.Runs), Text(results.Hits(scope.Instances, variant)),
            .. Measures.Select(measure => Text(results.Mean(scope.Instances, variant, measure.Measure))), .. costs,
        ];
    }

    private static string[] TestFields(PairedResult test) => [Text(test.Pairs), Text(test.Estimate), Text(test.Interval?.Low), Text(test.Interval?.High), Text(test.P)];

    private static string Text(double? value) => value?.ToString("G10", CultureInfo.InvariantCulture) ?? "";

    private static void WriteCsv(string path, string[] header, IEnumerable<string[]> rows) =>
        AtomicFile.WriteText(path, writer => writer.Write(string.Concat(rows.Prepend(header).Select(CsvSheet.Line))));
}
