using System.CommandLine;
using QapSharp.Cli.Output;
using QapSharp.Cluster;

namespace QapSharp.Cli.Options;

/// <summary>The options that name a cluster. Until <see cref="Read"/> is called, none of its code is loaded.</summary>
internal sealed class ClusterOptions(Command command, Terminal terminal)
{
    public const string Name = "--cluster";

    private readonly Option<string> address =
        command.Add(Name, "redis://HOST:PORT", "The Redis that the cluster's workers meet at.");
    private readonly Option<string> certificate = command.Add("--tls-cert", "FILE.pem", "cluster: this machine's certificate, for mutual TLS.");
    private readonly Option<string> key = command.Add("--tls-key", "FILE.pem", "cluster: its private key, if that is in another file.");
    private readonly Option<string> authority = command.Add(
        "--tls-ca",
        "FILE.pem",
        "cluster: the authority to trust, for rediss:// too. By default the certificate itself.");

    public bool IsGiven(ParseResult parsed) => parsed.GetValue(address) is not null;

    public ClusterSettings Read(ParseResult parsed)
    {
        var redis = new RedisAddress(parsed.GetValue(address) ?? "");
        (string? certificatePath, string? keyPath) = (parsed.GetValue(certificate), parsed.GetValue(key));
        string? authorityPath = parsed.GetValue(authority);
        if (certificatePath is null && (keyPath is not null || (authorityPath is not null && !redis.UsesTls)))
        {
            throw new InvalidInputException("--tls-key and --tls-ca need --tls-cert.");
        }

        Authority? trusted = authorityPath is null ? null : new Authority(authorityPath);
        MutualTls? tls = certificatePath is null ? null : new MutualTls(certificatePath, keyPath, trusted);
        redis = redis with { Authority = tls?.Authority ?? trusted, Certificate = tls?.Context };
        return new ClusterSettings(redis, tls, terminal.Note);
    }
}
