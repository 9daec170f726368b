using QapSharp.Common;
using QapSharp.Reports;

namespace QapSharp.Cli.Output;

/// <summary>
/// Writes a solve's page. With today's layout, some short searches first find what fewer moves would save.
/// </summary>
internal static class ReportFile
{
    private const double ShareOfEachSearch = 0.1;

    private static readonly TimeSpan Shortest = TimeSpan.FromSeconds(0.1), Longest = TimeSpan.FromSeconds(1);

    public static void Write(string path, LayoutSummary layout, SolveOptions options, CancellationToken cancellation)
    {
        Result result = layout.Result!;
        long ticks = Math.Clamp((long)(ShareOfEachSearch * result.Elapsed.Ticks), Shortest.Ticks, Longest.Ticks);
        var brief = new SolveOptions
        {
            Stop = options.Stop.Iterations is { } swaps
                ? Stop.AfterIterations((long)(ShareOfEachSearch * swaps))
                : Stop.After(new TimeSpan(ticks)),
            Seed = result.Seed,
            Threads = options.Threads,
        };
        IReadOnlyList<(int, decimal)> curve = layout.Before is { } today
            ? MoveCurve.Find(layout.Problem, today, layout.Permutation, brief, cancellation)
            : [];
        AtomicFile.WriteText(path, writer => writer.Write(LayoutReport.Render(layout, curve)));
    }
}
