using QapSharp.Cli.Editions;
using QapSharp.Cluster;
using QapSharp.Studies;

namespace QapSharp.Cli.Managed;

/// <summary>The only class that names the cluster's code.</summary>
internal sealed class OrleansCluster(ClusterLogin login) : ICluster
{
    private readonly ClusterSettings settings = SettingsOf(login);

    public Result Solve(Problem problem, SolveOptions options, CancellationToken cancellation) =>
        Archipelago.Solve(problem, options, settings, cancellation);

    public IRunExecutor Executor() => new ClusterExecutor(settings);

    public void Work(string? listen, int threads, CancellationToken cancellation)
    {
        var ports = WorkerPorts.Choose(listen, hasTls: settings.Tls is not null, settings.Note);
        WorkerHost.Run(settings, ports, threads, Machine.ProductVersion, cancellation).GetAwaiter().GetResult();
    }

    private static ClusterSettings SettingsOf(ClusterLogin login)
    {
        (string address, string? certificatePath, string? keyPath, string? authorityPath, Action<string> note) = login;
        var redis = new RedisAddress(address);
        if (certificatePath is null && (keyPath is not null || (authorityPath is not null && !redis.UsesTls)))
        {
            throw new InvalidInputException("--tls-key and --tls-ca need --tls-cert.");
        }

        Authority? trusted = authorityPath is null ? null : new Authority(authorityPath);
        MutualTls? tls = certificatePath is null ? null : new MutualTls(certificatePath, keyPath, trusted);
        redis = redis with { Authority = tls?.Authority ?? trusted, Certificate = tls?.Context };
        return new ClusterSettings(redis, tls, note);
    }
}
