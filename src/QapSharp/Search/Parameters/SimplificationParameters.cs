namespace QapSharp.Search.Parameters;

/// <summary>When a simpler problem is searched first, and for which share of the budget.</summary>
internal sealed record SimplificationParameters
{
    /// <summary>The share if the simpler problem is expected to rank good layouts as the true one does.</summary>
    public double ShareIfClose { get; init; } = 0.9;

    /// <summary>The share if it is only a rough guide.</summary>
    public double ShareIfRough { get; init; } = 0.5;

    /// <summary>From this many facilities on, the starts find structure that penalties alone do not.</summary>
    public int SmallestToRelax { get; init; } = 40;

    /// <summary>The same where locations are shared.</summary>
    public int SmallestToSeat { get; init; } = 300;

    /// <summary>Rules on pairs hardly change the best layouts up to this many for each facility.</summary>
    public double FewRules { get; init; } = 0.02;

    /// <summary>A tight rule becomes a flow of this share of the lighter facility's flows.</summary>
    public double Pull { get; init; } = 0.7;
}
