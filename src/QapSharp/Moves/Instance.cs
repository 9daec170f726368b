using System.Runtime.CompilerServices;
using QapSharp.Model;

namespace QapSharp.Moves;

/// <summary>
/// A problem made ready for search: minimise Σ A[u][v] · B[p[u]][p[v]] + Σ L[u][p[u]] in whole numbers, over
/// permutations that put item p[u] at position u. The positions are the facilities or the locations, whichever makes a
/// swap cheaper. Any further <see cref="Terms"/> add to that.
/// </summary>
internal sealed class Instance : ISearchSpace
{
    private readonly Matrix flows, distances;
    private readonly Matrix? placementCosts;

    public Instance(Problem problem, Action poll)
    {
        poll();
        Problem = problem;
        flows = problem.Flows.Cells;
        distances = problem.Distances.Cells;
        placementCosts = problem.PlacementCosts?.Cells;
        Size = problem.LocationCount;
        Scaling = new Scaling(problem);
        var facilities = new Side(flows, Scaling.Flow, Twins.OfFacilities(problem));
        poll();
        var locations = new Side(distances, Scaling.Distance, Twins.OfLocations(problem));
        poll();

        (PositionsAreLocations, GreyBlock) = ChoosePositions(facilities, locations);
        (Positions, Items) = PositionsAreLocations ? (locations, facilities) : (facilities, locations);
        Terms = [new Term(Positions, Items), .. problem.Costing.Further.Select(FurtherTerm)];
        Products = Terms.Aggregate((Product[])[], (all, term) => [.. all, .. term.Products(first: all.Length)]);
        if (problem.Allowed is { } rules)
        {
            Rules = new PositionRules(this, rules);
            HasTangledRules = !rules.SplitsIntoFreeGroups();
        }

        double largestLinear = LargestLinear();
        HasLinearTerm = largestLinear > 0;
        DeltaBound = Terms.Sum(term => term.DeltaBound) + (4 * largestLinear);
    }

    public Problem Problem { get; }

    public int Size { get; }

    public bool PositionsAreLocations { get; }

    public Scaling Scaling { get; }

    public Side Positions { get; }

    public Side Items { get; }

    /// <summary>
    /// The first is that of <see cref="Positions"/> and <see cref="Items"/>, by which most starts go.
    /// </summary>
    public Term[] Terms { get; }

    /// <summary>
    /// For each term, one pair of symmetric matrices or, in general, (a, b) and (aᵀ, bᵀ). Summed over all, they give
    /// twice the quadratic cost.
    /// </summary>
    public Product[] Products { get; }

    /// <summary>Where those of the first term stand.</summary>
    public Range FirstProducts => ..(IsGeneral ? 2 : 1);

    /// <summary>Whether it has further terms, which only fields know of.</summary>
    public bool IsASum => Terms.Length > 1;

    /// <summary>Whether any term is crossed, which no table of all pairs can follow.</summary>
    public bool IsCrossed => Array.Exists(Terms, term => term.IsCrossed);

    public PositionRules? Rules { get; }

    /// <summary>Whether swaps may fail to link all legal layouts.</summary>
    public bool HasTangledRules { get; }

    /// <summary>For a grey-density problem, the number of leading positions that form the block; else 0.</summary>
    public int GreyBlock { get; }

    public bool HasLinearTerm { get; }

    /// <summary>No swap changes the cost by more.</summary>
    public double DeltaBound { get; }

    /// <summary>Whether neither matrix is symmetric, so that a swap takes two outer products.</summary>
    public bool IsGeneral => Terms[0].IsGeneral;

    /// <summary>Whether partners cost the least where the items' entry is small, as with flows and distances.</summary>
    public bool IsAttractive =>
        Positions.Sum > 0 && Items.Sum > 0 && Items.Formula is not HierarchyDistances { IsInverted: true };

    /// <summary>Whether partners attract, and a formula tells where the items lie.</summary>
    public bool HasAMap => IsAttractive && Items.Formula is not null;

    /// <summary>Whether partners gain the most where the items' entry is large, as in matching two graphs.</summary>
    public bool IsAMatching => Positions.Sum * Items.Sum < 0;

    /// <summary>The share of the positions' matrix that is not zero.</summary>
    public double Density => Positions.Density;

    /// <summary>L: what an item costs at a position whatever the others do. The diagonals are part of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Linear(int position, int item) => !HasLinearTerm ? 0
        : IsASum ? DiagonalsOfAll(position, item) + Placement(position, item)
        : (Positions.Diagonal[position] * Items.Diagonal[item]) + Placement(position, item);

    /// <summary>L or, where a rule forbids the pair, as much as any swap can cost.</summary>
    public double LinearOrPenalty(int position, int item) =>
        Rules?.Allows(position, item) == false ? DeltaBound : Linear(position, item);

    /// <summary>Roughly what item f at u and item g at v cost together, both ways.</summary>
    public double CostOfAPair(int u, int f, int v, int g) =>
        ((double)Positions[u, v] * Items[f, g]) + ((double)Positions[v, u] * Items[g, f]);

    /// <summary>The change in L if item f at u and item g at v trade places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LinearChange(int u, int v, int f, int g) => HasLinearTerm ? TradeOfLinearTerms(u, v, f, g) : 0;

