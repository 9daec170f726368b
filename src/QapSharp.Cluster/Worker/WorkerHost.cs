using QapSharp.Studies;

namespace QapSharp.Cluster;

/// <summary>Lends this machine's cores until cancelled, and joins the cluster again whenever it drops out.</summary>
internal static class WorkerHost
{
    public static async Task Run(ClusterSettings settings, WorkerPorts ports, int threads, string version, CancellationToken cancellation)
    {
        settings.Tls?.CheckServerUsage();
        using var workshop = new Workshop(new WorkerInfo(version, threads, Machine.Describe()), settings.Note);
        try
        {
            settings = await settings.Checked(cancellation);
            string facts = $"on {ports}, {threads} threads, cluster {settings.Redis}";
            await Serve(settings, ports, workshop, $"Worker ready {facts}.", cancellation);
            await KeepRejoining(
                settings,
                () => Serve(settings, ports, workshop, $"Worker rejoined, and is ready {facts}.", cancellation),
                cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // This is how a worker is asked to leave.
        }
    }

    private static async Task Serve(
        ClusterSettings settings, WorkerPorts ports, Workshop workshop, string greeting, CancellationToken cancellation)
    {
        await using var silo = new Silo(settings, ports, workshop);
        await silo.Join(cancellation);
        settings.Note(greeting);
        settings.Note($"{await silo.WaitUntilOut(cancellation)}. It will rejoin.");
    }

    /// <summary>The settings have worked once, so any fault is taken for a passing one.</summary>
    private static async Task KeepRejoining(ClusterSettings settings, Func<Task> serve, CancellationToken cancellation)
    {
        string? lastFault = null;
        while (true)
        {
            try
            {
                await settings.Checked(cancellation);
                await serve();
                lastFault = null;
            }
            catch (InvalidInputException fault)
            {
                if (fault.Message != lastFault)
                {
                    settings.Note($"{fault.Message} The worker keeps trying.");
                }

                lastFault = fault.Message;
                await Task.Delay(Timing.Probe, cancellation);
            }
        }
    }
}
