using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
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

    private static string Certificate(Scratch scratch, string name)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        DateTimeOffset now = DateTimeOffset.Now;
        using X509Certificate2 certificate = request.CreateSelfSigned(now.AddDays(-1), now.AddDays(1));
        return scratch.Write(name, $"{certificate.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}\n");
    }
}
