using QapSharp.Moves;
using QapSharp.Search.Exact;
using QapSharp.Search.Structure;

namespace QapSharp.Search;

/// <summary>
/// What kind of problem an instance is, by its size, sparsity and signs. The strategy chooses by these.
/// </summary>
internal sealed class Traits(Instance instance)
{
    // From this size on, sparsity and overall shape matter more than sweeps over all pairs.
    private const int LargeFrom = 200;
    private const int MostFacilitiesToProve = 26;

    // Below these sizes, breeding from random layouts finds the best at once.
    private const int SmallestMatching = 30, SmallestMesh = 30, SmallestGraph = 64, SmallestInBlocks = 70;

    // Past these, the search for blocks, a beam or a field costs more than it brings.
    private const int LargestInBlocks = 2000, LargestMesh = 1000, LargestFieldForClusters = 1000;

    private const double DensestGraph = 0.25;
    private const double MostPartnersInAMesh = 8, FewestPartnersInClusters = 12;

    public bool IsLarge => instance.Size >= LargeFrom;

    public bool HasAShape => IsLarge && !IsGrey;

    public bool IsLargeAndSparse => HasAShape && instance.Positions.IsSparse;

    /// <summary>Large, with too many flows for a graph, and no matching. Its overall shape may give a start.</summary>
    public bool IsADenseLayout => HasAShape && IsCrowded && !IsAMatching;

    /// <summary>Weights of both signs may match too, whatever their sums.</summary>
    public bool IsAMatching => (instance.IsAMatching || HasBothSigns) && !IsGrey && instance.Size >= SmallestMatching;

    /// <summary>So many pairs have a flow that no start but a relaxation has anything to go by.</summary>
    public bool IsCrowded => instance.Density >= DensestGraph && !IsGrey && instance.Size >= SmallestMatching;

    /// <summary>Without symmetry a swap is twice as dear, and steps of a relaxation gain more.</summary>
    public bool FavoursARelaxation => IsCrowded && IsLarge && instance.IsGeneral;

    public bool IsASparseMatching => IsAMatching && instance.Positions.IsSparse && instance.Items.IsSparse;

    /// <summary>Each has flows with a few others, and wants them near.</summary>
    public bool IsAGraph =>
        instance.IsAttractive && !IsGrey && instance.Size >= SmallestGraph && instance.Density < DensestGraph;

    /// <summary>A graph with enough partners to each for tight groups.</summary>
    public bool MayHaveClusters => IsAGraph && Partners >= FewestPartnersInClusters;

    public bool MayBeAMesh => instance.Positions.IsSparse && !IsGrey
        && instance.Size is >= SmallestMesh and <= LargestMesh && Partners <= MostPartnersInAMesh;

    public bool MayHaveBlocks =>
        !IsGrey && !instance.Positions.IsSparse && instance.Size is >= SmallestInBlocks and <= LargestInBlocks;

    /// <summary>Whether annealing is quicker on a field than by pricing each swap afresh.</summary>
    public bool PaysForAField => !IsLargeAndSparse || (MayHaveClusters && instance.Size <= LargestFieldForClusters);

    public bool MayBeProven => instance.Size <= BranchAndBound.MostLocations && Unpinned <= MostFacilitiesToProve;

    /// <summary>The number of facilities that have a choice.</summary>
    public int Unpinned => instance.Problem.FacilityCount - (instance.Rules is null ? 0 : instance.Pins().Count());

    /// <summary>It takes the context, whose tree of the locations is dear to make.</summary>
    public bool IsOnAHierarchy(SearchContext context) => IsAGraph && context.TryTopology()?.Tree is HierarchyTree;

    private bool IsGrey => instance.GreyBlock > 0;

    private bool HasBothSigns => instance.Positions.Profile.HasBothSigns && instance.Items.Profile.HasBothSigns;

    private double Partners => instance.Density * instance.Size;
}
