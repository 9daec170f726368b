using System.Runtime.Intrinsics.X86;
using QapSharp.Cli.Editions;

namespace QapSharp.Cli.Aot;

/// <summary>Where the programs lie, as Native.targets publishes them. Users start the baseline, at the top.</summary>
internal static class Installation
{
    private const string Parts = "qap-parts", Name = "qap";

    /// <summary>In native code, this tells what the program was compiled for, and not what the processor has.</summary>
    public static bool IsBaseline => !Avx2.IsSupported;

    public static string Companion => ProgramIn("companion");

    public static string ProgramFor(Level level) => ProgramIn(level == Level.Avx512 ? "avx512" : "avx2");

    private static string ProgramIn(string part)
    {
        // The path has its links resolved, so a link from a folder on the PATH finds the parts too.
        string here = Path.GetDirectoryName(Environment.ProcessPath)!;
        string parts = IsBaseline ? Path.Join(here, Parts) : Path.GetDirectoryName(here)!;
        return Handover.FileOf(Path.Join(parts, part), Name);
    }
}
