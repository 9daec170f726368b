using QapSharp.Model;
using QapSharp.Moves;
using QapSharp.Search;
using QapSharp.Stopping;

namespace QapSharp;

/// <summary>Solves Quadratic Assignment Problems.</summary>
public static class Solver
{
    /// <summary>Searches until a limit is reached. Cancelling does not throw: it returns the best layout so far.</summary>
    /// <exception cref="InvalidInputException">An option is out of range, or the start is not a legal layout.</exception>
    public static Result Solve(Problem problem, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        options ??= new SolveOptions();
        options.Check(problem);

        long n = problem.LocationCount, seed = options.Seed ?? Random.Shared.Next();
        int threads = options.Algorithm == Algorithm.Exact ? 1 : MemoryPlan.Threads(options.Threads ?? (options.Observer is null ? Environment.ProcessorCount : 1), n);

        // Auto and exact judge for themselves when more search will not pay.
        var referee = new Referee(options.Stop.OrDefault(patience: options.Algorithm is Algorithm.Auto or Algorithm.Exact ? null : 1000 * n * n), cancellationToken);
        int[] places = options.Start is { } start ? [.. start] : RandomLayouts.Draw(problem, new RandomSource(seed));
        List<Improvement> history = [];
        decimal? bound = null;
        if (TrivialProblems.Solve(problem, places) is { } optimum)
        {
            places = optimum;
            referee.End(StopReason.Optimal);
        }
        else if (Search(problem, referee, options, seed, threads) is { } run && run.Incumbent.Layout() is { } found)
        {
            places = run.Instance.ToPlaces(found);
            history = run.Incumbent.History();
            bound = run.Floor is { } floor ? run.Instance.Scaling.ToCost(floor - run.Instance.Scaling.Error) : null;
        }

        return Result.Of(problem, places, options, referee.Reason ?? StopReason.Iterations, history.Count > 0 ? history : [new(0, referee.Elapsed, 0)], bound) with
        {
            Seed = seed,
            Threads = threads,
            Iterations = referee.Swaps,
            Elapsed = referee.Elapsed,
        };
    }

    /// <summary>Gives null if the run ended before the problem was ready.</summary>
    private static Run? Search(Problem problem, Referee referee, SolveOptions options, long seed, int threads)
    {
        Run? run = null;
        try
        {
            run = new Run(new Instance(problem, referee.ThrowIfOver), referee, options, seed, threads);
            if (run.Start is { } start)
            {
                run.Incumbent.Offer(start, run.Instance.Cost(start), ticket: -1);
            }

            ProgressPump.During(run, () => Searches.Start(run));
        }
        catch (OperationCanceledException) when (referee.Reason is not null)
        {
            // Set-up was cut short, and the best so far stands.
        }

        return run;
    }
}
