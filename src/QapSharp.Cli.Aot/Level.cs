namespace QapSharp.Cli.Aot;

/// <summary>The sets of instructions that the command is compiled for. Each includes those before it.</summary>
internal enum Level
{
    Baseline,

    /// <summary>x86-64-v3.</summary>
    Avx2,

    /// <summary>x86-64-v4.</summary>
    Avx512,
}
