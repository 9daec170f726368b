using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using QapSharp.Common;

namespace QapSharp.Cli.Editions;

/// <summary>Lets another program do the rest, with the same streams, signals and exit code.</summary>
internal static partial class Handover
{
    /// <summary>Returns only if the program cannot be started, with the cause.</summary>
    public static string To(string program, IEnumerable<string> args)
    {
        if (OperatingSystem.IsWindows())
        {
            return RunAsAChild(program, args);
        }

        _ = Execv(program, [program, .. args, null]);
        return Marshal.GetLastPInvokeErrorMessage();
    }

    public static string FileOf(string folder, string name) =>
        Path.Join(folder, OperatingSystem.IsWindows() ? $"{name}.exe" : name);

    /// <summary>Windows cannot put a program in a process's place.</summary>
    private static string RunAsAChild(string program, IEnumerable<string> args)
    {
        // The console sends Ctrl-C to both, and the child needs time to save its answer.
        using var interrupts = new Interrupts();
        try
        {
            using Process child = Process.Start(program, args);
            child.WaitForExit();
            Environment.Exit(child.ExitCode);
            throw new UnreachableException();
        }
        catch (Win32Exception error)
        {
            return Marshal.GetPInvokeErrorMessage(error.NativeErrorCode);
        }
    }

    [LibraryImport("libc", EntryPoint = "execv", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Execv(string path, string?[] arguments);
}
