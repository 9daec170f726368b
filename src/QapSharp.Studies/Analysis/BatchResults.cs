using QapSharp.Common;

namespace QapSharp.Studies;

/// <summary>What can be read off a run. Costs are percentages above the instance's reference.</summary>
internal enum Measure
{
    Excess,
    SecondsToBest,
    Entropy,
    VisitedExcess,
    LocalMinimumExcess,
    NewBestExcess,
    NewBests,

    /// <summary>Swaps per n to reach the worst final cost of any run on the instance, which every run therefore reached.</summary>
    SwapsToCommonCost,
}

/// <summary>The cost that an instance's runs are compared with, and the amount that counts as 100% above it.</summary>
internal sealed record Reference(decimal Cost, double Base, string Source)
{
    public const string BestKnown = "best known";

    public static Reference Of(BatchInstance instance, decimal bestFound)
    {
        decimal cost = instance.BestKnown ?? bestFound;
        string source = instance.BestKnown is null ? "best in this batch" : BestKnown;
        double random = cost == 0 ? Math.Abs(instance.Problem.MeanCost()) : 0;
        return cost != 0 ? new(cost, Math.Abs((double)cost), source)
            : random > 0 ? new(0, random, $"{source} is 0, so percentages are of a random layout's mean cost, {Decimals.Format(Math.Round((decimal)random, 2))}")
            : new(0, 100, $"{source} is 0, so the excess is the cost itself");
    }

    public double Excess(decimal cost) => 100 * (double)(cost - Cost) / Base;

    public double? Excess(double? cost) => 100 * (cost - (double)Cost) / Base;
}

/// <summary>Instances that are reported together: one, a family, real or artificial ones, or all.</summary>
internal sealed record Scope(string Level, string Name, IReadOnlyList<BatchInstance> Instances);

/// <summary>The runs of a complete batch, by instance and variant.</summary>
internal sealed class BatchResults
{
    /// <summary>With fewer instances than this, tests pair runs instead, and speak only of those instances.</summary>
    private const int InstancesForPairing = 10;

    private readonly IReadOnlyDictionary<RunKey, RunOutcome> runs;
    private readonly Dictionary<string, (Reference Reference, decimal Worst)> yardsticks = [];

    public BatchResults(Batch batch, IReadOnlyDictionary<RunKey, RunOutcome> runs)
    {
        Batch = batch;
        this.runs = runs;
        foreach (BatchInstance instance in batch.Instances)
        {
            yardsticks[instance.Name] = (Reference.Of(instance, BestRun(instance).Cost), AllRuns(instance).Max(run => run.Cost));
        }
    }

    public Batch Batch { get; }

    public IReadOnlyList<Variant> Variants => Batch.Settings.Variants;

    public IEnumerable<Scope> InstanceScopes => Batch.Instances.Select(instance => new Scope("instance", instance.Name, [instance]));

    public IEnumerable<Scope> GroupScopes =>
    [
        .. Batch.Instances.GroupBy(Families.Of).OrderBy(group => group.Key, StringComparer.Ordinal).Select(group => new Scope("group", group.Key, [.. group])),
        .. Batch.Instances.GroupBy(Families.Origin).Where(group => group.Key is not null).OrderBy(group => group.Key, StringComparer.Ordinal).Select(group => new Scope("origin", group.Key!, [.. group])),
        new Scope(Families.All, Families.All, Batch.Instances),
    ];

    /// <summary>What <see cref="Samples"/> gives one value for, in words.</summary>
    public static string PairedBy(IReadOnlyList<BatchInstance> instances) => instances.Count >= InstancesForPairing ? "instances" : "runs";

    public Reference ReferenceOf(BatchInstance instance) => yardsticks[instance.Name].Reference;

    public RunOutcome BestRun(BatchInstance instance) => AllRuns(instance).MinBy(run => run.Cost)!;

    public IEnumerable<RunOutcome> Runs(BatchInstance instance, Variant variant) => Enumerable.Range(1, Batch.Settings.Runs).Select(run => Run(instance, variant, run));

    public int Hits(IEnumerable<BatchInstance> instances, Variant variant) => instances.Sum(instance => Runs(instance, variant).Count(run => run.Cost <= ReferenceOf(instance).Cost));

    public double? Mean(IEnumerable<BatchInstance> instances, Variant variant, Measure measure) =>
        instances.Average(instance => Runs(instance, variant).Average(run => Value(instance, run, measure)));

    /// <summary>A weighted sum of variants' values: one for each instance or, if those are few, for each run number on each.</summary>
    public List<double> Samples(IReadOnlyList<BatchInstance> instances, Measure measure, params (Variant Variant, double Weight)[] contrast)
    {
        IEnumerable<double?> samples = instances.Count >= InstancesForPairing
            ? instances.Select(instance => Combine(variant => Mean([instance], variant, measure)))
            : instances.SelectMany(instance => Enumerable.Range(1, Batch.Settings.Runs).Select(run => Combine(variant => Value(instance, Run(instance, variant, run), measure))));
        return [.. samples.OfType<double>()];

        double? Combine(Func<Variant, double?> value) => contrast.Aggregate((double?)0, (sum, term) => sum + (term.Weight * value(term.Variant)));
    }

    private RunOutcome Run(BatchInstance instance, Variant variant, int run) => runs[new RunKey(instance.Name, variant.Name, run)];

    private IEnumerable<RunOutcome> AllRuns(BatchInstance instance) => Variants.SelectMany(variant => Runs(instance, variant));

    private double? Value(BatchInstance instance, RunOutcome run, Measure measure)
    {
        (Reference reference, decimal worst) = yardsticks[instance.Name];
        return measure switch
        {
            Measure.Excess => reference.Excess(run.Cost),
            Measure.SecondsToBest => run.History[^1].Seconds,
            Measure.Entropy => run.Statistics?.Entropy,
            Measure.VisitedExcess => reference.Excess(run.Statistics?.VisitedCost),
            Measure.LocalMinimumExcess => reference.Excess(run.Statistics?.LocalMinimumCost),
            Measure.NewBestExcess => reference.Excess(run.Statistics?.NewBestCost),
            Measure.NewBests => run.Statistics?.NewBests,
            _ => (double)Array.Find(run.History, best => best.Cost <= worst).Iterations / instance.Size,
        };
    }
}
