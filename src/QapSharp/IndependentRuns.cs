using QapSharp.Common;
using QapSharp.Search;

namespace QapSharp;

/// <summary>Solves a problem several times in turn, to tell which parts of the best answer the others share.</summary>
internal sealed class IndependentRuns(Problem problem, SolveOptions options)
{
    private const string NoteOnShortRuns =
        "The runs had too few swaps to move every facility, so their agreement is mostly that of their first layouts. "
        + "Raise the limit, or make fewer runs.";

    private readonly long seed = options.Seed ?? Random.Shared.Next();
    private readonly List<Result> runs = [];
    private readonly List<Improvement> history = [];
    private Result? best;
    private int failures;

    private long Swaps => runs.Sum(run => run.Iterations);

    private TimeSpan Elapsed => TimeSpan.FromTicks(runs.Sum(run => run.Elapsed.Ticks));

    public Result Solve(CancellationToken cancellation)
    {
        for (int run = 0; run < options.Runs && (best is null || !cancellation.IsCancellationRequested); run++)
        {
            try
            {
                Add(Solver.SolveOnce(problem, OptionsOf(run), cancellation));
            }
            catch (NoLegalLayoutException)
                when (best is not null || (run + 1 < options.Runs && !cancellation.IsCancellationRequested))
            {
                failures++;
            }
        }

        // A run that was cut short says little of what a whole one would find.
        Result[] whole = [.. runs.Where(run => run.StopReason != StopReason.Cancelled || ReferenceEquals(run, best))];
        bool isCut = cancellation.IsCancellationRequested;
        string[] onCut = isCut ? [$"The agreement is among {whole.Length + failures} of the {options.Runs} runs."] : [];
        bool wereShort = best!.StopReason is StopReason.Time or StopReason.Iterations
            && 2 * Swaps < (long)runs.Count * problem.FacilityCount;
        string[] onLength = wereShort ? [NoteOnShortRuns] : [];
        return best with
        {
            Seed = seed,
            Iterations = Swaps,
            Elapsed = Elapsed,
            History = history,
            StopReason = isCut ? StopReason.Cancelled : best.StopReason,
            Notes = [.. best.Notes, .. onCut, .. onLength],
            Agreement =
            [
                .. best.Permutation.Select((place, facility) =>
                    whole.Count(run => AreAlike(run.Permutation[facility], place)) / (double)(whole.Length + failures)),
            ],
        };
    }

    /// <summary>Only the first begins from the caller's layout, on which all would otherwise agree.</summary>
    private SolveOptions OptionsOf(int run) => options with
    {
        Seed = SplitMix.Derive(seed, run),
        Start = run == 0 ? options.Start : null,
        Progress =
            options.Progress is { } listener ? new Relay(progress => listener.Report(OfAllRuns(progress))) : null,
    };

    private SolveProgress OfAllRuns(SolveProgress own)
    {
        (long swaps, TimeSpan elapsed) = (Swaps + own.Iterations, Elapsed + own.Elapsed);
        return best is null || problem.IsBetter(own.Cost, best.Cost)
            ? own.With(own.Permutation, swaps, elapsed)
            : new SolveProgress(best.Cost, best.Permutation, swaps, elapsed) { Bound = own.Bound };
    }

    private void Add(Result run)
    {
        if (best is null || problem.IsBetter(run.Cost, best.Cost))
        {
            history.AddRange(
                from step in run.History
                where best is null || problem.IsBetter(step.Cost, best.Cost)
                select new Improvement(Swaps + step.Iterations, Elapsed + step.Elapsed, step.Cost));
            best = run;
        }

        runs.Add(run);
    }

    /// <summary>Two runs that leave a node without a partner agree on it.</summary>
    private bool AreAlike(int place, int other) => place == other
        || (problem.LocationNames is { } names && Unmatched.IsName(names[place]) && Unmatched.IsName(names[other]));
}
