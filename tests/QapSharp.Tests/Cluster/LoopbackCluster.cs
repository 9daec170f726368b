using System.Net;
using System.Net.Sockets;
using QapSharp.Generators;

namespace QapSharp.Tests.Cluster;

/// <summary>A real Redis with a password, and real workers, all on loopback.</summary>
internal sealed class LoopbackCluster : IDisposable
{
    public const string Password = "s3cret-word";

    private readonly List<Child> children = [];

    public LoopbackCluster()
    {
        string program = Places.Program("redis-server");
        int port = FreePort();
        Address = $"redis://:{Password}@127.0.0.1:{port}";
        Problem = Scratch.Write("p.dat", Generator.Uniform(40, seed: 1));
        Child redis = Keep(new Child(program, ["--bind", "127.0.0.1", "--port", $"{port}", "--requirepass", Password, "--save", "", "--dir", Scratch.Folder, "--logfile", "redis.log"]));
        redis.Until(() => File.Exists(Scratch["redis.log"]) && File.ReadAllText(Scratch["redis.log"]).Contains("Ready to accept"));
    }

    public Scratch Scratch { get; } = new();

    public string Address { get; }

    public string Problem { get; }

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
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
