namespace QapSharp.Search.Parameters;

/// <summary>The sizes and densities at which the parts of the search apply.</summary>
internal sealed record SizeParameters
{
    /// <summary>From this size on, sparsity and overall shape matter more than sweeps over all pairs.</summary>
    public int Large { get; init; } = 200;

    /// <summary>Up to this many unpinned facilities, a proof is tried unasked.</summary>
    public int MostFacilitiesToProve { get; init; } = 26;

    /// <summary>Below this size, a population of random layouts finds the optimum at once.</summary>
    public int SmallestForStarts { get; init; } = 30;

    /// <summary>The same for the starts that cut or cluster a graph.</summary>
    public int SmallestGraph { get; init; } = 64;

    /// <summary>The same for the start that pairs blocks.</summary>
    public int SmallestInBlocks { get; init; } = 70;

    /// <summary>Past this size, the search for blocks costs more than it brings.</summary>
    public int LargestInBlocks { get; init; } = 2000;

    /// <summary>Past this size, dense flows are not ordered along a line.</summary>
    public int LargestDenseOnALine { get; init; } = 2000;

    /// <summary>Past this size there is no tabu search, and no field on a sparse problem.</summary>
    public int LargestForTables { get; init; } = 1000;

    /// <summary>Flows count as a graph while less than this share of the pairs has one.</summary>
    public double DensestGraph { get; init; } = 0.25;

    /// <summary>The least mean degree at which children are bred by moving clusters.</summary>
    public double FewestPartnersInClusters { get; init; } = 12;
}
