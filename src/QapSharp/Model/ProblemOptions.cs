namespace QapSharp;

/// <summary>What a problem may have besides its flows and distances.</summary>
public sealed record ProblemOptions
{
    /// <summary>What it costs to put each facility, a row, at each location, a column.</summary>
    public ProblemMatrix? PlacementCosts { get; init; }

    /// <summary>
    /// Terms that add to that of the flows and distances. With any, only <see cref="Algorithm.Auto"/> searches, with
    /// no bound or proof, and without shared locations, rules on pairs or a limit on moves.
    /// </summary>
    public IReadOnlyList<CostTerm> FurtherTerms { get; init; } = [];

    /// <summary>Hard rules on where facilities stand.</summary>
    public IReadOnlyList<PlacementRule> Rules { get; init; } = [];

    /// <summary>Hard rules on pairs of facilities.</summary>
    public IReadOnlyList<PairRule> PairRules { get; init; } = [];

    /// <summary>Each location's zone, or null for one that has none. Rules on pairs may need them.</summary>
    public IReadOnlyList<string?>? Zones { get; init; }

    /// <summary>Each facility's size. By default 1.</summary>
    public IReadOnlyList<decimal>? Sizes { get; init; }

    /// <summary>The most size that each location holds. By default there is no limit.</summary>
    public IReadOnlyList<decimal>? Capacities { get; init; }

    /// <summary>The least size that each shared location holds, unless it is empty. By default 0.</summary>
    public IReadOnlyList<decimal>? Minimums { get; init; }

    /// <summary>Whether a location may hold several facilities, up to its capacity.</summary>
    public bool Shares { get; init; }

    /// <summary>A limit on how many facilities move.</summary>
    public MoveLimit? MoveLimit { get; init; }

    /// <summary>
    /// What errors, answers and reports call each facility. If only one side has names, the other has its numbers
    /// from 0.
    /// </summary>
    public IReadOnlyList<string>? FacilityNames { get; init; }

    /// <summary>What they call each location.</summary>
    public IReadOnlyList<string>? LocationNames { get; init; }

    /// <summary>Whether to seek the highest total.</summary>
    public bool Maximize { get; init; }
}
