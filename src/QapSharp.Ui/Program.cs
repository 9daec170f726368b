using System.ComponentModel;
using System.Diagnostics;
using System.Net.Sockets;
using QapSharp.Common;

namespace QapSharp.Ui;

/// <summary>qap ui reads its options, and hands over to this with a port and whether to open a browser.</summary>
internal static class Program
{
    private static async Task<int> Main(string[] args)
    {
        if (args is not [string first, string second]
            || !ushort.TryParse(first, out ushort port)
            || !bool.TryParse(second, out bool opensBrowser))
        {
            Note("Start the page with: qap ui");
            return ExitCodes.BadInput;
        }

        using var interrupts = new Interrupts();
        try
        {
            await Server.RunAsync(port, (address, folder) => Announce(address, folder, opensBrowser), interrupts.Token);
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            Note($"Cannot use the port {port}: {error.GetBaseException().Message}. Give another --port.");
            return ExitCodes.BadInput;
        }
        catch (OperationCanceledException)
        {
            // Ctrl-C came before the server was up.
        }

        return interrupts.ExitCode;
    }

    private static void Announce(string address, string folder, bool opensBrowser)
    {
        Print(Console.Out, address);
        Note($"The page is at that address until Ctrl-C. Projects are saved in {folder}.");
        if (opensBrowser)
        {
            OpenBrowser(address);
        }
    }

    private static void OpenBrowser(string address)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            Note("No browser could be started. Open the address in one.");
        }
    }

    private static void Note(string message) => Print(Console.Error, $"qap: {message}");

    private static void Print(TextWriter stream, string line)
    {
        try
        {
            stream.Write($"{line}\n");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A desktop's launcher may give it no terminal, and the browser still gets the address.
        }
    }
}
