using QapSharp.Model;
using QapSharp.Moves;
using QapSharp.Moves.Kernels;
using QapSharp.Search;
using QapSharp.Search.FirstLayouts;
using QapSharp.Stopping;

namespace QapSharp;

/// <summary>Solves Quadratic Assignment Problems.</summary>
public static class Solver
{
    // With no limit, a search ends after this many swaps times n² without a new best.
    private const long PatiencePerAssignment = 1000;

    private const string StoppedAtOnce = "The run was stopped before it had a first layout, so this is a random one.";

    /// <summary>Searches until a limit is reached. Cancelling does not throw: it returns the best layout so far.</summary>
    /// <exception cref="InvalidInputException">
    /// An option is out of range, the start is not a legal layout, or there provably is none.
    /// </exception>
    /// <exception cref="NoLegalLayoutException">
    /// It found none under shared locations, rules on pairs or a limit on moves.
    /// </exception>
    public static Result Solve(Problem problem, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        options ??= new SolveOptions();
        options.Check(problem);

        long seed = options.Seed ?? Random.Shared.Next();
        int threads = options.Threads ?? (options.Observer is null ? Environment.ProcessorCount : 1);
        var stopping = new StoppingCriterion(LimitsFor(problem, options), cancellationToken)
        {
            OwesALayout = options.Start is null && FirstLayout.IsUsedBy(options.Algorithm),
        };
        Result answer = problem.NeedsPlanning
            ? Planner.FindAnswer(problem, stopping, options with { Seed = seed, Threads = threads }, cancellationToken)
            : FindAnswer(problem, stopping, options, seed, threads);
        answer = answer with
        {
            StopReason = stopping.Reason ?? StopReason.Iterations,
            Algorithm = options.Algorithm,
            Kernel = Kernel.Resolve(options.Kernel),
            Seed = seed,
            Iterations = stopping.Swaps,
            Elapsed = stopping.Elapsed,
        };
        return Caveats.AddTo(answer, problem, options);
    }

    private static Stop LimitsFor(Problem problem, SolveOptions options)
    {
        long n = problem.LocationCount;
        bool judgesForItself = options.Algorithm is Algorithm.Auto or Algorithm.Exact;
        Stop limits = options.Stop.OrDefault(patience: judgesForItself ? null : PatiencePerAssignment * n * n);
        bool reckonsEffort = options.Algorithm == Algorithm.Auto && !problem.IsHuge && !problem.NeedsPlanning;
        return reckonsEffort ? limits : limits with { Time = limits.Duration, Effort = null };
    }

    private static Result FindAnswer(Problem problem, StoppingCriterion stopping, SolveOptions options, long seed, int threads)
    {
        int[] places = options.Start is { } start ? [.. start] : RandomLayouts.Draw(problem, new RandomSource(seed));
        if (TrivialProblems.Solve(problem, places) is { } optimum)
        {
            places = optimum;
            stopping.End(StopReason.Optimal);
        }
        else if (Search(problem, stopping, options, seed, threads) is { } run && run.Incumbent.Layout() is { } found)
        {
            return new Result(problem, run.Instance.ToPlaces(found))
            {
                Threads = run.Threads,
                History = run.Incumbent.History(),
                Bound = run.Bound,
                Notes = run.Notes.ToArray(),
            };
        }

        return new Result(problem, places)
        {
            Threads = threads,
            History = [new Improvement(0, stopping.Elapsed, Cost: default)],
            Notes = stopping.Reason == StopReason.Cancelled && options.Start is null ? [StoppedAtOnce] : [],
        };
    }

    /// <summary>Gives null if the run ended before the problem was ready.</summary>
    private static Run? Search(Problem problem, StoppingCriterion stopping, SolveOptions options, long seed, int threads)
    {
        Run? run = null;
        try
        {
            var instance = new Instance(problem, stopping.ThrowIfOver);
            run = new Run(instance, stopping, options, seed, threads);
            if (run.Start is { } start)
            {
                run.Incumbent.Offer(start, run.Instance.Cost(start), ticket: -1);
            }

            ProgressPump.During(
                options.Progress,
                stopping,
                () => run.Incumbent.Snapshot(run.Bound, run.ShareProven),
                () => Searches.Start(run));
        }
        catch (OperationCanceledException) when (stopping.Reason is not null)
        {
            // Set-up was cut short, and the best so far stands.
        }

        return run;
    }
}
