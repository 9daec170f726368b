using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;

namespace QapSharp.Cluster;

/// <summary>
/// One membership of the cluster. Orleans never takes a member back, so a worker that is out needs a new one.
/// </summary>
internal sealed class Silo : IAsyncDisposable, IFatalErrorHandler
{
    private readonly TaskCompletionSource failed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly ClusterSettings settings;
    private readonly IHost host;

    public Silo(ClusterSettings settings, WorkerPorts ports, Workshop workshop)
    {
        this.settings = settings;
        host = ClusterSettings.QuietHost()
            .UseOrleans(silo => Configure(silo, ports))
            .ConfigureServices(services => services.AddSingleton(workshop).AddSingleton<IFatalErrorHandler>(this))
            .Build();
    }

    public async Task Join(CancellationToken cancellation)
    {
        try
        {
            Task starting = host.StartAsync(cancellation);
            await await Task.WhenAny(starting, failed.Task).WaitAsync(cancellation);
            _ = starting.IsCompletedSuccessfully
                ? starting
                : throw new OrleansException("It was put out while joining.");
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            throw new InvalidInputException(
                $"Cannot join the cluster at {settings.Redis}. "
                + "Check that this machine can reach the other workers, and that all use the same TLS authority.",
                error);
        }
    }

    /// <summary>Returns, with the reason, once this silo is no longer a member.</summary>
    public async Task<string> WaitUntilOut(CancellationToken cancellation)
    {
        const string TakenForDead = "The cluster took this worker for dead";
        while (await Task.WhenAny(failed.Task, Task.Delay(Timing.Probe, cancellation)) != failed.Task)
        {
            cancellation.ThrowIfCancellationRequested();

            // A list that cannot be read means nothing while Redis is down, or just after it is back.
            bool isLost = await ReadStatus(cancellation) != SiloStatus.Active
                && await RedisProbe.Answers(settings.Redis, cancellation);
            switch (isLost ? await ReadStatus(cancellation) : SiloStatus.Active)
            {
                case SiloStatus.None:
                    return "Redis no longer lists this worker, as after a restart";
                case SiloStatus.Dead:
                    return TakenForDead;
            }
        }

        return TakenForDead;
    }

    public bool IsUnexpected(Exception exception) => true;

    /// <summary>Orleans' own handler would abort the process.</summary>
    public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null) =>
        failed.TrySetResult();

    public async ValueTask DisposeAsync() => await ClusterSettings.Close(host, Timing.Call);

    /// <summary>Null if Redis does not answer.</summary>
    private async Task<SiloStatus?> ReadStatus(CancellationToken cancellation)
    {
        SiloAddress self = host.Services.GetRequiredService<ILocalSiloDetails>().SiloAddress;
        try
        {
            MembershipTableData table =
                await host.Services.GetRequiredService<IMembershipTable>().ReadAllAsync(cancellation);
            return table.TryGet(self)?.Item1.Status ?? SiloStatus.None;
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            // An empty Redis lacks even the list's version, which is an error to Orleans.
            return error is StackExchange.Redis.RedisException or TimeoutException ? null : SiloStatus.None;
        }
    }

    private void Configure(ISiloBuilder silo, WorkerPorts ports)
    {
        silo.UseRedisClustering(redis => redis.ConfigurationOptions = settings.Redis.ToOptions())
            .ConfigureEndpoints(ports.Address, ports.ForWorkers, ports.ForClients)
            .AddPlacementDirector<AtKeyedSilo, AtKeyedSiloDirector>()
            .Configure<SiloMessagingOptions>(options => options.ResponseTimeout = Timing.Call)
            .Configure<ClusterMembershipOptions>(options =>
            {
                // Orleans' defaults take minutes to get past a killed worker.
                options.ProbeTimeout = options.IAmAliveTablePublishTimeout = options.TableRefreshTimeout = Timing.Probe;
                options.MaxJoinAttemptTime = Timing.Join;
                options.DefunctSiloExpiration = TimeSpan.FromHours(1);
            });
        if (settings.Tls is not null)
        {
            silo.UseTls(settings.Tls.Configure);
        }
    }
}
