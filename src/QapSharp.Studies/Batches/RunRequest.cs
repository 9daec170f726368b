namespace QapSharp.Studies;

/// <summary>One run, complete but for its problem, so that it can be made on any machine.</summary>
internal sealed record RunRequest(Algorithm Algorithm, GlsOptions Gls, Stop Stop, long Seed, KernelKind Kernel, bool Statistics)
{
    private const int LastImprovementsKept = 24;

    /// <summary><paramref name="basis"/> gives the options that a request does not hold; by default, one thread.</summary>
    public RunOutcome Execute(Problem problem, SolveOptions? basis, CancellationToken cancellation)
    {
        SearchStatistics? seen = Statistics ? new() : null;
        Result result = Solver.Solve(problem, (basis ?? new() { Threads = 1 }) with { Algorithm = Algorithm, Gls = Gls, Stop = Stop, Seed = Seed, Kernel = Kernel, Observer = seen, SkipBound = Algorithm != Algorithm.Auto }, cancellation);
        return new RunOutcome(
            Seed,
            result.Cost,
            result.Iterations,
            result.Elapsed.TotalSeconds,
            result.StopReason,
            seen is null ? null : new RunStatistics(seen.Entropy, seen.MeanVisitedCost, seen.MeanLocalMinimumCost, seen.MeanNewBestCost, seen.NewBests),
            Thin(result.History),
            [.. result.Permutation]);
    }

    /// <summary>Keeps the last improvements, and of the earlier ones about ten for each tenfold growth in swaps.</summary>
    private static Milestone[] Thin(IReadOnlyList<Improvement> history)
    {
        var kept = new List<Milestone>();
        for (int i = 0; i < history.Count; i++)
        {
            if (i == 0 || i >= history.Count - LastImprovementsKept || history[i + 1].Iterations > 1.25 * kept[^1].Iterations)
            {
                kept.Add(new Milestone(history[i].Iterations, history[i].Elapsed.TotalSeconds, history[i].Cost));
            }
        }

        return [.. kept];
    }
}

internal readonly record struct Milestone(long Iterations, double Seconds, decimal Cost);

internal sealed record RunStatistics(double Entropy, double? VisitedCost, double? LocalMinimumCost, double? NewBestCost, int NewBests);

internal sealed record RunOutcome(
    long Seed, decimal Cost, long Iterations, double Seconds, StopReason StopReason, RunStatistics? Statistics, Milestone[] History, int[] Permutation);
