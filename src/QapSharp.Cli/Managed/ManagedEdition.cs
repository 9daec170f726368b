using System.Globalization;
using System.Runtime.InteropServices;
using QapSharp.Cli.Editions;

namespace QapSharp.Cli.Managed;

/// <summary>The command on the .NET runtime.</summary>
internal sealed class ManagedEdition : IEdition
{
    private const string PageProgram = "qap-ui";

    public ICluster Open(ClusterLogin login) => new OrleansCluster(login);

    /// <summary>The server is a program of its own, so that no other command asks for ASP.NET Core.</summary>
    public void ServePage(int port, bool opensBrowser)
    {
        string[] start = HowToStartThePage();
        RemoveTheRuntimesSocket();
        string cause =
            Handover.To(start[0], [.. start[1..], port.ToString(CultureInfo.InvariantCulture), $"{opensBrowser}"]);
        throw new InvalidInputException($"The page needs {start[0]}, which cannot be started: {cause}.");
    }

    private static string[] HowToStartThePage()
    {
        string folder = AppContext.BaseDirectory, runtime = RuntimeEnvironment.GetRuntimeDirectory();
        bool isSelfContained = Path.TrimEndingDirectorySeparator(runtime) == Path.TrimEndingDirectorySeparator(folder);
        if (isSelfContained)
        {
            return [Handover.FileOf(folder, PageProgram)];
        }

        string installation = Path.GetFullPath(Path.Join(runtime, "..", "..", ".."));
        RequireAspNetCore(installation);
        return [Handover.FileOf(installation, "dotnet"), Path.Join(folder, $"{PageProgram}.dll")];
    }

    /// <summary>A runtime removes it on exit, and one that hands its process over never exits.</summary>
    private static void RemoveTheRuntimesSocket()
    {
        try
        {
            string pattern = $"dotnet-diagnostic-{Environment.ProcessId}-*-socket";
            Array.ForEach(Directory.GetFiles(Path.GetTempPath(), pattern), File.Delete);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Without a folder for it there is no socket.
        }
    }

    private static void RequireAspNetCore(string installation)
    {
        string versions = Path.Join(installation, "shared", "Microsoft.AspNetCore.App");
        int major = Environment.Version.Major;
        if (!Directory.Exists(versions) || Directory.GetDirectories(versions, $"{major}.*").Length == 0)
        {
            throw new InvalidInputException(
                $"qap ui needs the ASP.NET Core Runtime {major}. It comes with the .NET SDK, "
                + "or by itself from https://dotnet.microsoft.com/download.");
        }
    }
}
