using System.Security.Cryptography.X509Certificates;
using QapSharp.Cluster;

namespace QapSharp.Tests.Cluster;

public class RedisLoginTests
{
    [Fact]
    public async Task EachFaultOfALoginHasItsOwnCause()
    {
        using var cluster = new LoopbackCluster();
        cluster.AskRedis("acl", "setuser", "reader", "on", ">look", "~*", "&*", "+@all", "-@write");
        cluster.AskRedis("acl", "setuser", "bob", "on", ">builder", "~*", "&*", "+@all");
        string host = $"127.0.0.1:{cluster.Port}";

        Solve($"{cluster.Address}/16").Refused("no database 16");
        Solve($"{cluster.Address}/-1").Refused("must have the form");
        Solve($"redis://reader:look@{host}").Refused("permission to write");
        Solve($"redis://bob@{host}").Refused("refused the user and the password");

        using var worker =
            Child.QapWith(("QAP_REDIS_PASSWORD", "builder"), "worker", "--cluster", $"redis://bob@{host}");
        worker.Until(() => worker.Error.Contains("Worker ready"));
        var loneWord = new RedisAddress($"redis://{LoopbackCluster.Password}@{host}");
        Assert.Equal(
            LoopbackCluster.Password,
            (await RedisProbe.Check(loneWord, TestContext.Current.CancellationToken)).Password);

        Outcome Solve(string address) => Qap.Run("solve", cluster.Problem, "--cluster", address);
    }

    [Fact]
    public void OneAuthorityWithAnIntermediateServesRedisAndTheWorkers()
    {
        X509Certificate2 root =
            Certificates.Issue("root", signs: true), middle = Certificates.Issue("middle", root, signs: true);
        using var cluster = new LoopbackCluster(scratch =>
        {
            string own = Certificates.Write(scratch, "redis.pem", Certificates.Issue("redis", middle), middle);
            string authority = scratch.Write("ca.pem", root.ExportCertificatePem());
            return ["--tls-cert-file", own, "--tls-key-file", own, "--tls-ca-cert-file", authority];
        });
        string[] solve =
            ["solve", cluster.Problem, "--iterations", "1000"], trusting = ["--tls-ca", cluster.Scratch["ca.pem"]];

        // The two sides have intermediates of their own, so each must send its chain.
        X509Certificate2 other = Certificates.Issue("other", root, signs: true);
        cluster.Workers(1, [.. Showing(middle, usage: null), .. trusting]);
        cluster.Run([.. solve, .. Showing(other, Certificates.ClientUsage), .. trusting]).Succeeded();

        cluster.Run(solve).Refused("is not trusted", "--tls-ca");
        cluster.Run([.. solve, .. trusting]).Refused("client certificate");
        cluster.Run([.. solve, .. Showing(middle, Certificates.ServerUsage), .. trusting]).Refused("client usage");
        cluster.Run(["worker", .. Showing(middle, Certificates.ClientUsage), .. trusting]).Refused("server usage");

        string[] Showing(X509Certificate2 issuer, string usage) =>
            [
                "--tls-cert",
                Certificates.Write(
                    cluster.Scratch,
                    $"{Guid.NewGuid()}.pem",
                    Certificates.Issue("machine", issuer, usage: usage),
                    issuer),
            ];
    }

    [Theory]
    [InlineData("solve", "--time")]
    [InlineData("solve", "--flows-columns")]
    [InlineData("bench", "--out")]
    [InlineData("bench", "--algorithms")]
    public void NoPartOfAPasswordShowsWhereTheAddressIsMisplaced(string command, string option)
    {
        string address = $"redis://:{string.Concat(Enumerable.Repeat("zq7,", 16))}@127.0.0.1:6379";

        Outcome outcome = Qap.Run(command, Places.InRepository("examples/workshop.dat"), option, address);

        outcome.Refused("belongs after --cluster", option);
        Assert.DoesNotContain("zq7", outcome.Error);
    }
}
