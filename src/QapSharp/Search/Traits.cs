using QapSharp.Moves;
using QapSharp.Search.Exact;
using QapSharp.Search.Parameters;

namespace QapSharp.Search;

/// <summary>
/// What kind of problem an instance is, by its size, sparsity and signs. The strategy chooses by these.
/// </summary>
internal sealed class Traits(Instance instance, SizeParameters sizes)
{
    public bool IsLarge => instance.Size >= sizes.Large;

    public bool HasAShape => IsLarge && !IsGrey;

    public bool IsLargeAndSparse => HasAShape && instance.Positions.IsSparse;

    /// <summary>Large, with too many flows for a graph, and no matching. Its overall shape may give a start.</summary>
    public bool IsADenseLayout => HasAShape && IsCrowded && !IsAMatching;

    /// <summary>Weights of both signs may match too, whatever their sums.</summary>
    public bool IsAMatching =>
        (instance.IsAMatching || HasBothSigns) && !IsGrey && instance.Size >= sizes.SmallestForStarts;

    /// <summary>So many pairs have a flow that no start but a relaxation has anything to go by.</summary>
    public bool IsCrowded =>
        instance.Density >= sizes.DensestGraph && !IsGrey && instance.Size >= sizes.SmallestForStarts;

    /// <summary>Without symmetry a swap is twice as dear, and steps of a relaxation gain more.</summary>
    public bool FavoursARelaxation => IsCrowded && IsLarge && instance.IsGeneral;

    public bool IsASparseMatching => IsAMatching && instance.Positions.IsSparse && instance.Items.IsSparse;

    /// <summary>Regrowth prices a region by its edges in one pair of graphs.</summary>
    public bool MayRegrow => IsASparseMatching && !instance.IsASum;

    /// <summary>The items of a matching have few enough entries to count as edges.</summary>
    public bool ItemsAreAGraph =>
        instance.IsAMatching && instance.Items.Profile.NonZeros < sizes.DensestGraph * instance.Size * instance.Size;

    /// <summary>One side is at most half the other, so the question is where in the larger it belongs.</summary>
    public bool IsAPart => 2 * Math.Min(instance.Positions.RealCount, instance.Items.RealCount) <= instance.Size;

    /// <summary>Each has flows with a few others, and wants them near.</summary>
    public bool IsAGraph => instance.IsAttractive && !IsGrey
        && instance.Size >= sizes.SmallestGraph && instance.Density < sizes.DensestGraph;

    /// <summary>A graph with enough partners to each for tight groups.</summary>
    public bool MayHaveClusters => IsAGraph && Partners >= sizes.FewestPartnersInClusters;

    /// <summary>Few enough pairs have a flow for each to lie on an edge, or on a pair of nearest locations.</summary>
    public bool MayEmbed => instance.Density < sizes.DensestGraph && !IsGrey && instance.Size >= sizes.SmallestForStarts
        && (IsInASpace || (instance.IsAMatching && instance.Items.Formula is null));

    public bool MayLieOnALine => IsInASpace && !IsGrey && instance.Size >= sizes.SmallestForStarts
        && (instance.Positions.IsSparse || instance.Size <= sizes.LargestDenseOnALine)
        && !instance.Positions.Profile.HasBothSigns;

    public bool MayBeAChain => instance.Positions.IsSparse && !IsGrey && !IsASparseMatching && !instance.IsASum
        && instance.Size >= sizes.SmallestForStarts;

    /// <summary>It has one term, and no rule or cost ties a facility to a location.</summary>
    public bool HasOnlyFlows => instance is { Rules: null, HasLinearTerm: false, IsASum: false };

    public bool MayHaveBlocks =>
        !IsGrey && !instance.Positions.IsSparse && IsSized(sizes.SmallestInBlocks, sizes.LargestInBlocks);

    /// <summary>Whether annealing is quicker on a field than by pricing each swap afresh.</summary>
    public bool PaysForAField =>
        instance.IsASum || !IsLargeAndSparse || (MayHaveClusters && instance.Size <= sizes.LargestForTables);

    public bool MayBeProven =>
        !instance.IsASum && instance.Size <= BranchAndBound.MostLocations && Unpinned <= sizes.MostFacilitiesToProve;

    /// <summary>The number of facilities that have a choice.</summary>
    public int Unpinned => instance.Problem.FacilityCount - (instance.Rules is null ? 0 : instance.Pins().Count());

    private bool IsGrey => instance.GreyBlock > 0;

    /// <summary>
    /// Where the highest total is sought, one such graph is enough, as when missing edges count against it.
    /// </summary>
    private bool HasBothSigns => instance.Problem.Maximize && instance.Items.Formula is null
        ? instance.Positions.Profile.HasBothSigns || instance.Items.Profile.HasBothSigns
        : instance.Positions.Profile.HasBothSigns && instance.Items.Profile.HasBothSigns;

    /// <summary>Partners attract, and no item is padding, which would lie at a distance of 0 from all.</summary>
    private bool IsInASpace => instance.IsAttractive && instance.Items.RealCount == instance.Size;

    private double Partners => instance.Density * instance.Size;

    private bool IsSized(int least, int most) => instance.Size >= least && instance.Size <= most;
}
