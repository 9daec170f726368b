using System.Globalization;
using QapSharp.Common;

namespace QapSharp.Studies;

/// <summary>A table of plain text, for a terminal or a page. The first <paramref name="TextColumns"/> hold words, and the rest numbers.</summary>
internal sealed record TextTable(string Title, string Note, IReadOnlyList<string> Headers, IReadOnlyList<IReadOnlyList<string>> Rows, int TextColumns = 1);

/// <summary>A batch's results as tables for people.</summary>
internal sealed class BatchTables(BatchResults results, Study study)
{
    public BatchResults Results => results;

    public List<Comparison> Findings { get; } = Comparison.OfClaims(results, study.Claims);

    public List<Comparison> Pairs { get; } = Comparison.OfVariants(results);

    public bool IsSweep => results.Variants.Any(variant => variant.Series is not null);

    /// <summary>The runs that beat a best-known cost, and each instance that is compared with something else.</summary>
    public IEnumerable<string> Remarks() =>
    [
        .. from instance in results.Batch.Instances
           let cost = results.BestRun(instance).Cost
           where cost < instance.BestKnown
           select $"New record: {Decimals.Format(cost)} beats the best known {Decimals.Format(instance.BestKnown!.Value)} on {instance.Name}. It is saved as {RunFolder.RecordName(instance.Name, cost)}.",
        .. from instance in results.Batch.Instances
           let source = results.ReferenceOf(instance).Source
           where source != Reference.BestKnown
           group instance.Name by (Source: source, Unknown: instance.BestKnown is null) into alike
           select $"{string.Join(", ", alike)}: {(alike.Key.Unknown ? "no best-known cost, so compared with the " : "the ")}{alike.Key.Source}.",
    ];

    public TextTable Overview()
    {
        IReadOnlyList<BatchInstance> all = results.Batch.Instances;
        bool measured = results.Batch.Settings.Statistics;
        string[] searchHeaders = ["entropy", "visited %", "minima %", "bests %", "new bests", "swaps/n"];
        Measure[] searchMeasures = [Measure.Entropy, Measure.VisitedExcess, Measure.LocalMinimumExcess, Measure.NewBestExcess, Measure.NewBests, Measure.SwapsToCommonCost];
        return new(
            "Over all instances",
            "Excess is the mean percentage above the reference cost, and a hit is a run that reached it."
            + (measured ? " Then the mean excess of visited solutions, of local minima and of new bests, and the swaps per n to reach the batch's worst final cost." : ""),
            ["algorithm", "excess %", "hits", "s to best", .. measured ? searchHeaders : []],
            [.. results.Variants.Select(variant => (string[])
            [
                variant.Name, Fixed(results.Mean(all, variant, Measure.Excess)), $"{results.Hits(all, variant)}/{all.Count * results.Batch.Settings.Runs}",
                Fixed(results.Mean(all, variant, Measure.SecondsToBest), 4),
                .. searchMeasures.Where(_ => measured).Select(measure => Fixed(results.Mean(all, variant, measure), measure == Measure.Entropy ? 3 : 2)),
            ])]);
    }

    public TextTable ByGroup()
    {
        bool comparable = results.Batch.Instances.All(instance => instance.PublicName is not null);
        Variant[] published = [.. results.Variants.Where(variant => comparable && Families.Published(Families.All, variant) is not null)];
        return new(
            "Mean percentage excess by group",
            published.Length > 0 ? "The paper's figures are Mills and Tsang's, for 10 runs of 1000·n swaps on instances that they do not list." : "",
            ["group", "instances", .. results.Variants.SelectMany(variant => Columns(variant, variant.Name, "paper"))],
            [.. results.GroupScopes.Select(scope => (string[])
            [
                scope.Name, $"{scope.Instances.Count}",
                .. results.Variants.SelectMany(variant => Columns(variant, Fixed(results.Mean(scope.Instances, variant, Measure.Excess)), Fixed(Families.Published(scope.Name, variant)))),
            ])]);

        string[] Columns(Variant variant, string ours, string theirs) => published.Contains(variant) ? [ours, theirs] : [ours];
    }

    public TextTable ByInstance() => new(
        "By instance",
        "Each cell has the mean percentage excess, the hits in brackets, and the mean seconds to the run's best.",
        ["instance", "reference", .. results.Variants.Select(variant => variant.Name)],
        [.. results.Batch.Instances.Select(instance => (string[])
        [
            instance.Name, Decimals.Format(results.ReferenceOf(instance).Cost),
            .. results.Variants.Select(variant =>
                $"{Fixed(results.Mean([instance], variant, Measure.Excess))} ({results.Hits([instance], variant)}) {Fixed(results.Mean([instance], variant, Measure.SecondsToBest))} s"),
        ])]);

    public TextTable Verdicts() => new(
        study.Heading,
        "A claimed effect is reproduced if the paired t-test finds it at p < 0.05. A claim of no effect is reproduced unless that test finds one.",
        ["finding", "verdict", "pairs", "difference [95%]", "p (t)", "p (Wilcoxon)"],
        [.. Findings.Select(test => (string[])[test.Text, test.Verdict, $"{test.Student.Pairs} {test.PairedBy}", Estimate(test.Student), P(test.Student), P(test.Wilcoxon)])],
        TextColumns: 2);

    public TextTable PairedDifferences() => new(
        "Paired tests of excess",
        "A negative difference favours the first. Wilcoxon's test drops equal pairs, and its shift is the Hodges–Lehmann estimate. The p-values are not corrected for their number.",
        ["difference", "pairs", "mean [95%]", "p (t-test)", "unequal", "shift [95%]", "p (Wilcoxon)"],
        [.. Pairs.Select(test => (string[])[test.Text, $"{test.Student.Pairs} {test.PairedBy}", Estimate(test.Student), P(test.Student), $"{test.Wilcoxon.Pairs}", Estimate(test.Wilcoxon), P(test.Wilcoxon)])]);

    private static string Fixed(double? value, int decimals = 3) => value?.ToString($"F{decimals}", CultureInfo.InvariantCulture) ?? "";

    private static string Estimate(PairedResult test) => Fixed(test.Estimate) + (test.Interval is var (low, high) ? $" [{Fixed(low)}, {Fixed(high)}]" : "");

    private static string P(PairedResult test) => test.P < 0.0001 ? "<0.0001" : Fixed(test.P, 4);
}
