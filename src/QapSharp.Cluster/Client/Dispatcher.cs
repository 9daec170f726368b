using System.Diagnostics;

namespace QapSharp.Cluster;

/// <summary>Keeps a <see cref="WorkerLink"/> to each live worker until the errands are done.</summary>
internal sealed class Dispatcher(ClusterClient client, IErrands errands, Action<string> note)
{
    private readonly Dictionary<string, (WorkerLink Link, Task Running)> links = [];

    /// <summary>Says whether the errands were completed, or else all workers stayed away too long.</summary>
    public async Task<bool> Run(CancellationToken cancellation)
    {
        using var done = new CancellationTokenSource();
        var alone = Stopwatch.StartNew();
        bool warned = false;
        try
        {
            for (; !Step() && !cancellation.IsCancellationRequested; await Task.Delay(50, CancellationToken.None))
            {
                await RenewLinks(done.Token);
                if (links.Values.Any(entry => entry.Link.IsAnswering))
                {
                    (alone, warned) = (Stopwatch.StartNew(), false);
                }
                else if (alone.Elapsed > Timing.NextWorker)
                {
                    return false;
                }
                else if (alone.Elapsed > Timing.Call && !warned)
                {
                    note($"There are no workers left. Waiting up to {Timing.NextWorker.TotalMinutes} minutes for one.");
                    warned = true;
                }
            }

            return true;
        }
        finally
        {
            await done.CancelAsync();
            await Task.WhenAny(Task.WhenAll(links.Values.Select(entry => entry.Running)), Task.Delay(Timing.LongPoll, CancellationToken.None));
        }
    }

    private bool Step()
    {
        lock (errands)
        {
            errands.Tick();
            return errands.IsComplete;
        }
    }

    private async Task RenewLinks(CancellationToken done)
    {
        foreach ((string address, (_, Task running)) in links.Where(entry => entry.Value.Running.IsCompleted).ToList())
        {
            links.Remove(address);
            await running;
        }

        foreach ((string address, WorkerInfo info) in client.Workers.Where(worker => !links.ContainsKey(worker.Key)))
        {
            var link = new WorkerLink(client, address, info, errands);
            links[address] = (link, Task.Run(() => link.Run(done), CancellationToken.None));
        }
    }
}
