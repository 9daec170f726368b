namespace QapSharp;

/// <summary>The state of a solve that is under way.</summary>
public sealed class SolveProgress(decimal cost, IReadOnlyList<int> permutation, long iterations, TimeSpan elapsed)
{
    /// <summary>The best cost so far.</summary>
    public decimal Cost => cost;

    /// <summary>The layout that has it.</summary>
    public IReadOnlyList<int> Permutation => permutation;

    /// <summary>The swaps made so far.</summary>
    public long Iterations => iterations;

    /// <summary>The time since the solve began.</summary>
    public TimeSpan Elapsed => elapsed;

    /// <summary>The <see cref="Result.Bound"/> so far. It rises while a proof is under way.</summary>
    public decimal? Bound { get; internal init; }

    /// <summary>
    /// For <see cref="Algorithm.Exact"/>, a rough guess at how much of the proof is done, from 0 to 1.
    /// </summary>
    public double? ShareProven { get; internal init; }

    internal SolveProgress With(IReadOnlyList<int> places, long swaps, TimeSpan time) =>
        new(cost, places, swaps, time) { Bound = Bound, ShareProven = ShareProven };
}
