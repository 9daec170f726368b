using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using QapSharp.Cluster;

namespace QapSharp.Tests.Cluster;

/// <summary>These run on their own, since a starved process looks dead to its peers.</summary>
[CollectionDefinition(nameof(ClusterTests), DisableParallelization = true)]
[Collection(nameof(ClusterTests))]
public class ClusterTests
{
    [Fact]
    public void ABatchSurvivesAKilledWorkerAndAKilledClientAndEqualsALocalOne()
    {
        using var cluster = new LoopbackCluster();
        (Child doomed, Child survivor, string folder) = (cluster.Worker(), cluster.Worker(), cluster.Scratch["out"]);
        string[] bench = ["bench", cluster.Problem, "--runs", "60", "--iterations", "60000", "--seed", "1", "--out"];

        Child first = cluster.Start([.. bench, folder]);
        first.Until(() => RunRows.Count(folder) >= 5);
        first.Kill();
        int stored = RunRows.Count(folder);
        Child second = cluster.Start([.. bench, folder]);
        second.Until(() => RunRows.Count(folder) >= stored + 10);
        doomed.Kill();
        Assert.InRange(RunRows.Count(folder), 15, 119);
        Outcome outcome = second.Finish().Succeeded();

        Qap.Run([.. bench, cluster.Scratch["local"]]).Succeeded();
        Assert.Equal(RunRows.Of(cluster.Scratch["local"]), RunRows.Of(folder));
        Assert.Single(survivor.Error.Split('\n'), line => line.Contains("Received problem"));
        Assert.DoesNotContain(LoopbackCluster.Password, outcome.Out + outcome.Error + survivor.Error + string.Concat(Directory.GetFiles(folder).Select(File.ReadAllText)));
    }

    [Fact]
    public void IslandsShareASwapLimitKeepTheRulesAndStopWhenTheirClientGoes()
    {
        using var cluster = new LoopbackCluster();
        Child[] workers = [cluster.Worker(), cluster.Worker()];
        Outcome shared = cluster.Start("solve", cluster.Problem, "--iterations", "300001", "--json").Finish().Succeeded();
        Assert.Equal((300001, 2), (shared.Json.GetProperty("iterations").GetInt32(), shared.Json.GetProperty("threads").GetInt32()));

        string[] tables = [.. "flows locations costs rules".Split(' ').SelectMany(name => new[] { $"--{name}", Places.InRepository($"tests/cases/pins-and-rents/{name}.csv") })];
        Assert.StartsWith("Cost         677, proven optimal", cluster.Start(["solve", .. tables, "--metric", "manhattan"]).Finish().Succeeded().Out);

        Child client = cluster.Start("solve", cluster.Problem, "--time", "1h", "--output", cluster.Scratch["best.sln"]);
        client.Until(() => File.Exists(cluster.Scratch["best.sln"]));
        client.Kill();
        Assert.All(workers, worker => worker.Until(() => worker.Error.Contains("its work was stopped")));
        Qap.Run("eval", cluster.Problem, "--solution", cluster.Scratch["best.sln"]).Succeeded();
    }

    [Fact]
    public void AClientWithoutTheRightCertificateIsRefused()
    {
        using var cluster = new LoopbackCluster();
        string ours = Certificate(cluster.Scratch, "ours.pem"), theirs = Certificate(cluster.Scratch, "theirs.pem");
        Child worker = cluster.Worker("--tls-cert", ours);
        string[] solve = ["solve", cluster.Problem, "--iterations", "1000"];

        // The stranger trusts the worker, so only the worker's check can turn it away.
        string both = cluster.Scratch.Write("both.pem", File.ReadAllText(ours) + File.ReadAllText(theirs));
        Child[] strangers = [cluster.Start(solve), cluster.Start([.. solve, "--tls-cert", theirs, "--tls-ca", both])];
        Assert.All(strangers, stranger => stranger.Finish().Refused("TLS certificate"));
        Assert.DoesNotContain("Received problem", worker.Error);
        cluster.Worker("--tls-cert", ours);
        cluster.Start([.. solve, "--tls-cert", ours]).Finish().Succeeded();
    }

    [Fact]
    public async Task NoWorkersOrOnlyOneOfAnotherVersionGivesAClearMessage()
    {
        using LoopbackCluster empty = new(), mixed = new();
        using var leave = new CancellationTokenSource();
        var ready = new TaskCompletionSource();
        Task old = WorkerHost.Run(new(new RedisAddress(mixed.Address), null, _ => ready.TrySetResult()), WorkerPorts.Choose(null, hasTls: false), 1, "0.9.0", leave.Token);
        await await Task.WhenAny(ready.Task, old);
        (Child alone, Child newer) = (empty.Start("solve", empty.Problem), mixed.Start("solve", mixed.Problem));
        alone.Finish().Refused("no workers", "qap worker");
        newer.Finish().Refused("run version 0.9.0");
        Qap.Run("solve", empty.Problem, "--cluster", empty.Address.Replace(LoopbackCluster.Password, "wrong")).Refused("password");
        await leave.CancelAsync();
        await old;
    }

    [Fact]
    public void ErrorsNeverShowThePassword()
    {
        string address = $"redis://user:hunter2@127.0.0.1:{LoopbackCluster.FreePort()}", problem = Places.InRepository("examples/workshop.dat");
        Outcome[] outcomes = [Qap.Run("solve", problem, "--cluster", address), Qap.Run("solve", problem, address), Qap.Run("worker", "--cluster", address + "/x"), Qap.Run("solve", problem, "--time", address + new string('x', 60))];
        outcomes[0].Refused("Cannot reach Redis at redis://127.0.0.1");
        Assert.All(outcomes, outcome => Assert.False(outcome.Code != 2 || outcome.Error.Contains("hunter2"), outcome.Error));
    }

    [Fact]
    public void AnOpenAddressNeedsTls() => Assert.Contains("mutual TLS", Assert.Throws<InvalidInputException>(() => WorkerPorts.Choose("0.0.0.0:11111", hasTls: false)).Message);

    [Fact]
    public void AWrongAnswerIsCaught()
    {
        var sample = Sample.Of("huge", 5);
        Problem problem = PackedProblem.Of(sample.ToProblem()).Unpack();
        Verification.Check(problem, [4, 3, 0, 1, 2], sample.Cost([4, 3, 0, 1, 2]));
        Assert.Throws<InvalidInputException>(() => Verification.Check(problem, [4, 3, 0, 1, 2], sample.Cost([4, 3, 0, 1, 2]) - 1));
    }

    private static string Certificate(Scratch scratch, string name)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using X509Certificate2 certificate = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256).CreateSelfSigned(DateTimeOffset.Now.AddDays(-1), DateTimeOffset.Now.AddDays(1));
        return scratch.Write(name, $"{certificate.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}\n");
    }
}
