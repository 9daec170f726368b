using System.Diagnostics;
using QapSharp.Common;
using QapSharp.Studies;

namespace QapSharp.Cluster;

/// <summary>One solve as islands: a search on each worker, which is sent the best layout of all whenever that beats its own.</summary>
internal sealed class Archipelago : IErrands
{
    // How long islands have to send their last answers once they are told to stop.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1.5);
    private static readonly TimeSpan LongestForAFirstLayout = TimeSpan.FromSeconds(10);

    private readonly Problem problem;
    private readonly SolveOptions options;
    private readonly PackedProblem packed;
    private readonly CancellationToken cancellation;
    private readonly Stopwatch clock = new(), sinceEnd = new();
    private readonly Result unsearched;
    private readonly List<Island> islands = [];
    private readonly List<Improvement> history = [];
    private int[] best;
    private StopReason? verdict, lastReason;
    private int mostThreads;

    private Archipelago(Problem problem, SolveOptions options, CancellationToken cancellation)
    {
        (this.problem, this.options, this.cancellation) = (problem, options, cancellation);

        unsearched = FirstLayout();
        packed = PackedProblem.Of(problem);
        best = [.. unsearched.Permutation];
        history.Add(new Improvement(0, TimeSpan.Zero, unsearched.Cost));
    }

    public bool WindUp => verdict is not null;

    public bool IsComplete => sinceEnd.Elapsed > Grace || (islands.TrueForAll(island => !island.Running) && (WindUp || (lastReason is not null && UnclaimedSwaps is null or 0)));

    /// <summary>Whether a search may end without a legal layout. Every island then begins from one.</summary>
    private bool MayLackALayout => problem is not { Shares: false, PairRules: [], MoveLimit: null };

    private long Swaps => islands.Sum(island => island.Swaps);

    /// <summary>Under a swap limit, the swaps that no island has made or is to make.</summary>
    private long? UnclaimedSwaps => options.Stop.Iterations - islands.Sum(island => island.Claim);

    public static Result Solve(Problem problem, SolveOptions options, ClusterSettings settings, CancellationToken cancellation)
    {
        var archipelago = new Archipelago(problem, options, cancellation);
        var client = new ClusterClient(settings);
        client.Use(Search, cancellation).GetAwaiter().GetResult();
        return archipelago.ToResult();

        async Task Search()
        {
            archipelago.clock.Start();
            if (!await new Dispatcher(client, archipelago, settings.Note).Run(CancellationToken.None))
            {
                settings.Note("No worker came back, so this is the best that was found until then.");
            }

            archipelago.clock.Stop();
        }
    }

    public List<Job> Take(WorkerInfo worker, int holding, IReadOnlyCollection<WorkerInfo> team)
    {
        // Once an island has met a limit, only the swaps of a lost one are still to be made.
        if (holding > 0 || WindUp || (UnclaimedSwaps is null ? lastReason is not null : UnclaimedSwaps == 0 && islands.Count > 0))
        {
            return [];
        }

        int threads = Math.Min(worker.Threads, options.Threads ?? int.MaxValue), idle = Math.Max(1, team.Count - islands.Count(island => island.Running));
        long? swaps = UnclaimedSwaps - (UnclaimedSwaps / idle * (idle - 1));
        Stop stop = options.Stop with { Iterations = swaps, Time = options.Stop.Time is { } time ? TimeSpan.FromTicks(Math.Max(0, (time - clock.Elapsed).Ticks)) : null };
        islands.Add(new Island(threads) { Claim = swaps ?? 0 });
        mostThreads = Math.Max(mostThreads, islands.Where(island => island.Running).Sum(island => island.Threads));
        long seed = SplitMix.Derive(unsearched.Seed, islands.Count);
        var request = new RunRequest(options.Algorithm, options.Gls, stop, seed, options.Kernel, Statistics: false);
        return
        [
            new Job(
                islands.Count - 1,
                packed.Hash,
                request,
                threads,
                IsIsland: true,
                options.Start is null && history.Count == 1 && !MayLackALayout ? null : best),
        ];
    }

    public PackedProblem ProblemOf(string hash) => packed;

