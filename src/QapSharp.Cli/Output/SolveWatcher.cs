using QapSharp.Common;
using QapSharp.Shapes;
using QapSharp.Studies;

namespace QapSharp.Cli.Output;

/// <summary>
/// Shows a solve's progress, and saves each new best at most every few seconds, so that a killed run can go on with
/// <c>--start</c>.
/// </summary>
internal sealed class SolveWatcher(Terminal terminal, Stop stop, OutputFile? file) : IDisposable
{
    private static readonly TimeSpan SaveEvery = TimeSpan.FromSeconds(2);

    private readonly LiveProgress bar = new(terminal);
    private (TimeSpan Time, decimal? Cost) saved;
    private bool warned;

    /// <summary>Null where nobody would see it.</summary>
    public IProgress<SolveProgress>? Of(Problem problem, KnownInstance? known) => Listen<SolveProgress>(best =>
    {
        string gap = known is not null && Catalogue.Excess(best.Cost, known.BestKnown) is { } excess
            ? $" (gap {excess:0.000}%)"
            : "";
        Show(best.Cost, best.Iterations, best.Elapsed, $"{gap}  {Effort(best)}", () => Answer.SoFar(problem, best));
    });

    public IProgress<ShapeResult>? Of(Func<ShapeResult, IAnswer> toAnswer) => Listen<ShapeResult>(best =>
        Show(best.Cost, best.Iterations, best.Elapsed, $"  {best.Iterations:N0} moves", () => toAnswer(best)));

    public void Dispose() => bar.Dispose();

    private static string Effort(SolveProgress now) => now is { ShareProven: { } share, Bound: { } bound }
        ? $"bound {Decimals.Format(bound)}  proof about {100 * share:0}% done"
        : $"{now.Iterations:N0} swaps";

    private Listener<T>? Listen<T>(Action<T> report) => terminal.IsInteractive || file is not null ? new(report) : null;

    private void Show(decimal cost, long iterations, TimeSpan elapsed, string details, Func<IAnswer> answer)
    {
        double? byTime = elapsed / stop.Time, byIterations = (double)iterations / stop.Iterations;
        bar.Update(
            byTime is null && byIterations is null ? null : Math.Max(byTime ?? 0, byIterations ?? 0),
            $"{elapsed.TotalSeconds:0.0} s  best {Decimals.Format(cost)}{details}");
        if (file is not null && cost != saved.Cost && elapsed - saved.Time >= SaveEvery)
        {
            saved = (elapsed, TrySave(file, answer()) ? cost : saved.Cost);
        }
    }

    private bool TrySave(OutputFile target, IAnswer answer)
    {
        try
        {
            target.Save(answer);
            return true;
        }
        catch (InvalidInputException error)
        {
            // A disk that is full for a while should not end a long search.
            if (!warned)
            {
                terminal.Note($"{error.Message} The search goes on, and will try again.");
            }

            warned = true;
            return false;
        }
    }

    private sealed class Listener<T>(Action<T> report) : IProgress<T>
    {
        public void Report(T value) => report(value);
    }
}
