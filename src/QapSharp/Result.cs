namespace QapSharp;

/// <summary>The answer of a solve, and how it came about.</summary>
public sealed record Result
{
    internal Result()
    {
    }

    /// <summary>The location of each facility, counted from 0.</summary>
    public IReadOnlyList<int> Permutation { get; internal init; } = [];

    /// <summary>The cost of <see cref="Permutation"/>, recomputed from the problem.</summary>
    public decimal Cost { get; internal init; }

    /// <summary>The names of each facility and its location. It is empty if the problem has no names.</summary>
    public IReadOnlyList<(string Facility, string Location)> Assignment { get; internal init; } = [];

    /// <summary>A cost that no legal layout beats, if there was time to compute one: a lower bound or, when maximising, an upper one.</summary>
    public decimal? Bound { get; internal init; }

    /// <summary>Why the search ended.</summary>
    public StopReason StopReason { get; internal init; }

    /// <summary>The search that was asked for.</summary>
    public Algorithm Algorithm { get; internal init; }

    /// <summary>The vector width that ran.</summary>
    public KernelKind Kernel { get; internal init; }

    /// <summary>The seed that repeats this run.</summary>
    public long Seed { get; internal init; }

    /// <summary>The number of threads, which is lower than was asked for where memory is short.</summary>
    public int Threads { get; internal init; }

    /// <summary>The swaps made, over all threads.</summary>
    public long Iterations { get; internal init; }

    /// <summary>The time of set-up and search.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>When the answer was first seen.</summary>
    public TimeSpan TimeToBest => History[^1].Elapsed;

    /// <summary>Each new best in turn, ending with the answer. Past 4,096 entries, the early ones are thinned.</summary>
    public IReadOnlyList<Improvement> History { get; internal init; } = [];

    /// <summary>Costs the answer from the problem itself, whatever the search believed.</summary>
    internal static Result Of(Problem problem, int[] places, SolveOptions options, StopReason reason, List<Improvement> history, decimal? bound)
    {
        decimal cost = problem.Cost(places);
        return new Result
        {
            Permutation = places,
            Assignment = problem.FacilityNames is { } names ? [.. places.Select((place, i) => (names[i], problem.LocationNames![place]))] : [],
            Cost = cost,
            Bound = reason == StopReason.Optimal ? cost : bound,
            StopReason = reason,
            Algorithm = options.Algorithm,
            Kernel = Moves.Kernels.Kernel.Resolve(options.Kernel),
            History = [.. history[..^1], history[^1] with { Cost = cost }],
        };
    }
}

/// <summary>A new best cost, and when it came.</summary>
/// <param name="Iterations">The swaps made until then.</param>
/// <param name="Elapsed">The time since the solve began.</param>
/// <param name="Cost">The cost.</param>
public readonly record struct Improvement(long Iterations, TimeSpan Elapsed, decimal Cost);

/// <summary>The state of a solve that is under way.</summary>
public sealed class SolveProgress
{
    internal SolveProgress(decimal cost, IReadOnlyList<int> permutation, long iterations, TimeSpan elapsed) =>
        (Cost, Permutation, Iterations, Elapsed) = (cost, permutation, iterations, elapsed);

    /// <summary>The best cost so far.</summary>
    public decimal Cost { get; }

    /// <summary>The layout that has it.</summary>
    public IReadOnlyList<int> Permutation { get; }

    /// <summary>The swaps made so far.</summary>
    public long Iterations { get; }

    /// <summary>The time since the solve began.</summary>
    public TimeSpan Elapsed { get; }
}
