using QapSharp.Cli.Managed;
using QapSharp.Cli.Output;

namespace QapSharp.Cli;

internal static class Program
{
    private static int Main(string[] args) => CommandLine.Run(args, Terminal.OfProcess(), new ManagedEdition());
}
