using System.Net;
using System.Net.Sockets;
using QapSharp.Generators;

namespace QapSharp.Tests.Cluster;

/// <summary>A real Redis with a password, and real workers, all on loopback.</summary>
internal sealed class LoopbackCluster : IDisposable
{
    public const string Password = "s3cret-word";

    private readonly List<Child> children = [];
    private readonly string program = Places.Program("redis-server");
    private readonly string[] settings;
    private Child redis;

    /// <summary>With <paramref name="tls"/>, which gives Redis's settings for it, Redis speaks only that.</summary>
    public LoopbackCluster(Func<Scratch, string[]> tls = null)
    {
        Port = FreePort();
        Address = $"{(tls is null ? "redis" : "rediss")}://:{Password}@127.0.0.1:{Port}";
        Problem = Scratch.Write("p.dat", Generator.Uniform(40, seed: 1));
        string[] listening =
            tls is null ? ["--port", $"{Port}"] : ["--port", "0", "--tls-port", $"{Port}", .. tls(Scratch)];
        settings =
            [.. listening, "--bind", "127.0.0.1", "--requirepass", Password, "--save", "", "--dir", Scratch.Folder];
        RestartRedis();
    }

    public int Port { get; }

    public Scratch Scratch { get; } = new();

    public string Address { get; }

    public string Problem { get; }

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <summary>It comes back empty.</summary>
    public void RestartRedis()
    {
        redis?.Kill();
        string log = Scratch[$"redis{children.Count}.log"];
        redis = Keep(new Child(program, [.. settings, "--logfile", log]));
        redis.Until(() => File.Exists(log) && File.ReadAllText(log).Contains("Ready to accept"));
    }

    public string AskRedis(params string[] command)
    {
        using var client =
            new Child("redis-cli", ["-h", "127.0.0.1", "-p", $"{Port}", .. command], ("REDISCLI_AUTH", Password));
        return client.Finish().Succeeded().Out;
    }

    public Child Start(params string[] args) => Keep(Child.Qap([.. args, "--cluster", Address]));

    /// <summary>Runs a client in this process, which has compiled the cluster's code once for all tests.</summary>
    public Outcome Run(params string[] args) => Qap.Run([.. args, "--cluster", Address]);

    public Task<Outcome> RunAside(params string[] args) =>
        Task.Factory.StartNew(() => Run(args), TaskCreationOptions.LongRunning);

    /// <summary>Starts workers side by side, and waits until all are ready.</summary>
    public Child[] Workers(int count, params string[] more)
    {
        Child[] workers = [.. Enumerable.Range(0, count).Select(_ => Start(["worker", "--threads", "1", .. more]))];
        Array.ForEach(workers, worker => worker.Until(() => worker.Error.Contains("Worker ready")));
        return workers;
    }

    public void Dispose()
    {
        children.ForEach(child => child.Dispose());
        Scratch.Dispose();
    }

    private Child Keep(Child child)
    {
        children.Add(child);
        return child;
    }
}
