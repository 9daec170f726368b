using System.Runtime.CompilerServices;
using QapSharp.Model;

namespace QapSharp.Moves;

/// <summary>
/// A problem made ready for search: minimise Σ A[u][v] · B[p[u]][p[v]] + Σ L[u][p[u]] in whole numbers, over permutations
/// that put item p[u] at position u. The positions are the facilities or the locations, whichever makes a swap cheaper.
/// </summary>
internal sealed class Instance
{
    /// <summary>From this size on, sparsity and overall shape matter more than sweeps over all pairs.</summary>
    public const int LargeFrom = 200;

    private readonly bool positionsAreLocations;

    public Instance(Problem problem, Action poll)
    {
        Problem = problem;
        Size = problem.LocationCount;
        Scaling = new Scaling(problem);
        var facilities = new Side(problem.Flows, problem.Flows.Profile, Scaling.Flow, Twins.OfFacilities(problem));
        poll();
        var locations = new Side(problem.Distances, problem.Distances.Profile, Scaling.Distance, Twins.OfLocations(problem));
        poll();

        GreyBlock = facilities.GatherGreyBlock();
        positionsAreLocations = GreyBlock == 0 && ((GreyBlock = locations.GatherGreyBlock()) > 0 || locations.Profile.NonZeros < facilities.Profile.NonZeros);
        (Positions, Items) = positionsAreLocations ? (locations, facilities) : (facilities, locations);

        if (problem.Rules is { } rules)
        {
            Rules = new PositionRules(this, rules);
            HasTangledRules = !rules.SplitsIntoFreeGroups();
        }

        double largestLinear = Math.Abs((double)Scaling.Placement.Apply(problem.Costing.LargestPlacementCost))
            + Math.Abs((double)Scaling.Flow.Apply(problem.Flows.Profile.LargestOnDiagonal) * Scaling.Distance.Apply(problem.Distances.Profile.LargestOnDiagonal));
        HasLinearTerm = largestLinear > 0;

        // A position's flows in and out cost at most `share`. A swap trades two such sums for two others, and sums of one sign cancel.
        double share = 2 * Math.Min(Positions.HeaviestLine * Items.Largest, Items.HeaviestLine * Positions.Largest);
        DeltaBound = ((Positions.Profile.HasBothSigns || Items.Profile.HasBothSigns ? 4 : 2) * share) + (4 * largestLinear);
    }

    public Problem Problem { get; }

    public int Size { get; }

    public Scaling Scaling { get; }

    public Side Positions { get; }

    public Side Items { get; }

    public PositionRules? Rules { get; }

    /// <summary>Whether swaps may fail to link all legal layouts.</summary>
    public bool HasTangledRules { get; }

    /// <summary>For a grey-density problem, the number of leading positions that form the block; else 0.</summary>
    public int GreyBlock { get; }

    public bool HasLinearTerm { get; }

    /// <summary>No swap changes the cost by more.</summary>
    public double DeltaBound { get; }

    /// <summary>Whether neither matrix is symmetric, so that a swap takes two outer products.</summary>
    public bool IsGeneral => !Positions.Profile.IsSymmetric && !Items.Profile.IsSymmetric;

    /// <summary>The share of the positions' matrix that is not zero.</summary>
    public double Density => Positions.Profile.NonZeros / ((double)Size * Size);

    /// <summary>L: what an item costs at a position whatever the others do. The diagonals are part of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Linear(int position, int item) =>
        !HasLinearTerm ? 0 : (Positions.Diagonal[position] * Items.Diagonal[item]) + (Problem.PlacementCosts is null ? 0 : Placement(position, item));

    /// <summary>The search's permutation for a location of each facility.</summary>
    public int[] FromPlaces(ReadOnlySpan<int> places)
    {
        int[] full = Permutations.Complete(places, Size);
        int[] itemAt = positionsAreLocations ? Permutations.Inverse(full) : full;
        return Array.ConvertAll(Positions.Original, original => itemAt[original]);
    }

    public int[] ToPlaces(ReadOnlySpan<int> permutation)
    {
        var places = new int[Size];
        for (int u = 0; u < Size; u++)
        {
            places[Facility(u, permutation[u])] = Location(u, permutation[u]);
        }

        return places[..Problem.FacilityCount];
    }

    public int Facility(int position, int item) => positionsAreLocations ? item : Positions.Original[position];

    public int[] RandomLayout(RandomSource random) => MakeLegal(random.Permutation(Size), random);

    public int[] MakeLegal(int[] permutation, RandomSource random)
    {
        if (Rules is not null)
        {
            Matching.Repair(Rules, permutation, random);
        }

        return permutation;
    }

    /// <summary>The cost from scratch, in O(n²).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Cost(ReadOnlySpan<int> permutation)
    {
        long cost = 0;
        for (int u = 0; u < Size; u++)
        {
            cost += Contribution(u, permutation);
        }

        return cost;
    }

    /// <summary>The part of the cost that is in row u.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Contribution(int u, ReadOnlySpan<int> permutation)
    {
        int item = permutation[u];
        long sum = Problem.PlacementCosts is null ? 0 : Placement(u, item);
        for (int v = 0; v < permutation.Length; v++)
        {
            sum += Positions[u, v] * Items[item, permutation[v]];
        }

        return sum;
    }

    public int Location(int position, int item) => positionsAreLocations ? Positions.Original[position] : item;

    private long Placement(int position, int item) => Facility(position, item) is int facility && facility < Problem.FacilityCount
        ? Scaling.Placement.Apply(Problem.PlacementCosts![facility, Location(position, item)])
        : 0;
}
