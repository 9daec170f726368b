using QapSharp.Model;

namespace QapSharp;

/// <summary>
/// A Quadratic Assignment Problem. A permutation p puts facility i at location p[i], both counted from 0, and costs
/// Σ flow[i, j] · distance[p[i], p[j]] plus any placement costs. It is immutable, and safe to share between threads.
/// </summary>
public sealed class Problem
{
    /// <summary>The greatest number of facilities or locations, where the flows or the distances are a table.</summary>
    public const int MaxSize = 5000;

    /// <summary>
    /// The greatest number where the flows and the distances are both sparse, as in matching two graphs.
    /// </summary>
    public const int MaxGraphSize = 20_000;

    /// <summary>The greatest number where the flows are sparse, and the distances a formula.</summary>
    public const int MaxFormulaSize = 1_000_000;

    /// <summary>A matrix is sparse if less than this share of it is not 0.</summary>
    internal const double SparseBelow = 0.1;

    private readonly Names? names;
    private readonly RuleBook ruleBook;
    private double meanCost = double.NaN;

    /// <summary>A problem with whole values. There may be more locations than facilities.</summary>
    /// <exception cref="InvalidInputException">A matrix is not square, or a size or value is past its limit.</exception>
    public Problem(int[,] flows, int[,] distances)
        : this(ProblemMatrix.FromArray(flows, nameof(flows)), ProblemMatrix.FromArray(distances, nameof(distances)))
    {
    }

    /// <summary>A problem with decimal or very large values. There may be more locations than facilities.</summary>
    /// <exception cref="InvalidInputException">A matrix is not square, or a size or value is past its limit.</exception>
    public Problem(decimal[,] flows, decimal[,] distances)
        : this(ProblemMatrix.FromArray(flows, nameof(flows)), ProblemMatrix.FromArray(distances, nameof(distances)))
    {
    }

    /// <summary>
    /// A problem with measured values, which keep 15 digits. There may be more locations than facilities.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// A matrix is not square, or a value is not finite or is past a limit.
    /// </exception>
    public Problem(double[,] flows, double[,] distances)
        : this(ProblemMatrix.FromArray(flows, nameof(flows)), ProblemMatrix.FromArray(distances, nameof(distances)))
    {
    }

    /// <summary>
    /// A problem without names, from matrices of any kind. There may be more locations than facilities.
    /// </summary>
    /// <exception cref="InvalidInputException">The sizes do not match, or the rules cannot all hold.</exception>
    public Problem(ProblemMatrix flows, ProblemMatrix distances, ProblemOptions? options = null)
        : this(flows, distances, options ?? new ProblemOptions(), names: null)
    {
    }

    internal Problem(ProblemMatrix flows, ProblemMatrix distances, ProblemOptions options, Names? names)
    {
        CheckSquare(flows, nameof(flows));
        CheckSquare(distances, nameof(distances));
        Flows = flows;
        Distances = distances;
        PlacementCosts = options.PlacementCosts;
        Rules = [.. options.Rules];
        Maximize = options.Maximize;
        this.names = names;

        CheckRoom(FacilityCount, LocationCount);
        CheckPlacementCosts();
        CheckThatALargeOneIsSparse();
        ruleBook = new RuleBook(FacilityCount, LocationCount, names);
        Allowed = ruleBook.Compile(Rules);
        Costing = new Costing(flows.Cells, distances.Cells, PlacementCosts?.Cells);
    }

    /// <summary>The order of the first matrix, and the length of a permutation.</summary>
    public int FacilityCount => Flows.Rows;

    /// <summary>The order of the second matrix.</summary>
    public int LocationCount => Distances.Rows;

    /// <summary>Facility × facility.</summary>
    public ProblemMatrix Flows { get; }

    /// <summary>Location × location.</summary>
    public ProblemMatrix Distances { get; }

    /// <summary>Facility × location, or null if there are none.</summary>
    public ProblemMatrix? PlacementCosts { get; }

    /// <summary>The rules, in the order in which they were given.</summary>
    public IReadOnlyList<PlacementRule> Rules { get; }

    /// <summary>Whether the highest total is sought.</summary>
    public bool Maximize { get; }

    /// <summary>The facilities' names by index, or null if the problem has no names.</summary>
    public IReadOnlyList<string>? FacilityNames => names?.Facilities;

    /// <summary>The locations' names by index, or null if the problem has no names.</summary>
    public IReadOnlyList<string>? LocationNames => names?.Locations;

    /// <summary>Each location's zone, or null for one that has none. It is null itself if there are no zones.</summary>
    public IReadOnlyList<string?>? LocationZones => names?.Zones;

