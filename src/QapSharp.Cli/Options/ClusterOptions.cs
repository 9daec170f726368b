using System.CommandLine;
using QapSharp.Cli.Editions;
using QapSharp.Cli.Output;

namespace QapSharp.Cli.Options;

/// <summary>The options that name a cluster.</summary>
internal sealed class ClusterOptions(Command command, Terminal terminal, IEdition edition)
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

    public ICluster? OpenIfGiven(ParseResult parsed) => parsed.GetValue(address) is null ? null : Open(parsed);

    public ICluster Open(ParseResult parsed) => edition.Open(new ClusterLogin(
        parsed.GetValue(address) ?? "",
        parsed.GetValue(certificate),
        parsed.GetValue(key),
        parsed.GetValue(authority),
        terminal.Note));
}
