using QapSharp.Reports;

namespace QapSharp.Studies;

/// <summary>A batch's charts, as SVG.</summary>
internal sealed class BatchCharts(BatchResults results)
{
    public const double LeastShownExcess = 0.001, TargetExcess = 1;

    private const int CurvePoints = 60;

    // Under a time limit the algorithms make different numbers of swaps, so time is then the fair axis.
    private readonly bool byTime = results.Batch.Settings.Stop.Time is not null;

    public string Sweep(Measure measure, ChartAxis axis)
    {
        var chart = new Chart(measure.ToString(), new("coefficient of λ", Logarithmic: true), axis);
        IEnumerable<Variant> swept = results.Variants.Where(variant => variant.Series is not null);
        foreach (IGrouping<string?, Variant> series in swept.GroupBy(variant => variant.Series))
        {
            (double X, double Y, double Low, double High)[] points = [.. series.Select(PointOf)];
            chart.Line(
                series.Key,
                points.Select(point => (point.X, point.Y)),
                markers: true,
                band: points.Select(point => (point.X, point.Low, point.High)));
        }

        return chart.ToSvg();

        (double, double, double, double) PointOf(Variant variant)
        {
            PairedResult mean = PairedTests.Student(results.Samples(results.Batch.Instances, measure, (variant, 1)));
            (double low, double high) = mean.Interval ?? (mean.Estimate, mean.Estimate);
            return (variant.Gls.Lambda, mean.Estimate, low, high);
        }
    }

    public string Convergence(List<Variant> variants)
    {
        var effort = new ChartAxis(byTime ? "seconds" : "swaps per n", Logarithmic: true);
        var chart = new Chart("convergence", effort, new("mean excess, %", Logarithmic: true));
        double end = variants.SelectMany(RunsOf).Max(run => Effort(run, run.Outcome.Iterations, run.Outcome.Seconds));
        foreach (Variant variant in variants)
        {
            List<Run> runs = RunsOf(variant);
            chart.Line(variant.Name, Ladder(byTime ? 0.001 : 0.1, end).Select(x => (x, MeanExcessAfter(x, runs))));
        }

        return chart.ToSvg();
    }

    public string TimeToTarget(List<Variant> variants)
    {
        var share = new ChartAxis("runs at the target, %", Least: 0, Most: 102);
        var chart = new Chart("target", new("seconds", Logarithmic: true), share);
        double end = variants.SelectMany(RunsOf).Max(run => run.Outcome.Seconds);
        foreach (Variant variant in variants)
        {
            List<double> times = RunsOf(variant).ConvertAll(SecondsToTarget);
            chart.Line(variant.Name, Ladder(1e-4, end).Select(x => (x, PercentWithin(x, times))));
        }

        return chart.ToSvg();
    }

    /// <summary>Points evenly spaced on a logarithmic axis, over a tenfold range at least.</summary>
    private static IEnumerable<double> Ladder(double from, double to)
    {
        double range = Math.Max(10, to / from);
        return Enumerable.Range(0, CurvePoints + 1).Select(step => from * Math.Pow(range, (double)step / CurvePoints));
    }

    private static double PercentWithin(double seconds, List<double> times) =>
        100.0 * times.Count(time => time <= seconds) / times.Count;

    private static double SecondsToTarget(Run run) => run.Outcome.History
        .Where(best => run.Reference.Excess(best.Cost) <= TargetExcess)
        .Select(best => best.Seconds)
        .FirstOrDefault(double.PositiveInfinity);

    private double MeanExcessAfter(double effort, List<Run> runs) =>
        Math.Max(LeastShownExcess, runs.Average(run => ExcessAfter(effort, run)));

    private double ExcessAfter(double effort, Run run)
    {
        Milestone[] history = run.Outcome.History;
        int reached = Array.FindLastIndex(history, best => Effort(run, best.Iterations, best.Seconds) <= effort);
        return run.Reference.Excess(history[Math.Max(0, reached)].Cost);
    }

    private double Effort(Run run, long swaps, double seconds) => byTime ? seconds : (double)swaps / run.Size;

    private List<Run> RunsOf(Variant variant) =>
    [
        .. from instance in results.Batch.Instances
           from outcome in results.Runs(instance, variant)
           select new Run(outcome, instance.Size, results.ReferenceOf(instance)),
    ];

    private sealed record Run(RunOutcome Outcome, int Size, Reference Reference);
}