    /// <summary>Where each location lies, or null if that was not given.</summary>
    public IReadOnlyList<(decimal X, decimal Y, decimal Z)>? Coordinates =>
        names?.Coordinates ?? (Distances.Cells as CoordinateDistances)?.Points;

    /// <summary>Null if there are no rules.</summary>
    internal Rules? Allowed { get; }

    internal Costing Costing { get; }

    /// <summary>Whether it is past the size at which anything may take n² time or memory.</summary>
    internal bool IsHuge => LocationCount > MaxSize;

    /// <summary>The exact cost of putting each facility i at location <c>permutation[i]</c>. Rules are not checked.</summary>
    /// <exception cref="InvalidInputException">The length is wrong, or a location is out of range or used twice.</exception>
    public decimal Cost(IReadOnlyList<int> permutation) => Costing.Of(Checked(permutation));

    /// <summary>
    /// Says, for each facility that stands against its rules, where. A legal layout gives an empty list.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The length is wrong, or a location is out of range or used twice.
    /// </exception>
    public IReadOnlyList<string> BrokenRules(IReadOnlyList<int> permutation)
    {
        int[] places = Checked(permutation);
        return Allowed is null ? [] : ruleBook.Breaches(Allowed, places);
    }

    /// <summary>
    /// The mean cost of a random legal layout, as a yardstick. With rules it is estimated from a sample.
    /// </summary>
    public double MeanCost()
    {
        // Threads that meet here work out the same value.
        if (double.IsNaN(Volatile.Read(ref meanCost)))
        {
            Volatile.Write(ref meanCost, RandomLayouts.MeanCost(this));
        }

        return meanCost;
    }

    internal static void CheckSize(long count, string what, int most = MaxSize)
    {
        if (count < 1 || count > most)
        {
            throw new InvalidInputException($"There are {count} {what}, and a problem must have from 1 to {most}.");
        }
    }

    internal static void CheckRoom(int facilities, int locations)
    {
        if (facilities > locations)
        {
            throw new InvalidInputException(
                $"There are {facilities} facilities but only {locations} locations. "
                + "Each facility needs a location of its own.");
        }
    }

    internal bool IsBetter(decimal cost, decimal than) => Maximize ? cost > than : cost < than;

    /// <summary>Refuses a layout that is not legal. The error calls it <paramref name="what"/>.</summary>
    internal void CheckLegal(IReadOnlyList<int> permutation, string what)
    {
        if (BrokenRules(permutation) is [string broken, ..])
        {
            throw new InvalidInputException($"{what} is not legal: {broken}.");
        }
    }

    private static void CheckSquare(ProblemMatrix matrix, string what)
    {
        ArgumentNullException.ThrowIfNull(matrix, what);
        if (matrix.Rows != matrix.Columns)
        {
            throw new InvalidInputException(
                $"The {what} have {matrix.Rows} rows and {matrix.Columns} columns, and must be square.");
        }
    }

    private void CheckThatALargeOneIsSparse()
    {
        if (!IsHuge)
        {
            return;
        }

        bool isAMatching = Distances.Cells is not DistanceFormula;
        if (isAMatching)
        {
            CheckSize(LocationCount, "locations without a formula for their distances", MaxGraphSize);
        }

        if (!IsSparse(Flows) || (isAMatching && !IsSparse(Distances)))
        {
            throw new InvalidInputException(
                $"Past {MaxSize} locations, fewer than a tenth of the pairs may have a flow, or an edge of a graph.");
        }

        bool IsSparse(ProblemMatrix matrix) =>
            matrix.Cells.Profile.NonZeros < SparseBelow * LocationCount * LocationCount;
    }

    private void CheckPlacementCosts()
    {
        if (PlacementCosts is { } costs && (costs.Rows, costs.Columns) != (FacilityCount, LocationCount))
        {
            throw new InvalidInputException(
                $"The placement costs have {costs.Rows} rows and {costs.Columns} columns. They need a row for each of "
                + $"the {FacilityCount} facilities, and a column for each of the {LocationCount} locations.");
        }
    }

    private int[] Checked(IReadOnlyList<int> permutation)
    {
        ArgumentNullException.ThrowIfNull(permutation);
        if (permutation.Count != FacilityCount)
        {
            throw new InvalidInputException(
                $"The permutation has {permutation.Count} entries, and the problem needs {FacilityCount}.");
        }

        int[] places = [.. permutation];
        var used = new bool[LocationCount];
        for (int i = 0; i < places.Length; i++)
        {
            if (places[i] < 0 || places[i] >= LocationCount || used[places[i]])
            {
                throw new InvalidInputException(
                    $"Entry {i} of the permutation is {places[i]}. "
                    + $"Entries must differ, and lie from 0 to {LocationCount - 1}.");
            }

            used[places[i]] = true;
        }

        return places;
    }
}
