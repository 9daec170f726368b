using QapSharp.Cluster;

namespace QapSharp.Tests.Cluster;

public class TlsTests
{
    [Fact]
    public async Task AClientWithoutTheRightCertificateIsRefused()
    {
        using var cluster = new LoopbackCluster();
        string ours = Certificate(cluster.Scratch, "ours.pem");
        string theirs = Certificate(cluster.Scratch, "theirs.pem");
        Child worker = cluster.Workers(1, "--tls-cert", ours)[0];
        string[] solve = ["solve", cluster.Problem, "--iterations", "1000"];

        // The stranger trusts the worker, so only the worker's check can turn it away.
        string both = cluster.Scratch.Write("both.pem", File.ReadAllText(ours) + File.ReadAllText(theirs));
        Outcome[] strangers = await Task.WhenAll(
            cluster.RunAside(solve),
            cluster.RunAside([.. solve, "--tls-cert", theirs, "--tls-ca", both]));

        Assert.All(strangers, stranger => stranger.Refused("TLS certificate"));
        Assert.DoesNotContain("Received problem", worker.Error);
        cluster.Workers(1, "--tls-cert", ours);
        cluster.Run([.. solve, "--tls-cert", ours]).Succeeded();
    }

    [Fact]
    public void AnOpenAddressNeedsTls()
    {
        var refusal = Assert.Throws<InvalidInputException>(() => WorkerPorts.Choose("0.0.0.0:11111", hasTls: false));

        Assert.Contains("mutual TLS", refusal.Message);
    }

    [Fact]
    public void AHostNameThatIsLoopbackIsPointedOut()
    {
        List<string> notes = [];

        WorkerPorts.Choose("localhost:0", hasTls: true, notes.Add);
        Assert.Empty(notes);

        WorkerPorts.Choose("alpha:0", hasTls: true, notes.Add, lookUp: _ => [System.Net.IPAddress.Loopback]);
        Assert.Contains("no other machine can reach", Assert.Single(notes));
    }

    private static string Certificate(Scratch scratch, string name) =>
        Certificates.Write(scratch, name, Certificates.Issue(name));
}
