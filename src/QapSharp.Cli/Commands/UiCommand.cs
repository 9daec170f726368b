using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using QapSharp.Cli.Options;
using QapSharp.Cli.Output;

namespace QapSharp.Cli.Commands;

internal sealed class UiCommand : Command
{
    private readonly Terminal terminal;
    private readonly Option<string> port;
    private readonly Option<bool> noBrowser;

    public UiCommand(Terminal terminal)
        : base("ui", "Open the planner's page in a browser. It is served from this machine, until Ctrl-C.")
    {
        this.terminal = terminal;
        port = this.Add("--port", "N", "The port on 127.0.0.1. By default one that is free.");
        noBrowser = this.AddFlag("--no-browser", "Only print the address.");
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        int number = (int)(parsed.Whole(port, 0, IPEndPoint.MaxPort) ?? 0);
        using var interrupts = new Interrupts();
        try
        {
            UiLoader.Load()(number, Announce, interrupts.Token).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            string cause = error.GetBaseException().Message;
            throw new InvalidInputException($"Cannot use the port {number}: {cause}. Give another --port.", error);
        }
        catch (OperationCanceledException)
        {
            // Ctrl-C came before the server was up.
        }

        return interrupts.ExitCode;

        void Announce(string address)
        {
            terminal.Out.WriteLine(address);
            terminal.Out.Flush();
            terminal.Note("The page is at that address until Ctrl-C. Save the workbook before you end it.");
            if (!parsed.GetValue(noBrowser))
            {
                OpenBrowser(address);
            }
        }
    }

    private void OpenBrowser(string address)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            terminal.Note("No browser could be started. Open the address in one.");
        }
    }
}
