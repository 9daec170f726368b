using System.Diagnostics;

namespace QapSharp.Stopping;

/// <summary>Keeps the time and the swap count of one run, for all its threads, and says when it is over.</summary>
internal sealed class StoppingCriterion(Stop limits, CancellationToken cancellation)
{
    private const int Running = -1;

    private readonly long started = Stopwatch.GetTimestamp();
    private long swaps, swapsAtBest;
    private int reason = Running;
    private StoppingCriterion? outer, credited;

    public Stop Limits => limits;

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(started);

    public long Swaps => Volatile.Read(ref swaps);

    public long SwapsLeft => limits.Iterations - Swaps ?? long.MaxValue;

    public StopReason? Reason => Volatile.Read(ref reason) is not Running and int ended ? (StopReason)ended : null;

    /// <summary>While a run owes a first layout, its time is never up.</summary>
    public bool OwesALayout { get; set; }

    public long SwapsUntilStall => limits.Stall is { } stall
        ? stall - (Swaps - Volatile.Read(ref swapsAtBest))
        : credited?.SwapsUntilStall ?? long.MaxValue;

    /// <summary>For a search within this one, whose swaps and bests are its own. It ends when this one does.</summary>
    public StoppingCriterion Nested(Stop ownLimits) => new(ownLimits, CancellationToken.None) { outer = this };

    /// <summary>The same for a part of this search, whose swaps count here too.</summary>
    public StoppingCriterion Stage(Stop ownLimits) =>
        new(ownLimits, CancellationToken.None) { outer = this, credited = this };

    public void AddSwaps(long count)
    {
        Interlocked.Add(ref swaps, count);
        credited?.AddSwaps(count);
    }

    public void NoteNewBest()
    {
        Volatile.Write(ref swapsAtBest, Swaps);
        credited?.NoteNewBest();
    }

    /// <summary>Ends the run. The first reason given stands.</summary>
    public void End(StopReason why) => Interlocked.CompareExchange(ref reason, (int)why, Running);

    public bool IsOver()
    {
        if (cancellation.IsCancellationRequested || outer?.IsOver() == true)
        {
            End(StopReason.Cancelled);
        }
        else if (limits.Time is { } time && Elapsed >= time && !OwesALayout)
        {
            End(StopReason.Time);
        }
        else if (SwapsUntilStall <= 0)
        {
            End(StopReason.Stall);
        }

        return Reason is not null;
    }

    /// <summary>For set-up work, which has no partial result to hand back.</summary>
    public void ThrowIfOver()
    {
        if (IsOver())
        {
            throw new OperationCanceledException();
        }
    }
}
