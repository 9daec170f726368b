using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace QapSharp.Cli;

/// <summary>
/// Loads the page's server, and ASP.NET Core with it. The command does not ask the host for that framework, so that all
/// else runs where only the base runtime is installed. Its assemblies come before the command's own of the same name.
/// </summary>
internal sealed class UiLoader(string framework) : AssemblyLoadContext
{
    private const string Framework = "Microsoft.AspNetCore.App", OneOfItsFiles = "Microsoft.AspNetCore.dll";

    public static Func<int, Action<string>, CancellationToken, Task> Load() => new UiLoader(FindFramework())
        .LoadFromAssemblyPath(Path.Join(AppContext.BaseDirectory, "QapSharp.Ui.dll"))
        .GetType("QapSharp.Ui.Server")!
        .GetMethod("RunAsync")!
        .CreateDelegate<Func<int, Action<string>, CancellationToken, Task>>();

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        string path = Path.Join(framework, $"{assemblyName.Name}.dll");
        return framework != AppContext.BaseDirectory && File.Exists(path) ? LoadFromAssemblyPath(path) : null;
    }

    /// <summary>A self-contained folder holds it. Otherwise it is installed beside the base runtime.</summary>
    private static string FindFramework()
    {
        if (File.Exists(Path.Join(AppContext.BaseDirectory, OneOfItsFiles)))
        {
            return AppContext.BaseDirectory;
        }

        string versions = Path.GetFullPath(Path.Join(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", Framework));
        int major = Environment.Version.Major;
        string[] folders = Directory.Exists(versions) ? Directory.GetDirectories(versions, $"{major}.*") : [];
        return folders.Where(folder => File.Exists(Path.Join(folder, OneOfItsFiles))).MaxBy(VersionOf)
            ?? throw new InvalidInputException(
                $"qap ui needs the ASP.NET Core Runtime {major}. It comes with the .NET SDK, "
                + "or by itself from https://dotnet.microsoft.com/download.");
    }

    private static Version? VersionOf(string folder) =>
        Version.TryParse(Path.GetFileName(folder), out Version? version) ? version : null;
}
