namespace QapSharp.Cluster;

/// <summary>A worker's clients, their problems and their jobs.</summary>
internal sealed class Workshop : IDisposable
{
    private readonly Lock gate = new();
    private readonly Dictionary<string, Session> sessions = [];
    private readonly ProblemShelf shelf = new();
    private readonly Action<string> note;
    private readonly Cores cores;
    private readonly Timer sweeper;

    public Workshop(WorkerInfo info, Action<string> note)
    {
        Info = info;
        this.note = note;
        cores = new Cores(info.Threads);
        sweeper = new Timer(_ => DropSilentClients(), null, TimeSpan.Zero, TimeSpan.FromSeconds(1));
    }

    public WorkerInfo Info { get; }

    public void Upload(string session, string hash, int offset, int total, byte[] piece)
    {
        if (Visit(session).Collect(offset, total, piece) is { } whole && shelf.Add(hash, whole))
        {
            note($"Received problem {hash[..8]}, {total:N0} bytes.");
        }
    }

    public async Task<Tell> Exchange(string id, Ask ask)
    {
        Session session = Visit(id);
        session.Hear(ask);
        var missing = new HashSet<string>();
        foreach (Job job in ask.Jobs)
        {
            if (shelf.Find(job.ProblemHash) is not { } problem)
            {
                missing.Add(job.ProblemHash);
            }
            else if (session.Accept(job))
            {
                cores.Enqueue(job.Threads, () => session.Run(job, problem));
            }
        }

        if (missing.Count == 0)
        {
            await Task.WhenAny(session.AnyResult, Task.Delay(Timing.LongPoll));
        }

        return session.Report([.. missing]);
    }

    public void Leave(string id)
    {
        lock (gate)
        {
            if (sessions.Remove(id, out Session? session) && session.Abandon() is > 0 and int jobs)
            {
                note($"A client has gone, so its work was stopped: {jobs} job{(jobs == 1 ? "" : "s")}.");
            }
        }
    }

    public void Dispose()
    {
        sweeper.Dispose();
        lock (gate)
        {
            sessions.Values.ToList().ForEach(session => session.Abandon());
        }

        cores.Close();
    }

    private Session Visit(string id)
    {
        lock (gate)
        {
            Session session = sessions.GetValueOrDefault(id) ?? (sessions[id] = new Session());
            session.Silence.Restart();
            return session;
        }
    }

    private void DropSilentClients()
    {
        lock (gate)
        {
            sessions.Where(entry => entry.Value.Silence.Elapsed > Timing.Lease).ToList().ForEach(entry => Leave(entry.Key));
        }
    }
}
