using System.Runtime.CompilerServices;

namespace QapSharp.Studies;

/// <summary>Makes runs on this machine's cores.</summary>
internal sealed class LocalExecutor(int threads) : IRunExecutor
{
    public IReadOnlyCollection<string> Machines { get; } = [Machine.Describe()];

    public void Execute(IReadOnlyList<RunJob> jobs, Action<RunJob, RunOutcome> finished, CancellationToken cancellation)
    {
        if (RuntimeFeature.IsDynamicCodeCompiled)
        {
            CompileTheSearches(jobs, cancellation);
        }

        int next = -1;
        using var abandon = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Task.WhenAll(Enumerable.Range(0, Math.Min(threads, jobs.Count)).Select(_ => Task.Factory.StartNew(Work, TaskCreationOptions.LongRunning))).GetAwaiter().GetResult();

        void Work()
        {
            try
            {
                while (Interlocked.Increment(ref next) is int index && index < jobs.Count && !abandon.IsCancellationRequested)
                {
                    if (jobs[index].Request.Execute(jobs[index].Problem, null, abandon.Token) is { StopReason: not StopReason.Cancelled } outcome)
                    {
                        finished(jobs[index], outcome);
                    }
                }
            }
            catch
            {
                abandon.Cancel();
                throw;
            }
        }
    }

    /// <summary>A brief run of each search keeps the time to compile it out of its first runs.</summary>
    private static void CompileTheSearches(IReadOnlyList<RunJob> jobs, CancellationToken cancellation)
    {
        var brief = new Stop { Iterations = 1000, Time = TimeSpan.FromSeconds(0.3) };
        foreach (RunJob job in jobs.Reverse().DistinctBy(job => job.Request.Algorithm))
        {
            (job.Request with { Stop = brief }).Execute(job.Problem, null, cancellation);
        }
    }
}
