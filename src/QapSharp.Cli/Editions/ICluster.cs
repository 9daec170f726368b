using QapSharp.Studies;

namespace QapSharp.Cli.Editions;

/// <summary>What the command does on several machines.</summary>
internal interface ICluster
{
    Result Solve(Problem problem, SolveOptions options, CancellationToken cancellation);

    IRunExecutor Executor();

    void Work(string? listen, int threads, CancellationToken cancellation);
}

/// <summary>A Redis address and the files for mutual TLS, as the user gave them.</summary>
internal sealed record ClusterLogin(
    string Address, string? CertificatePath, string? KeyPath, string? AuthorityPath, Action<string> Note);
