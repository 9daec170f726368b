using QapSharp.Search;
using QapSharp.Search.Constraints;
using QapSharp.Stopping;

namespace QapSharp;

/// <summary>Solves a problem with shared locations, rules on pairs or a limit on moves.</summary>
internal static class Planner
{
    // From this size on, the plain search finds structure that annealing alone does not.
    private const int FewestForAHint = 40;
    private const double ShareOfHint = 0.5, OpenSwapsPerSquareOfSize = 100;

    // A hint often keeps rules that no mending of a greedy layout can, so that must leave it most of the time.
    private const double ShareOfMending = 0.1;

    /// <summary>The options' seed and threads are settled.</summary>
    public static Result FindAnswer(
        Problem problem, StoppingCriterion stopping, SolveOptions options, CancellationToken cancellation)
    {
        var search = new PlanningSearch(problem, stopping, options, options.Seed!.Value);
        PlanningRecord record = search.Record;
        TimeSpan? endOfMending = TakesAHint(problem) ? ShareOfMending * stopping.Limits.Deadline : null;
        search.OfferAFirstLayout(endOfMending);

        var notes = new Notes();
        decimal? bound = null;
        ProgressPump.During(options.Progress, stopping, record.Snapshot, () =>
        {
            Result? hint = TakesAHint(problem) && (!stopping.IsOver() || OwesALayout())
                ? notes.Attempt(() => SolveWithoutPairs(problem, stopping, options, cancellation))
                : null;
            bound = IsSoftened(problem) ? null : hint?.Bound;
            if (hint is not null && hint.Cost == bound && problem.BrokenRules(hint.Permutation) is [])
            {
                stopping.End(StopReason.Optimal);
            }

            search.Search(options.Threads!.Value, hint?.Permutation);
        });

        if (endOfMending is not null && OwesALayout())
        {
            search.MendTheNearest(cancellation);
        }

        int[] best = record.Best
            ?? throw new NoLegalLayoutException(record.Nearest, problem.BrokenRules(record.Nearest));
        return new Result(problem, best)
        {
            Threads = options.Threads!.Value,
            History = record.History,
            Bound = bound,
            Notes = notes.ToArray(),
        };

        bool OwesALayout() => record.Best is null && stopping.Reason != StopReason.Cancelled;
    }

    /// <summary>
    /// Whether the hint comes from other flows, so that its cost and its bound say nothing of this problem.
    /// </summary>
    private static bool IsSoftened(Problem problem) => !problem.Maximize && problem.PairRules.Any(SoftRules.Pulls);

    private static bool TakesAHint(Problem problem) =>
        !problem.Shares && problem.MoveLimit is null && problem.FacilityCount >= FewestForAHint;

    /// <summary>Where set-up took so long that little is left, annealing has no use for it.</summary>
    private static TimeSpan TimeForAHint(TimeSpan limit, TimeSpan spent) =>
        TimeSpan.FromTicks(Math.Clamp((limit - spent).Ticks, 0, (ShareOfHint * limit).Ticks));

    private static Result SolveWithoutPairs(
        Problem problem, StoppingCriterion stopping, SolveOptions options, CancellationToken cancellation)
    {
        Stop limits = stopping.Limits;
        double? swaps = limits.Time is null || options.Stop.IsOpen
            ? OpenSwapsPerSquareOfSize * Math.Pow(problem.FacilityCount, 2)
            : null;

        // A layout that only reaches the target without the rules on pairs is still a good hint.
        var share = new Stop
        {
            Target = limits.Target,
            Time = limits.Time is { } time ? TimeForAHint(time, stopping.Elapsed) : null,
            Iterations = (long?)((ShareOfHint * limits.Iterations) ?? swaps),
        };
        Problem relaxed = IsSoftened(problem) ? SoftRules.InPlaceOfPairs(problem) : problem.WithOnly([]);
        SolveOptions quiet = options with { Progress = null, Immigrants = null };
        Result plain = Solver.Solve(relaxed, quiet with { Algorithm = Algorithm.Auto, Stop = share }, cancellation);
        stopping.AddSwaps(plain.Iterations);
        stopping.NoteNewBest();
        return plain;
    }
}
