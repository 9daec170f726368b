namespace QapSharp.Search.Memetic;

/// <summary>
/// Runs an <see cref="Evolution"/> on several threads. Results are taken in the order in which their jobs were issued,
/// and each frees the next job. So timing does not change the course, and no thread waits at a barrier.
/// </summary>
internal sealed class MemeticSearch(Run run, IEpochPlanner planner)
{
    private const long MostSwapsPerJob = 1L << 50;

    private readonly object gate = new();
    private readonly Evolution evolution = new(run, planner);
    private readonly Queue<Job> unmerged = [], waiting = [];
    private long tickets, unreservedSwaps;

    private int JobsWanted => run.Threads + (evolution.SpareJobsPerThread * (run.Threads - 1));

    public void Search()
    {
        unreservedSwaps = run.Stopping.SwapsLeft;
        Issue();
        run.OnEveryThread(_ => Work());
        if (planner.Budget.IsEffortSpent)
        {
            run.Stopping.End(StopReason.Time);
        }
    }

    private void Work()
    {
        var worker = new Worker(run);
        while (Take() is { } job)
        {
            var walk = new Walk(run, job.Ticket, job.SwapLimit);
            worker.Do(job.Assignment, walk);
            Merge(job, walk);
        }

        GC.KeepAlive(worker);
    }

    private Job? Take()
    {
        lock (gate)
        {
            // A thread whose set-up is cut short signals nothing, so the wait is timed.
            while (!run.Stopping.IsOver() && waiting.Count == 0 && unmerged.Count > 0)
            {
                Monitor.Wait(gate, millisecondsTimeout: 5);
            }

            return run.Stopping.Reason is null && waiting.TryDequeue(out Job? job) ? job : null;
        }
    }

    private void Merge(Job job, Walk walk)
    {
        lock (gate)
        {
            job.Result = walk;
            while (unmerged.TryPeek(out Job? oldest) && oldest.Result is { } done)
            {
                unmerged.Dequeue();
                unreservedSwaps += oldest.SwapLimit - done.Swaps;
                planner.Budget.Charge(oldest.Assignment.Effort.Work, done.Swaps);
                planner.Budget.Measure(done);
                evolution.Accept(oldest.Assignment, done);
                Issue();
            }

            Monitor.PulseAll(gate);
        }
    }

    /// <summary>Keeps enough jobs under way for every thread. Each reserves the swaps that it may make.</summary>
    private void Issue()
    {
        while (unmerged.Count < JobsWanted && unreservedSwaps > 0 && (tickets == 0 || !planner.Budget.IsEffortSpent))
        {
            Assignment next = evolution.Next();
            double swaps = next.Arm.Improver.SwapsFor(next.Effort.Work);
            var job = new Job(next, tickets++, (long)Math.Clamp(swaps, 1, Math.Min(unreservedSwaps, MostSwapsPerJob)));
            unreservedSwaps -= job.SwapLimit;
            unmerged.Enqueue(job);
            waiting.Enqueue(job);
        }
    }

    private sealed record Job(Assignment Assignment, long Ticket, long SwapLimit)
    {
        public Walk? Result { get; set; }
    }
}
