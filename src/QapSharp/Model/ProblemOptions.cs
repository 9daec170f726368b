namespace QapSharp;

/// <summary>What a problem may have besides its flows and distances.</summary>
public sealed record ProblemOptions
{
    /// <summary>What it costs to put each facility, a row, at each location, a column.</summary>
    public ProblemMatrix? PlacementCosts { get; init; }

    /// <summary>Hard rules on where facilities stand.</summary>
    public IReadOnlyList<PlacementRule> Rules { get; init; } = [];

    /// <summary>Whether to seek the highest total.</summary>
    public bool Maximize { get; init; }
}
