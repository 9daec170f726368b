using QapSharp.Model;
using QapSharp.Studies;

namespace QapSharp.Cli.Output;

/// <summary>Shows a solve's progress.</summary>
internal sealed class SolveWatcher(Terminal terminal, Stop stop, KnownInstance? known) : IProgress<SolveProgress>, IDisposable
{
    private readonly LiveProgress bar = new(terminal);

    public void Report(SolveProgress value)
    {
        double? byTime = value.Elapsed / stop.Time, bySwaps = (double)value.Iterations / stop.Iterations;
        string gap = known is not null && Catalogue.Excess(value.Cost, known.BestKnown) is { } excess ? $" (gap {excess:0.000}%)" : "";
        bar.Update(
            byTime is null && bySwaps is null ? null : Math.Max(byTime ?? 0, bySwaps ?? 0),
            $"{value.Elapsed.TotalSeconds:0.0} s  best {Decimals.Format(value.Cost)}{gap}  {value.Iterations:N0} swaps");
    }

    public void Dispose() => bar.Dispose();
}
