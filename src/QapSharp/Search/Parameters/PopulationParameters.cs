namespace QapSharp.Search.Parameters;

/// <summary>The size of the population, and how its children are improved. A heat of 1 melts a usual layout.</summary>
internal sealed record PopulationParameters
{
    /// <summary>
    /// A child's work, in descents, is this times the cube root of the descents that the budget buys.
    /// </summary>
    public double Depth { get; init; } = 0.15;

    /// <summary>The population has this many members for each root of the number of children.</summary>
    public double MembersPerRootOfChildren { get; init; } = 0.7;

    /// <summary>The greatest population.</summary>
    public int MostMembers { get; init; } = 200;

    /// <summary>With fewer children, a large problem anneals its best layouts again and crosses none.</summary>
    public int FewestChildrenToBreed { get; init; } = 100;

    /// <summary>The heat of the hotter annealer.</summary>
    public double Hot { get; init; } = 0.9;

    /// <summary>The heat of the cooler one.</summary>
    public double Warm { get; init; } = 0.5;

    /// <summary>The hotter heat where clusters hold together at heats that would melt any other layout.</summary>
    public double HotForClusters { get; init; } = 1.5;

    /// <summary>The cooler heat there.</summary>
    public double WarmForClusters { get; init; } = 1;

    /// <summary>The heat once one graph is known to be a near copy of the other.</summary>
    public double HeatForMatchings { get; init; } = 0.7;

    /// <summary>The heat for the answer of a simpler problem that has had nearly all the budget.</summary>
    public double HeatForPolishing { get; init; } = 0.2;

    /// <summary>The gentler of the two heats for insertions along a line or a chain.</summary>
    public double WarmForInsertions { get; init; } = 0.6;

    /// <summary>There a child's work, in least cycles, is this times the square root of the budget.</summary>
    public double DepthOfInsertions { get; init; } = 0.4;

    /// <summary>The share of those children that begin from a fresh order.</summary>
    public double ShareOfFreshOrders { get; init; } = 0.25;

    /// <summary>The factor on a child's work for regrowing regions.</summary>
    public double DepthOfRegrowth { get; init; } = 10;

    /// <summary>The factor on a child's work on a hierarchy.</summary>
    public double DepthOnAHierarchy { get; init; } = 0.4;

    /// <summary>The same for clusters that are too many for a field.</summary>
    public double DepthOfSparseClusters { get; init; } = 0.1;

    /// <summary>With work for fewer tries at cutting than this, a run on a hierarchy improves its first cuts.</summary>
    public double TriesToCutAgain { get; init; } = 10;
}
