using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using QapSharp.Studies;

namespace QapSharp.Cluster;

/// <summary>Runs an Orleans silo that lends this machine's cores, until cancelled.</summary>
internal static class WorkerHost
{
    public static async Task Run(ClusterSettings settings, WorkerPorts ports, int threads, string version, CancellationToken cancellation)
    {
        using var workshop = new Workshop(new WorkerInfo(version, threads, Machine.Describe()), settings.Note);
        IHost host = ClusterSettings.QuietHost().UseOrleans(silo => Configure(silo, settings, ports).Services.AddSingleton(workshop)).Build();
        try
        {
            await settings.Redis.CheckReachable(cancellation);
            await Join(host, settings, cancellation);
            settings.Note($"Worker ready on {new System.Net.IPEndPoint(ports.Address, ports.ForWorkers)} (clients: port {ports.ForClients}), {threads} threads, cluster {settings.Redis}.");
            await Task.Delay(Timeout.Infinite, cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // This is how a worker is asked to leave.
        }
        finally
        {
            await ClusterSettings.Close(host, Timing.Call);
        }
    }

    private static async Task Join(IHost host, ClusterSettings settings, CancellationToken cancellation)
    {
        try
        {
            await host.StartAsync(cancellation).WaitAsync(cancellation);
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            throw new InvalidInputException($"Cannot join the cluster at {settings.Redis}. Check that this machine can reach the other workers, and that all use the same TLS authority.", error);
        }
    }

    private static ISiloBuilder Configure(ISiloBuilder silo, ClusterSettings settings, WorkerPorts ports)
    {
        silo.UseRedisClustering(redis => redis.ConfigurationOptions = settings.Redis.ToOptions())
            .ConfigureEndpoints(ports.Address, ports.ForWorkers, ports.ForClients)
            .AddPlacementDirector<AtKeyedSilo, AtKeyedSiloDirector>()
            .Configure<SiloMessagingOptions>(options => options.ResponseTimeout = Timing.Call)
            .Configure<ClusterMembershipOptions>(options =>
            {
                // Orleans' defaults take minutes to get past a killed worker.
                options.ProbeTimeout = options.IAmAliveTablePublishTimeout = options.TableRefreshTimeout = Timing.Probe;
                options.MaxJoinAttemptTime = 3 * Timing.Lease;
                options.DefunctSiloExpiration = TimeSpan.FromHours(1);
            });
        return settings.Tls is null ? silo : silo.UseTls(settings.Tls.Configure);
    }
}
