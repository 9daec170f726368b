namespace QapSharp;

/// <summary>A new best cost, and when it came.</summary>
/// <param name="Iterations">The swaps made until then.</param>
/// <param name="Elapsed">The time since the solve began.</param>
/// <param name="Cost">The cost.</param>
public readonly record struct Improvement(long Iterations, TimeSpan Elapsed, decimal Cost);
