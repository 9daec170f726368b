namespace QapSharp.Search.Parameters;

/// <summary>Annealing under capacities, rules on pairs and a limit on moves.</summary>
internal sealed record PenaltyParameters
{
    /// <summary>While a constraint is broken, its weight rises by this share in each stage.</summary>
    public double Increase { get; init; } = 0.08;

    /// <summary>The share of the time for which each constraint may be broken when a cooling begins.</summary>
    public double FirstTolerance { get; init; } = 0.3;

    /// <summary>Each move within the limit on moves pays this share of the penalty for one beyond it.</summary>
    public double ShareOfToll { get; init; } = 0.5;

    /// <summary>During a repair, all weights rise by this factor in each stage.</summary>
    public double Escalation { get; init; } = 1.15;

    /// <summary>The share of the uphill moves from a local minimum that a heat of 1 accepts.</summary>
    public double HotAcceptance { get; init; } = 0.12;

    /// <summary>The same for a heat of 0.</summary>
    public double ColdAcceptance { get; init; } = 0.002;

    /// <summary>The heat of the hotter annealer.</summary>
    public double Hot { get; init; } = 0.7;

    /// <summary>The heat of the cooler one.</summary>
    public double Warm { get; init; } = 0.35;

    /// <summary>The length of the shortest cooling.</summary>
    public int TrialsPerGroup { get; init; } = 300;

    /// <summary>
    /// There are this many children for each cube root of the shortest coolings that the budget buys.
    /// </summary>
    public double ChildrenPerRoot { get; init; } = 2.5;
}
