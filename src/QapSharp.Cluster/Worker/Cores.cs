namespace QapSharp.Cluster;

/// <summary>Threads of the worker's own, which take tasks in order, each once as many cores are free as it needs.</summary>
internal sealed class Cores
{
    private readonly Queue<(int Cores, Action Work)> queue = [];
    private readonly int count;
    private int free;
    private bool closed;

    public Cores(int count)
    {
        this.count = free = count;
        for (int i = 0; i < count; i++)
        {
            new Thread(Serve) { IsBackground = true, Name = "QapSharp worker" }.Start();
        }
    }

    public void Enqueue(int cores, Action work) => Change(() => queue.Enqueue((Math.Clamp(cores, 1, count), work)));

    public void Close() => Change(() => closed = true);

    private void Change(Action change)
    {
        lock (queue)
        {
            change();
            Monitor.PulseAll(queue);
        }
    }

    private void Serve()
    {
        while (Take() is var (cores, work))
        {
            work();
            Change(() => free += cores);
        }
    }

    private (int Cores, Action Work)? Take()
    {
        lock (queue)
        {
            while (!closed && (queue.Count == 0 || queue.Peek().Cores > free))
            {
                Monitor.Wait(queue);
            }

            free -= closed ? 0 : queue.Peek().Cores;
            return closed ? null : queue.Dequeue();
        }
    }
}
