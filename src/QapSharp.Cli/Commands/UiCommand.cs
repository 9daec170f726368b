using System.CommandLine;
using System.Net;
using QapSharp.Cli.Editions;
using QapSharp.Cli.Options;

namespace QapSharp.Cli.Commands;

internal sealed class UiCommand : Command
{
    private readonly Option<string> port;
    private readonly Option<bool> noBrowser;

    public UiCommand(IEdition edition)
        : base("ui", "Open the planner's page in a browser. It is served from this machine, until Ctrl-C.")
    {
        port = this.Add("--port", "N", "The port on 127.0.0.1. By default one that is free.");
        noBrowser = this.AddFlag("--no-browser", "Only print the address.");
        SetAction(parsed => Run(parsed, edition));
    }

    private void Run(ParseResult parsed, IEdition edition) => edition.ServePage(
        (int)(parsed.Whole(port, 0, IPEndPoint.MaxPort) ?? 0), opensBrowser: !parsed.GetValue(noBrowser));
}
