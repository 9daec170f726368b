using QapSharp.Moves;
using QapSharp.Search.Annealing;
using QapSharp.Search.Starts;

namespace QapSharp.Search.Memetic;

/// <summary>
/// Runs an <see cref="Evolution"/> on several threads. Results are taken in the order in which their jobs were issued, and
/// each frees the next job, so the course of the search does not depend on timing, and no thread waits at a barrier.
/// </summary>
internal sealed class MemeticSearch
{
    private const double SpectralShare = 0.05, LeastSpectralWork = 3e7;
    private const long MostSwapsPerJob = 1L << 50;

    private readonly object gate = new();
    private readonly Run run;
    private readonly Neighbourhood neighbourhood;
    private readonly SwapFilter? filter;
    private readonly WorkModel model;
    private readonly Budget budget;
    private readonly Evolution evolution;
    private readonly Queue<Job> unmerged = [], waiting = [];
    private readonly Lazy<SpectralStart> spectral;
    private long tickets, unreserved;

    public MemeticSearch(Run run, Neighbourhood neighbourhood)
    {
        this.run = run;
        this.neighbourhood = neighbourhood;
        filter = SwapFilter.ForRulesAndTwins(run.Instance);
        model = WorkModel.Of(neighbourhood);
        budget = new Budget(run, model);
        double spectralWork = Math.Max(LeastSpectralWork, SpectralShare * budget.Total / run.Threads);
        spectral = new(() => new SpectralStart(neighbourhood, spectralWork, new RandomSource(run.Seed), run.Poll));
        evolution = new Evolution(run, model, budget);
        unreserved = run.Referee.Limits.Iterations - run.Referee.Swaps ?? long.MaxValue;
    }

    public void Search()
    {
        Issue();
        run.OnEveryThread(_ =>
        {
            var worker = new Worker(run, neighbourhood, filter, model, spectral);
            while (Take() is { } job)
            {
                var walk = new Walk(run, job.Ticket, job.SwapLimit) { Effort = job.Assignment.Effort };
                Temperatures? range = worker.Improve(job.Assignment, walk);
                walk.Finish();
                Merge(job, walk, range);
            }

            GC.KeepAlive(worker);
        });
    }

    private Job? Take()
    {
        lock (gate)
        {
            // A thread whose set-up is cut short signals nothing, so the wait is timed.
            while (!run.Referee.IsOver() && waiting.Count == 0 && unmerged.Count > 0)
            {
                Monitor.Wait(gate, millisecondsTimeout: 5);
            }

            return run.Referee.Reason is null && waiting.TryDequeue(out Job? job) ? job : null;
        }
    }

    private void Merge(Job job, Walk walk, Temperatures? range)
    {
        lock (gate)
        {
            job.Result = (walk, range);
            while (unmerged.TryPeek(out Job? oldest) && oldest.Result is var (done, measured))
            {
                unmerged.Dequeue();
                unreserved += oldest.SwapLimit - done.Swaps;
                budget.Charge(oldest.Assignment.Effort.Work, done.Swaps);
                evolution.Accept(oldest.Assignment, done, measured);
                Issue();
            }

            Monitor.PulseAll(gate);
        }
    }

    /// <summary>Keeps enough jobs under way for every thread. Each reserves the swaps that it may make.</summary>
    private void Issue()
    {
        while (unmerged.Count < run.Threads + (evolution.SpareJobsPerThread * (run.Threads - 1)) && unreserved > 0)
        {
            Assignment next = evolution.Next();

            // Tabu runs until its swaps are gone. Annealing watches its work itself, so its limit only has to be ample.
            double swaps = next.Arm.Method switch
            {
                Method.Tabu => (next.Effort.Work - model.Load) / model.TableSwap,
                Method.FieldAnnealing => 2 * next.Effort.Work / model.FieldSwap,
                _ => next.Effort.Work / DirectAnnealer.TrialWork(run.Instance),
            };
            var job = new Job(next, tickets++, (long)Math.Clamp(swaps, 1, Math.Min(unreserved, MostSwapsPerJob)));
            unreserved -= job.SwapLimit;
            unmerged.Enqueue(job);
            waiting.Enqueue(job);
        }
    }

    private sealed record Job(Assignment Assignment, long Ticket, long SwapLimit)
    {
        public (Walk Walk, Temperatures? Range)? Result { get; set; }
    }
}
