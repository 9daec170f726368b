using System.Runtime.CompilerServices;

namespace QapSharp.Stopping;

/// <summary>
/// One thread's count of swaps, up to a limit of its own. It asks the stopping criterion only now and then, which keeps
/// a swap cheap.
/// </summary>
internal class Pace(StoppingCriterion stopping, long limit, int swapsPerPoll)
{
    private long reported, nextPoll;

    public StoppingCriterion Stopping => stopping;

    public long Swaps { get; private set; }

    public long Limit => limit;

    /// <summary>The count at which the walk must next ask, for a loop that asks by itself often enough.</summary>
    public long SwapsAllowed => Swaps + Math.Min(limit - Swaps, stopping.SwapsUntilStall);

    public bool Running
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Swaps < nextPoll || Poll();
    }

    public void Count() => Swaps++;

    /// <summary>Counts several at once, as far as the limit allows.</summary>
    public void Count(int swaps) => Swaps = Math.Min(limit, Swaps + swaps);

    public virtual void NoteLocalMinimum()
    {
    }

    /// <summary>
    /// Tells the stopping criterion of the swaps made since the last time. The next look at <see cref="Running"/> then
    /// asks it afresh.
    /// </summary>
    public void Report()
    {
        stopping.AddSwaps(Swaps - reported);
        nextPoll = reported = Swaps;
    }

    /// <summary>Asks the stopping criterion at once.</summary>
    public bool Poll()
    {
        Report();
        if (Swaps >= limit || stopping.IsOver())
        {
            return false;
        }

        nextPoll = Swaps + Math.Min(swapsPerPoll, Math.Min(limit - Swaps, stopping.SwapsUntilStall));
        return true;
    }
}
