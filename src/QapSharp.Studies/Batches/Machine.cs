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
        const string CpuInfo = "/proc/cpuinfo";
        string? model = File.Exists(CpuInfo) ? File.ReadLines(CpuInfo).FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))?.Split(':', 2)[1].Trim() : null;
        return $"{model ?? Environment.GetEnvironmentVariable("PROCESSOR_IDENTIFIER") ?? RuntimeInformation.ProcessArchitecture.ToString()}, "
            + $"{Environment.ProcessorCount} cores, {Words.Of(WidestKernel())}, {GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 30} GB, "
            + $"{RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}";
    }

    /// <summary>Any result names the kernel that this processor gets.</summary>
    private static KernelKind WidestKernel() => Solver.Solve(new Problem(new int[1, 1], new int[1, 1])).Kernel;
}
