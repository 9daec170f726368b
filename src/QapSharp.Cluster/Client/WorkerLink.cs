using System.Diagnostics;
using System.Text.Json;

namespace QapSharp.Cluster;

/// <summary>Feeds one worker with jobs and takes its results, until it dies or falls silent. Then its jobs go back.</summary>
internal sealed class WorkerLink(ClusterClient client, string address, WorkerInfo info, IErrands errands)
{
    private const int PieceBytes = 1 << 20;

    private readonly string session = Guid.NewGuid().ToString("N");
    private readonly IWorkerGrain worker = client.Grain(address);
    private readonly Dictionary<long, Job> assigned = [];
    private Tell last = new([], [], [], null);
    private int[]? immigrant;
    private long heard;

    public bool IsAnswering => Stopwatch.GetElapsedTime(Volatile.Read(ref heard)) < Timing.Call;

    public async Task Run(CancellationToken done)
    {
        try
        {
            for (long began = Stopwatch.GetTimestamp(); client.Workers.ContainsKey(address) && Stopwatch.GetElapsedTime(Math.Max(began, heard)) < Timing.Lease;)
            {
                try
                {
                    // A worker gets jobs only once it has answered, so that none waits on a dead one.
                    _ = IsAnswering ? null : await worker.Describe().WaitAsync(done);
                    await Exchange(done);
                }
                catch (Exception error) when (ClusterClient.IsPassing(error))
                {
                    await Task.Delay(200, done);
                }
            }
        }
        catch (OperationCanceledException) when (done.IsCancellationRequested)
        {
            // The errands are over.
        }
        finally
        {
            lock (errands)
            {
                assigned.Values.ToList().ForEach(errands.Lost);
            }

            await Task.WhenAny(worker.Leave(session), Task.Delay(Timing.LongPoll, CancellationToken.None));
        }
    }

    private async Task Exchange(CancellationToken done)
    {
        Ask ask;
        lock (errands)
        {
            errands.Take(info, assigned.Count, [.. client.Workers.Values]).ForEach(job => assigned[job.Id] = job);
            ask = new Ask([.. assigned.Values.ExceptBy(last.Holding, job => job.Id)], [.. last.Results.Select(result => result.Id)], immigrant, errands.WindUp);
        }

        last = JsonSerializer.Deserialize(await worker.Exchange(session, JsonSerializer.Serialize(ask, Wire.Default.Ask)).WaitAsync(done), Wire.Default.Tell)!;
        Volatile.Write(ref heard, Stopwatch.GetTimestamp());
        lock (errands)
        {
            immigrant = last.News is { } news && assigned.ContainsKey(news.Id) ? errands.Trade(news) : null;
            foreach (JobResult result in last.Results)
            {
                if (assigned.Remove(result.Id, out Job? job))
                {
                    errands.Finished(job, result.Outcome ?? throw new InvalidInputException($"A run failed on the worker at {address.Split('@')[0]}: {result.Failure}"));
                }
            }
        }

        foreach (string hash in last.MissingProblems)
        {
            await Upload(hash, done);
        }
    }

    private async Task Upload(string hash, CancellationToken done)
    {
        byte[] bytes;
        lock (errands)
        {
            bytes = errands.ProblemOf(hash).Bytes;
        }

        for (int offset = 0; offset < bytes.Length; offset += PieceBytes)
        {
            await worker.Upload(session, hash, offset, bytes.Length, bytes[offset..Math.Min(offset + PieceBytes, bytes.Length)]).WaitAsync(done);
            Volatile.Write(ref heard, Stopwatch.GetTimestamp());
        }
    }
}
