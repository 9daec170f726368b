using System.Diagnostics;
using System.Runtime;

namespace QapSharp.Search;

/// <summary>
/// How fast a thread works here and now, beside the nominal processor of <see cref="WorkModel"/>. A slow machine, a
/// narrow kernel and a busy core all show in it.
/// </summary>
internal sealed class Speedometer
{
    // It starts as if it had seen this much work at the nominal speed, so that a first short job cannot sway it.
    private const double AssumedWork = 5e6;

    private double work = AssumedWork, nanoseconds = AssumedWork;

    /// <summary>A clock for one thread that leaves out compiling, which later jobs are spared.</summary>
    public static TimeSpan Now => Stopwatch.GetElapsedTime(0) - JitInfo.GetCompilationTime(currentThread: true);

    public double Speed => work / nanoseconds;

    /// <summary>It passes over a walk whose work was not counted. One thread at a time may call it.</summary>
    public void Add(Walk walk)
    {
        if (walk.Work > 0 && walk.Duration > TimeSpan.Zero)
        {
            work += walk.Work;
            nanoseconds += walk.Duration.TotalNanoseconds;
        }
    }
}
