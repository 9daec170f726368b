using System.CommandLine;
using QapSharp.Cli.Options;
using QapSharp.Cli.Output;
using QapSharp.Cluster;
using QapSharp.Studies;

namespace QapSharp.Cli.Commands;

internal sealed class WorkerCommand : Command
{
    private readonly ClusterOptions cluster;
    private readonly Option<string> listen, threads;

    public WorkerCommand(Terminal terminal)
        : base("worker", "Lend this machine's cores to a cluster, until Ctrl-C.")
    {
        cluster = new ClusterOptions(this, terminal);
        listen = this.Add("--listen", "ADDRESS:PORT", "Where to listen; clients use PORT + 10000. By default free ports on loopback. Any other address needs --tls-cert.");
        threads = this.Add("--threads", "N", "The number of threads. By default every core.");
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        int count = (int)(parsed.Whole(threads, 1, SolveOptions.MaxThreads) ?? Environment.ProcessorCount);
        ClusterSettings settings = cluster.Read(parsed);
        var ports = WorkerPorts.Choose(parsed.GetValue(listen), hasTls: settings.Tls is not null, settings.Note);
        using var interrupts = new Interrupts();
        WorkerHost.Run(settings, ports, count, Machine.ProductVersion, interrupts.Token).GetAwaiter().GetResult();
        return interrupts.ExitCode;
    }
}
