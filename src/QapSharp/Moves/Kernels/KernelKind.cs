namespace QapSharp;

/// <summary>The vector width of the inner loops. It changes the speed of a search, never its course.</summary>
public enum KernelKind
{
    /// <summary>The widest that this processor runs.</summary>
    Auto,

    /// <summary>Plain loops: the reference for the others.</summary>
    Scalar,

    /// <summary>128 bits: SSE or NEON.</summary>
    V128,

    /// <summary>256 bits: AVX2.</summary>
    V256,

    /// <summary>512 bits: AVX-512.</summary>
    V512,
}
