using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace QapSharp.Native;

/// <summary>What must happen while the runtime still has one thread.</summary>
internal static class RuntimeStart
{
    /// <summary>
    /// The first lock that is contended reads its settings from the environment, in UTF-8. If that happens while a new
    /// thread is setting up UTF-8 for its own name, the runtime aborts. A read beforehand sets up all that it needs.
    /// </summary>
    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "This library is the whole managed program of its process.")]
    public static void ReadTheEnvironment() => _ = Environment.GetEnvironmentVariable("PATH");
}