    /// <summary>The part of L that comes from the problem's placement costs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Placement(int position, int item) =>
        placementCosts is null ? 0 : PlacementOf(Facility(position, item), Location(position, item));

    public int Facility(int position, int item) => PositionsAreLocations ? item : Positions.Original[position];

    public int Location(int position, int item) => PositionsAreLocations ? Positions.Original[position] : item;

    /// <summary>The positions that the rules leave one item, each with that item.</summary>
    public IEnumerable<(int Position, int Item)> Pins()
    {
        int[] positionOf = Problem.Allowed is null ? [] : Permutations.Inverse(Positions.Original);
        foreach (int facility in Problem.Rules.Select(rule => rule.Facility).Distinct())
        {
            if (Problem.Allowed!.OnlyPlace(facility) is int location)
            {
                yield return PositionsAreLocations
                    ? (positionOf[location], facility)
                    : (positionOf[facility], location);
            }
        }
    }

    /// <summary>The search's permutation for a location of each facility.</summary>
    public int[] FromPlaces(ReadOnlySpan<int> places)
    {
        int[] full = Permutations.Complete(places, Size);
        int[] itemAt = PositionsAreLocations ? Permutations.Inverse(full) : full;
        return Array.ConvertAll(Positions.Original, original => itemAt[original]);
    }

    public int[] ToPlaces(ReadOnlySpan<int> layout)
    {
        var places = new int[Size];
        for (int u = 0; u < Size; u++)
        {
            places[Facility(u, layout[u])] = Location(u, layout[u]);
        }

        return places[..Problem.FacilityCount];
    }

    public int[] RandomLayout(RandomSource random) => MakeLegal(random.Permutation(Size), random);

    public int[] MakeLegal(int[] layout, RandomSource random)
    {
        if (!Permutations.IsOne(layout, Size))
        {
            throw new InvalidOperationException("It gave no permutation.");
        }

        if (Rules is null)
        {
            return layout;
        }

        if (QuickRepair.Pays(Size))
        {
            int[] places = Permutations.Complete(ToPlaces(layout), Size);
            Problem.Allowed!.Mend(places, random);
            FromPlaces(places).CopyTo(layout, 0);
        }
        else
        {
            Matching.Repair(Rules, layout, random);
        }

        return layout;
    }

    /// <summary>The cost from scratch, in a time that follows the flows that are stored.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Cost(ReadOnlySpan<int> layout)
    {
        int[] places = ToPlaces(layout);
        RowReader flowRows = new(flows), distanceRows = new(distances);
        (Factor flow, Factor distance) = (Scaling.Flow, Scaling.Distance);
        long cost = 0;
        for (int facility = 0; facility < places.Length; facility++)
        {
            StoredRow partners = flowRows.Stored(facility);
            ReadOnlySpan<long> lengths = distanceRows.Between(facility, partners.Columns, places);
            for (int k = 0; k < lengths.Length; k++)
            {
                cost += flow.Apply(partners.Units[k]) * distance.Apply(lengths[k]);
            }

            cost += placementCosts is null ? 0 : PlacementOf(facility, places[facility]);
        }

        for (int term = 1; term < Terms.Length; term++)
        {
            cost += Terms[term].Cost(layout);
        }

        return cost;
    }

    /// <summary>The side that is a grey block or, failing that, the sparser one.</summary>
    private static (bool AreLocations, int GreyBlock) ChoosePositions(Side facilities, Side locations)
    {
        // A grey block needs a field.
        if (facilities.Size > Problem.MaxSize)
        {
            return (locations.Profile.NonZeros < facilities.Profile.NonZeros, 0);
        }

        if (facilities.GatherGreyBlock() is > 0 and int facilitiesInBlock)
        {
            return (false, facilitiesInBlock);
        }

        int locationsInBlock = locations.GatherGreyBlock();
        return (locationsInBlock > 0 || locations.Profile.NonZeros < facilities.Profile.NonZeros, locationsInBlock);
    }

    private Term FurtherTerm(Costing costing, int index)
    {
        (Factor flow, Factor distance) = Scaling.Terms[index + 1];
        var facilities = new Side(costing.Flows, flow, Permutations.Identity(Size));
        var locations = new Side(costing.Distances, distance, Permutations.Identity(Size));
        return PositionsAreLocations
            ? new Term(locations, facilities, costing.IsCrossed)
            : new Term(facilities, locations, costing.IsCrossed);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private long DiagonalsOfAll(int position, int item)
    {
        long sum = 0;
        foreach (Term term in Terms)
        {
            sum += term.Linear(position, item);
        }

        return sum;
    }

    // A call of its own, so that problems without the term do not pay for its registers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private long TradeOfLinearTerms(int u, int v, int f, int g) =>
        Linear(u, g) + Linear(v, f) - Linear(u, f) - Linear(v, g);

    private double LargestLinear() =>
        Math.Abs(Scaling.Placement.Apply(Problem.Costing.LargestPlacementCost)) + Terms.Sum(term => term.LargestLinear);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long PlacementOf(int facility, int location) =>
        facility < flows.Rows ? Scaling.Placement.Apply(placementCosts![facility, location]) : 0;
}
