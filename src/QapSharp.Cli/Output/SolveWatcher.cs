using QapSharp.Common;
using QapSharp.Studies;

namespace QapSharp.Cli.Output;

/// <summary>Shows a solve's progress, and saves each new best at most every few seconds, so that a killed run can go on with <c>--start</c>.</summary>
internal sealed class SolveWatcher(Terminal terminal, Problem problem, Stop stop, KnownInstance? known, OutputFile? file) : IProgress<SolveProgress>, IDisposable
{
    private static readonly TimeSpan SaveEvery = TimeSpan.FromSeconds(2);

    private readonly LiveProgress bar = new(terminal);
    private (TimeSpan Time, decimal? Cost) saved;
    private bool warned;

    public void Report(SolveProgress value)
    {
        double? byTime = value.Elapsed / stop.Time, bySwaps = (double)value.Iterations / stop.Iterations;
        string gap = known is not null && Catalogue.Excess(value.Cost, known.BestKnown) is { } excess ? $" (gap {excess:0.000}%)" : "";
        bar.Update(
            byTime is null && bySwaps is null ? null : Math.Max(byTime ?? 0, bySwaps ?? 0),
            $"{value.Elapsed.TotalSeconds:0.0} s  best {Decimals.Format(value.Cost)}{gap}  {Effort(value)}");
        if (file is not null && value.Cost != saved.Cost && value.Elapsed - saved.Time >= SaveEvery)
        {
            Save(file, value);
        }
    }

    public void Dispose() => bar.Dispose();

    private static string Effort(SolveProgress now) => now is { ShareProven: { } share, Bound: { } bound }
        ? $"bound {Decimals.Format(bound)}  proof about {100 * share:0}% done"
        : $"{now.Iterations:N0} swaps";

    private void Save(OutputFile target, SolveProgress best)
    {
        saved.Time = best.Elapsed;
        try
        {
            target.Save(Answer.SoFar(problem, best));
            saved.Cost = best.Cost;
        }
        catch (InvalidInputException error)
        {
            // A disk that is full for a while should not end a long search.
            if (!warned)
            {
                terminal.Note($"{error.Message} The search goes on, and will try again.");
            }

            warned = true;
        }
    }
}