    public int[]? Trade(IslandNews news)
    {
        Island island = islands[(int)news.Id];
        island.Swaps = news.Iterations;
        Consider(news.Permutation, news.Cost);
        bool lags = IsBetter(history[^1].Cost, news.Cost) && island.LastSent != best;
        return lags ? island.LastSent = best : null;
    }

    public void Finished(Job job, RunOutcome outcome)
    {
        Island island = islands[(int)job.Id];
        (island.Running, island.Swaps) = (false, outcome.Iterations);
        Consider(outcome.Permutation, outcome.Cost);
        if (outcome.StopReason is StopReason.Optimal or StopReason.Target)
        {
            Verification.Check(problem, outcome.Permutation, outcome.Cost);
            End(outcome.StopReason);
        }
        else if (outcome.StopReason == StopReason.Cancelled)
        {
            Lost(job);
        }
        else
        {
            lastReason = outcome.StopReason;
        }
    }

    public void Lost(Job job)
    {
        Island island = islands[(int)job.Id];
        (island.Running, island.Claim) = (false, island.Swaps);
    }

    public void Tick()
    {
        if (cancellation.IsCancellationRequested || clock.Elapsed >= options.Stop.Time)
        {
            End(cancellation.IsCancellationRequested ? StopReason.Cancelled : StopReason.Time);
        }

        options.Progress?.Report(new SolveProgress(history[^1].Cost, best, Swaps, clock.Elapsed));
    }

    /// <summary>
    /// A solve that stops at its first legal layout also checks the options and settles the seed.
    /// </summary>
    private Result FirstLayout()
    {
        if (!MayLackALayout)
        {
            return WithoutASearch(Stop.AfterIterations(0), options.Start);
        }

        var any = new Stop
        {
            Target = problem.Maximize ? decimal.MinValue : decimal.MaxValue,
            Time = options.Stop.Time ?? LongestForAFirstLayout,
        };
        return Solver.Solve(problem, options with { Stop = any, Progress = null }, cancellation);
    }

    private void End(StopReason why)
    {
        verdict ??= why;
        sinceEnd.Start();
    }

    private void Consider(int[] permutation, decimal cost)
    {
        if (IsBetter(cost, history[^1].Cost))
        {
            Verification.Check(problem, permutation, cost);
            best = permutation;
            history.Add(new Improvement(Swaps, clock.Elapsed, cost));
        }
    }

    private bool IsBetter(decimal cost, decimal than) => problem.Maximize ? cost > than : cost < than;

    private Result WithoutASearch(Stop stop, IReadOnlyList<int>? start) => Solver.Solve(
        problem, options with { Stop = stop, Start = start, Progress = null, SkipBound = true }, cancellation);

    private Result ToResult()
    {
        // The islands send no notes, and cannot know which values were rounded as they were read.
        StopReason reason = verdict ?? lastReason ?? StopReason.Cancelled;
        Stop atOnce = reason == StopReason.Time && Swaps == 0 ? Stop.After(TimeSpan.Zero) : Stop.AfterIterations(0);
        IReadOnlyList<string> notes = WithoutASearch(atOnce, best).Notes;
        ProblemMatrix?[] matrices = [problem.Flows, problem.Distances, problem.PlacementCosts];
        bool isRounded = Array.Exists(matrices, matrix => matrix?.IsRounded == true);
        bool isProven = reason == StopReason.Optimal && !(isRounded && notes.Count > 0);
        return new Result(problem, best)
        {
            StopReason = reason == StopReason.Optimal && !isProven ? StopReason.Stall : reason,
            Notes = isProven ? [] : notes,
            Algorithm = unsearched.Algorithm,
            Kernel = unsearched.Kernel,
            Seed = unsearched.Seed,
            History = history,
            Threads = mostThreads,
            Iterations = Swaps,
            Elapsed = clock.Elapsed,
        };
    }

    private sealed record Island(int Threads)
    {
        public bool Running { get; set; } = true;

        public long Swaps { get; set; }

        /// <summary>Its share of a swap limit.</summary>
        public long Claim { get; set; }

        public int[]? LastSent { get; set; }
    }
}
