using System.CommandLine;
using QapSharp.Cli.Output;
using QapSharp.Cluster;

namespace QapSharp.Cli.Options;

/// <summary>The options that name a cluster. Until <see cref="Read"/> is called, none of its code is loaded.</summary>
internal sealed class ClusterOptions(Command command, Terminal terminal)
{
    private readonly Option<string> address = command.Add("--cluster", "redis://HOST:PORT", "The Redis that the cluster's workers meet at.");
    private readonly Option<string> certificate = command.Add("--tls-cert", "FILE.pem", "cluster: this machine's certificate, for mutual TLS.");
    private readonly Option<string> key = command.Add("--tls-key", "FILE.pem", "cluster: its private key, if that is in another file.");
    private readonly Option<string> authority = command.Add("--tls-ca", "FILE.pem", "cluster: the authority to trust. By default the certificate itself.");

    public bool IsGiven(ParseResult parsed) => parsed.GetValue(address) is not null;

    public ClusterSettings Read(ParseResult parsed) => new(
        new RedisAddress(parsed.GetValue(address) ?? ""),
        parsed.GetValue(certificate) is { } path ? new MutualTls(path, parsed.GetValue(key), parsed.GetValue(authority))
            : (parsed.GetValue(key) ?? parsed.GetValue(authority)) is null ? null
            : throw new InvalidInputException("--tls-key and --tls-ca need --tls-cert."),
        terminal.Note);
}
