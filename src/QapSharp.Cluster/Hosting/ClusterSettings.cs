using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;

namespace QapSharp.Cluster;

/// <summary>What workers and clients have in common. <paramref name="Note"/> is told what a user should know.</summary>
internal sealed record ClusterSettings(RedisAddress Redis, MutualTls? Tls, Action<string> Note)
{
    /// <summary>The same settings, with the login that Redis accepts.</summary>
    public async Task<ClusterSettings> Checked(CancellationToken cancellation) =>
        this with { Redis = await RedisProbe.Check(Redis, cancellation) };

    /// <summary>A host that logs nothing, and leaves signals to the command.</summary>
    public static IHostBuilder QuietHost() => new HostBuilder().UseContentRoot(AppContext.BaseDirectory).ConfigureServices(services => services
        .AddSingleton<IHostLifetime, Unmanaged>()
        .Configure<ClusterOptions>(options => options.ClusterId = options.ServiceId = "qap"));

    /// <summary>Gives a host a little while to leave in good order. Its peers cope if it does not.</summary>
    public static async Task Close(IHost host, TimeSpan patience)
    {
        using var limit = new CancellationTokenSource(patience);
        Task stopped = host.StopAsync(limit.Token).ContinueWith(_ => host.Dispose(), TaskScheduler.Default);
        await Task.WhenAny(stopped, Task.Delay(patience, CancellationToken.None));
    }

    private sealed class Unmanaged : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
