using QapSharp.Stopping;

namespace QapSharp.Search;

/// <summary>
/// What a start may spend from now on. It sizes its steps by the work. In a timed run it also keeps up with the clock,
/// so that it ends by the deadline on a machine of any speed.
/// </summary>
internal sealed class Allowance(StoppingCriterion stopping, Effort effort)
{
    private readonly TimeSpan began = stopping.Elapsed, busySince = Speedometer.Now;

    /// <summary>That of the whole job, of which most starts take only a share.</summary>
    public double Work => effort.Work;

    /// <summary>The deadline has passed, or the run has ended.</summary>
    public bool IsOver => stopping.IsOver() || stopping.Elapsed >= effort.Deadline;

    /// <summary>The share of the steps that is done or, if that is more, of the time. At 1, all is spent.</summary>
    public double Progress(double shareOfSteps) =>
        stopping.IsOver() ? 1 : Math.Max(shareOfSteps, effort.ShareOfTime(began, stopping));

    /// <summary>The work that the time left buys at the pace so far. Without a deadline it is infinite.</summary>
    public double WorkInTimeLeft(double workDone) => effort.Deadline - stopping.Elapsed is { } left
        ? workDone * Math.Max(0, left.Ticks) / Math.Max(1, (Speedometer.Now - busySince).Ticks)
        : double.PositiveInfinity;

    /// <summary>For one stage of a start: a share of the work, and of the time that is left.</summary>
    public Allowance Part(double share)
    {
        TimeSpan now = stopping.Elapsed;
        return new Allowance(stopping, new Effort(share * Work, now + (share * (effort.Deadline - now))));
    }

    /// <summary>For an improver that is to do this much work by the same deadline.</summary>
    public Effort ForWork(double work, StoppingCriterion inner) =>
        new(work, inner.Elapsed + (effort.Deadline - stopping.Elapsed));
}
