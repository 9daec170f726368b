using System.Diagnostics;

namespace QapSharp.Studies;

/// <summary>How far a batch has come. <paramref name="Share"/> weighs the runs of this sitting by their expected time.</summary>
internal sealed record BatchProgress(int Done, int Total, double Share, TimeSpan Left);

/// <summary>Makes the runs that a folder lacks.</summary>
internal static class BatchRunner
{
    /// <summary>Says whether the batch is complete.</summary>
    public static bool Run(RunFolder folder, IRunExecutor executor, Action<BatchProgress> progress, CancellationToken cancellation)
    {
        // Round by round, so that a part of the batch is a fair sample; within a round the long runs first, so that no core idles at the end.
        List<RunJob> missing = [.. folder.Batch.Jobs().Where(job => !folder.Runs.ContainsKey(job.Key)).OrderBy(job => job.Key.Run).ThenByDescending(Weight)];
        int done = folder.Runs.Count, total = done + missing.Count;
        double weightDone = 0, weight = missing.Sum(Weight);
        var clock = Stopwatch.StartNew();
        if (missing.Count > 0)
        {
            folder.NoteMakers(executor.Machines);
            executor.Execute(missing, Finished, cancellation);
            folder.Tidy();
        }

        return folder.Runs.Count == total;

        void Finished(RunJob job, RunOutcome outcome)
        {
            folder.NoteMakers(executor.Machines);
            folder.Add(job, outcome);
            lock (missing)
            {
                weightDone += Weight(job);
                progress(new BatchProgress(++done, total, weightDone / weight, clock.Elapsed * Math.Clamp((weight / weightDone) - 1, 0, 1e6)));
            }
        }
    }

    /// <summary>Roughly the seconds that a run takes.</summary>
    private static double Weight(RunJob job)
    {
        double n = job.Problem.FacilityCount, bySwaps = (job.Request.Stop.Iterations ?? double.PositiveInfinity) * (3000 + (n * n)) * 2e-10;
        double seconds = Math.Min(bySwaps, job.Request.Stop.Time?.TotalSeconds ?? double.PositiveInfinity);
        return 1e-3 + (double.IsFinite(seconds) ? seconds : 1);
    }
}
