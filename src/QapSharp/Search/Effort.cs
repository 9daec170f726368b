using QapSharp.Stopping;

namespace QapSharp.Search;

/// <summary>
/// An amount of work, in the units of <see cref="WorkModel"/>, and perhaps a time by which it must be done.
/// </summary>
internal readonly record struct Effort(double Work, TimeSpan? Deadline = null)
{
    /// <summary>How much of the time until the deadline has passed. Without one, it is 0.</summary>
    public double ShareOfTime(TimeSpan began, StoppingCriterion stopping) =>
        Deadline is not { } end ? 0 : end > began ? (stopping.Elapsed - began) / (end - began) : 1;
}
