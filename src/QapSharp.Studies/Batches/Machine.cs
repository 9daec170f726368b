using System.Reflection;
using System.Runtime.InteropServices;
using QapSharp.Common;

namespace QapSharp.Studies;

internal static class Machine
{
    /// <summary>The release, and the commit that it was built from if that is known.</summary>
    public static string ProductVersion { get; } = typeof(Solver).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public static string Describe()
    {
        long gigabytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 30;
        return $"{Processor()}, {Environment.ProcessorCount} cores, {Words.Of(WidestKernel())}, {gigabytes} GB, "
            + $"{RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}";
    }

    private static string Processor()
    {
        const string CpuInfo = "/proc/cpuinfo";
        IEnumerable<string> lines = File.Exists(CpuInfo) ? File.ReadLines(CpuInfo) : [];
        string? modelLine = lines.FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal));
        return modelLine?.Split(':', 2)[1].Trim()
            ?? Environment.GetEnvironmentVariable("PROCESSOR_IDENTIFIER")
            ?? RuntimeInformation.ProcessArchitecture.ToString();
    }

    /// <summary>Any result names the kernel that this processor gets.</summary>
    private static KernelKind WidestKernel() => Solver.Solve(new Problem(new int[1, 1], new int[1, 1])).Kernel;
}
