using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace QapSharp.Cli.Aot;

/// <summary>Asks the processor what it can run. A program that met one without its instructions would abort.</summary>
internal static partial class Processor
{
    private const int BasicLeaf = 1, StructuredLeaf = 7, ExtendedLeaf = unchecked((int)0x80000001);

    // Bits of the basic leaf's ECX.
    private const int Fma = 1 << 12, Movbe = 1 << 22, SystemSavesRegisters = 1 << 27, Avx = 1 << 28, F16c = 1 << 29;

    // Bits of the structured leaf's EBX.
    private const int Bmi1 = 1 << 3, Avx2 = 1 << 5, Bmi2 = 1 << 8;
    private const int Avx512F = 1 << 16, Avx512DQ = 1 << 17, Avx512CD = 1 << 28, Avx512BW = 1 << 30, Avx512VL = 1 << 31;

    // A bit of the extended leaf's ECX.
    private const int Lzcnt = 1 << 5;

    // Bits of XCR0, which lists the registers that the operating system saves.
    private const int RegistersOf256Bits = 0b110, RegistersOf512Bits = 0b1110_0000;

    public static Level BestLevel()
    {
        if (!X86Base.IsSupported || X86Base.CpuId(0, 0).Eax < StructuredLeaf)
        {
            return Level.Baseline;
        }

        (int structured, int registers) = (X86Base.CpuId(StructuredLeaf, 0).Ebx, SavedRegisters());
        bool hasAvx2 = HasAll(X86Base.CpuId(BasicLeaf, 0).Ecx, Fma | Movbe | SystemSavesRegisters | Avx | F16c)
            && HasAll(structured, Bmi1 | Avx2 | Bmi2)
            && HasAll(X86Base.CpuId(ExtendedLeaf, 0).Ecx, Lzcnt)
            && HasAll(registers, RegistersOf256Bits);
        bool hasAvx512 = HasAll(structured, Avx512F | Avx512DQ | Avx512CD | Avx512BW | Avx512VL)
            && HasAll(registers, RegistersOf512Bits);
        return !hasAvx2 ? Level.Baseline : hasAvx512 ? Level.Avx512 : Level.Avx2;
    }

    private static bool HasAll(int bits, int needed) => (bits & needed) == needed;

    /// <summary>C# cannot read XCR0. Only Linux can be booted with some of it off, and since 5.16 it tells.</summary>
    private static int SavedRegisters()
    {
        const int ArchPrctl = 158, GetSupportedState = 0x1021, All = -1;
        return OperatingSystem.IsLinux() && SystemCall(ArchPrctl, GetSupportedState, out long mask) == 0
            ? (int)mask
            : All;
    }

    [LibraryImport("libc", EntryPoint = "syscall")]
    private static partial long SystemCall(long number, long request, out long answer);
}
