using System.Diagnostics;
using System.Runtime;
using System.Runtime.CompilerServices;

namespace QapSharp.Search;

/// <summary>
/// How fast a thread works here and now, beside the nominal processor of <see cref="WorkModel"/>. A slow machine, a
/// narrow kernel and a busy core all show in it.
/// </summary>
internal sealed class Speedometer
{
    // It starts as if it had seen this much work at the nominal speed, so that a first short job cannot sway it.
    private const double AssumedWork = 5e6;

    private const double WorkOfADraw = 1.25;

    private double work = AssumedWork, nanoseconds = AssumedWork;

    /// <summary>A clock for one thread that leaves out compiling, which later jobs are spared.</summary>
    public static TimeSpan Now => Stopwatch.GetElapsedTime(0) - JitInfo.GetCompilationTime(currentThread: true);

    public double Speed => work / nanoseconds;

    /// <summary>The speed at drawing random numbers, which depends on the machine and on no problem.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Probe(double work)
    {
        var random = new RandomSource(0);
        TimeSpan began = Now;
        for (long draws = (long)(work / WorkOfADraw); draws > 0; draws--)
        {
            random.Next(int.MaxValue);
        }

        return work / Math.Max(1, (Now - began).TotalNanoseconds);
    }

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
