using QapSharp.Model;
using QapSharp.Moves.Kernels;
using QapSharp.Search;
using QapSharp.Search.FirstLayouts;
using QapSharp.Search.Presolve;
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
        return options.Runs > 1
            ? new IndependentRuns(problem, options).Solve(cancellationToken)
            : SolveOnce(problem, options, cancellationToken);
    }

    /// <summary>Within one run's share of the limits.</summary>
    internal static Result SolveOnce(Problem problem, SolveOptions options, CancellationToken cancellationToken)
    {
        long seed = options.Seed ?? Random.Shared.Next();
        int threads = options.Threads ?? (options.Observer is null ? Environment.ProcessorCount : 1);
        var stopping = new StoppingCriterion(LimitsFor(problem, options), cancellationToken)
        {
            OwesALayout = options.Start is null && FirstLayout.IsUsedBy(options.Algorithm),
        };
        Result answer = FindAnswer(problem, stopping, options with { Seed = seed, Threads = threads }) with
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
        Stop limits = options.Stop.OrDefault(patience: judgesForItself ? null : PatiencePerAssignment * n * n)
            .SharedAmong(options.Runs);
        bool reckonsEffort = options.Algorithm == Algorithm.Auto && !problem.IsHuge;
        return reckonsEffort ? limits : limits with { Time = limits.Duration, Effort = null };
    }

    /// <summary>The options' seed and threads are settled.</summary>
    private static Result FindAnswer(Problem problem, StoppingCriterion stopping, SolveOptions options)
    {
        var shuffle = Shuffle.Of(problem, options);
        if (Pipeline.Solve(shuffle?.Problem ?? problem, stopping, shuffle?.Adapt(options) ?? options) is { } run
            && run.Incumbent.Layout() is { } found)
        {
            int[] best = shuffle?.ToCallers(run.Space.ToPlaces(found)) ?? run.Space.ToPlaces(found);
            if (!run.Incumbent.IsLegal)
            {
                throw new NoLegalLayoutException(best, problem.BrokenRules(best));
            }

            return new Result(problem, best)
            {
                Threads = run.Threads,
                History = run.Incumbent.History(),
                Bound = run.Bound,
                Notes = run.Notes.ToArray(),
            };
        }

        IReadOnlyList<int> places = options.Start ?? RandomLayouts.Draw(problem, new RandomSource(options.Seed!.Value));
        return new Result(problem, places)
        {
            Threads = options.Threads!.Value,
            History = [new Improvement(0, stopping.Elapsed, Cost: default)],
            Notes = stopping.Reason == StopReason.Cancelled && options.Start is null ? [StoppedAtOnce] : [],
        };
    }
}
