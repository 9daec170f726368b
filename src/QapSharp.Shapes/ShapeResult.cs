namespace QapSharp.Shapes;

/// <summary>A legal placement, and how the search for it went.</summary>
public sealed record ShapeResult
{
    internal ShapeResult(IReadOnlyList<Box> placement, decimal cost) => (Placement, Cost) = (placement, cost);

    /// <summary>A box for each facility, the fixed ones too.</summary>
    public IReadOnlyList<Box> Placement { get; }

    /// <summary>The cost of <see cref="Placement"/>, recomputed from the problem.</summary>
    public decimal Cost { get; }

    /// <summary>Why the search ended, or null while it goes on.</summary>
    public StopReason? StopReason { get; internal init; }

    /// <summary>The seed that repeats this run.</summary>
    public long Seed { get; internal init; }

    /// <summary>The number of threads.</summary>
    public int Threads { get; internal init; }

    /// <summary>The moves that were tried, over all threads.</summary>
    public long Iterations { get; internal init; }

    /// <summary>The time of set-up and search.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>When the answer was first seen.</summary>
    public TimeSpan TimeToBest { get; internal init; }

    /// <summary>What a user should know before relying on the answer, as sentences.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];
}

/// <summary>A search ended with no placement that keeps every size, shape and rule.</summary>
public sealed class NoLegalPlacementException : Exception
{
    private const int MostQuoted = 5;

    internal NoLegalPlacementException(IReadOnlyList<Box> nearest, IReadOnlyList<string> brokenRules)
        : base(
            "The search found no layout that keeps every shape and rule. More time, more spare area or looser shapes "
            + $"may give one. In the nearest, {string.Join("; ", brokenRules.Take(MostQuoted))}"
            + (brokenRules.Count > MostQuoted ? $"; and {brokenRules.Count - MostQuoted} more." : "."))
        => (Nearest, BrokenRules) = (nearest, brokenRules);

    /// <summary>The placement that came nearest.</summary>
    public IReadOnlyList<Box> Nearest { get; }

    /// <summary>What it breaks.</summary>
    public IReadOnlyList<string> BrokenRules { get; }
}
