using System.Diagnostics;
using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using QapSharp.Studies;

namespace QapSharp.Cluster;

/// <summary>A connection to the cluster, which keeps a list of the workers that Orleans holds to be alive.</summary>
internal sealed class ClusterClient(ClusterSettings settings)
{
    private const int RefusalsThatTell = 3;

    private static readonly TimeSpan Refresh = TimeSpan.FromMilliseconds(300);

    private readonly Dictionary<string, WorkerInfo> described = [];
    private IGrainFactory grains = null!;
    private volatile Dictionary<string, WorkerInfo> workers = [];
    private volatile bool sawWorker;
    private int refusals;

    /// <summary>The usable workers by address. The dictionary is replaced, never changed.</summary>
    public IReadOnlyDictionary<string, WorkerInfo> Workers => workers;

    /// <summary>Redis lists a worker that has neither answered nor refused. On a busy machine that lasts.</summary>
    private bool IsConnecting
    {
        get
        {
            lock (described)
            {
                return sawWorker && described.Count == 0 && Volatile.Read(ref refusals) < RefusalsThatTell;
            }
        }
    }

    /// <summary>Whether a failed call is the cluster's trouble, and worth another try.</summary>
    public static bool IsPassing(Exception error) => error is not (InvalidInputException or IOException or OutOfMemoryException);

    public IWorkerGrain Grain(string address) => grains.GetGrain<IWorkerGrain>(address);

    /// <summary>Connects, waits for a first worker, and runs <paramref name="work"/>. Returns quietly if cancelled before that.</summary>
    public async Task Use(Func<Task> work, CancellationToken cancellation)
    {
        using var done = new CancellationTokenSource();
        IHost? host = null;
        try
        {
            settings = await settings.Checked(cancellation);
            host = ClusterSettings.QuietHost().UseOrleansClient(Configure).Build();
            await WaitForAWorker(host, Watch(host, done.Token), cancellation);
            await work();
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // The caller sees the token.
        }
        finally
        {
            await done.CancelAsync();
            await (host is null ? Task.CompletedTask : ClusterSettings.Close(host, TimeSpan.FromSeconds(1)));
        }
    }

    public InvalidInputException NoWorker()
    {
        lock (described)
        {
            return new InvalidInputException(
                workers.Count == 0 && described.Values.FirstOrDefault(info => info.Version != Machine.ProductVersion) is { } other
                    ? $"The workers at {settings.Redis} run version {other.Version}, and this is version {Machine.ProductVersion}. Install the same qap on every machine."
                : sawWorker ? $"No worker at {settings.Redis} answers. They have stopped, cannot be reached, or refuse this client's TLS certificate: check --tls-cert, --tls-key and --tls-ca."
                : $"There are no workers at {settings.Redis}. Start one with: qap worker --cluster {settings.Redis}");
        }
    }

    private static async Task<bool> IsAnyListed(IHost host)
    {
        try
        {
            var gateways = host.Services.GetRequiredService<Orleans.Messaging.IGatewayListProvider>();
            await gateways.InitializeGatewayListProvider();
            return (await gateways.GetGateways()).Count > 0;
        }
        catch (Exception error) when (IsPassing(error))
        {
            return false;
        }
    }

    private static async Task<bool> IsAnyJoining(IHost host, CancellationToken cancellation)
    {
        try
        {
            MembershipTableData table =
                await host.Services.GetRequiredService<IMembershipTable>().ReadAllAsync(cancellation);
            return table.Members.Any(member => member.Item1.Status == SiloStatus.Joining);
        }
        catch (Exception error) when (IsPassing(error) && !cancellation.IsCancellationRequested)
        {
            return false;
        }
    }

    /// <summary>The patience starts anew while either side is joining, for as long as a join may take.</summary>
    private async Task WaitForAWorker(IHost host, Task watching, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        TimeSpan deadline = Timing.FirstWorker, nextLook = Refresh;
        while (workers.Count == 0)
        {
            await Task.Delay(20, cancellation);
            if (clock.Elapsed > nextLook && clock.Elapsed < Timing.Join)
            {
                nextLook = clock.Elapsed + Refresh;
                bool isJoining = IsConnecting || await IsAnyJoining(host, cancellation);
                deadline = isJoining ? clock.Elapsed + Timing.FirstWorker : deadline;
            }

            if (clock.Elapsed > deadline || watching.IsCompleted)
            {
                throw NoWorker();
            }
        }
    }

    private void Configure(IClientBuilder client)
    {
        client.UseRedisClustering(redis => redis.ConfigurationOptions = settings.Redis.ToOptions())
            .Configure<GatewayOptions>(options => options.GatewayListRefreshPeriod = TimeSpan.FromSeconds(1))
            .Configure<ClientMessagingOptions>(options => options.ResponseTimeout = Timing.Call)

            // A worker that has only just joined lists no grains yet, and Orleans would ask again after a minute.
            .Configure<TypeManagementOptions>(options => options.TypeMapRefreshInterval = Refresh)
            .UseConnectionRetryFilter(async (_, token) =>
            {
                Interlocked.Increment(ref refusals);
                await Task.Delay(Refresh, token);
                return true;
            });
        _ = settings.Tls is null ? client : client.UseTls(settings.Tls.Configure);
    }

    private async Task Watch(IHost host, CancellationToken done)
    {
        while (!(sawWorker = await IsAnyListed(host)))
        {
            await Task.Delay(Refresh, done);
        }

        await host.StartAsync(done);
        grains = host.Services.GetRequiredService<IGrainFactory>();
        for (; !done.IsCancellationRequested; await Task.Delay(Refresh, done))
        {
            try
            {
                string[] alive = [.. (await grains.GetGrain<IManagementGrain>(0).GetHosts(onlyActive: true, done)).Keys.Select(silo => silo.ToParsableString())];
                await Task.WhenAny(Task.WhenAll(alive.Select(Meet)), Task.Delay(TimeSpan.FromSeconds(1), done));
                lock (described)
                {
                    workers = described.Where(entry => alive.Contains(entry.Key) && entry.Value.Version == Machine.ProductVersion).ToDictionary();
                }
            }
            catch (Exception error) when (IsPassing(error))
            {
                // The list stands until the cluster answers again.
            }
        }
    }

    private async Task Meet(string address)
    {
        lock (described)
        {
            if (described.ContainsKey(address))
            {
                return;
            }
        }

        WorkerInfo info = JsonSerializer.Deserialize(await Grain(address).Describe(), Wire.Default.WorkerInfo)!;
        lock (described)
        {
            if (described.TryAdd(address, info) && info.Version != Machine.ProductVersion)
            {
                settings.Note($"The worker at {address.Split('@')[0]} is left out: it runs version {info.Version}, and this is version {Machine.ProductVersion}.");
            }
        }
    }
}
