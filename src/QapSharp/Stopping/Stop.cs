namespace QapSharp;

/// <summary>
/// The limits of a search. The first one reached ends it. With none, a search ends once more is unlikely to pay, and
/// within 10 seconds. Combine them with <c>with</c>: <c>Stop.After(time) with { Target = 100 }</c>.
/// </summary>
public sealed record Stop
{
    /// <summary>Wall-clock time, for set-up and search together.</summary>
    public TimeSpan? Time { get; init; }

    /// <summary>
    /// About this much time on a typical processor, reckoned from the work done. With no clock, such a run repeats
    /// exactly for a seed and a number of threads. Only <see cref="Algorithm.Auto"/> can reckon so, up to
    /// <see cref="Problem.MaxSize"/> locations. Any other search takes it as <see cref="Time"/>.
    /// </summary>
    public TimeSpan? Effort { get; init; }

    /// <summary>Swaps, counted over all threads.</summary>
    public long? Iterations { get; init; }

    /// <summary>A cost that is good enough.</summary>
    public decimal? Target { get; init; }

    /// <summary>Swaps without a new best.</summary>
    public long? Stall { get; init; }

    internal bool IsOpen => Duration is null && Iterations is null && Target is null && Stall is null;

    /// <summary>Whether it sets a budget that can be shared out.</summary>
    internal bool HasABudget => Duration is not null || Iterations is not null;

    /// <summary>The shorter of the time and the effort.</summary>
    internal TimeSpan? Duration => Time is null || Effort < Time ? Effort : Time;

    /// <summary>The time, if a run may plan by the clock. One that is limited by swaps or effort must repeat.</summary>
    internal TimeSpan? Deadline => Iterations is null && Time == Duration ? Time : null;

    /// <summary>Stops when the time is up.</summary>
    public static Stop After(TimeSpan time) => new() { Time = time };

    /// <summary>Stops after a number of swaps. With a fixed seed and thread count, such a run repeats exactly.</summary>
    public static Stop AfterIterations(long iterations) => new() { Iterations = iterations };

    internal void Check()
    {
        if (Duration < TimeSpan.Zero || Iterations < 0 || Stall < 1)
        {
            throw new InvalidInputException("A time or iteration limit must be 0 or more, and a stall limit 1 or more.");
        }
    }

    internal Stop SharedAmong(int runs) =>
        runs == 1 ? this : this with { Time = Time / runs, Effort = Effort / runs, Iterations = Iterations / runs };

    /// <summary>These limits or, if there are none, the default ones with a given patience.</summary>
    internal Stop OrDefault(long? patience) => IsOpen ? new() { Time = TimeSpan.FromSeconds(9.5), Stall = patience } : this;
}

/// <summary>Why a search ended.</summary>
public enum StopReason
{
    /// <summary>The time was up, or the effort spent.</summary>
    Time,

    /// <summary>The swaps were used up.</summary>
    Iterations,

    /// <summary>The target cost was reached.</summary>
    Target,

    /// <summary>No new best had come for too long.</summary>
    Stall,

    /// <summary>The answer is proven to be the best there is.</summary>
    Optimal,

    /// <summary>The caller cancelled.</summary>
    Cancelled,
}
