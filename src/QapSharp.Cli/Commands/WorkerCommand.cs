using System.CommandLine;
using QapSharp.Cli.Editions;
using QapSharp.Cli.Options;
using QapSharp.Cli.Output;
using QapSharp.Common;

namespace QapSharp.Cli.Commands;

internal sealed class WorkerCommand : Command
{
    private readonly ClusterOptions cluster;
    private readonly Option<string> listen, threads;

    public WorkerCommand(Terminal terminal, IEdition edition)
        : base("worker", "Lend this machine's cores to a cluster, until Ctrl-C.")
    {
        cluster = new ClusterOptions(this, terminal, edition);
        listen = this.Add("--listen", "ADDRESS:PORT", "Where to listen; clients use PORT + 10000. By default free ports on loopback. Any other address needs --tls-cert.");
        threads = this.Add("--threads", "N", "The number of threads. By default every core.");
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        int count = (int)(parsed.Whole(threads, 1, SolveOptions.MaxThreads) ?? Environment.ProcessorCount);
        ICluster machines = cluster.Open(parsed);
        using var interrupts = new Interrupts();
        machines.Work(parsed.GetValue(listen), count, interrupts.Token);
        return interrupts.ExitCode;
    }
}
