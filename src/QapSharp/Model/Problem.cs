using QapSharp.Model;

namespace QapSharp;

/// <summary>
/// A Quadratic Assignment Problem. A permutation p puts facility i at location p[i], both counted from 0, and costs
/// Σ flow[i, j] · distance[p[i], p[j]] plus any placement costs. It is immutable, and safe to share between threads.
/// </summary>
public sealed class Problem
{
    /// <summary>The greatest number of facilities or locations.</summary>
    public const int MaxSize = 5000;

    /// <summary>A problem with whole values. There may be more locations than facilities.</summary>
    /// <exception cref="InvalidInputException">A matrix is not square, or a size or value is past its limit.</exception>
    public Problem(int[,] flows, int[,] distances)
        : this(Square(flows, nameof(flows), (i, j) => flows[i, j]), Square(distances, nameof(distances), (i, j) => distances[i, j]))
    {
    }

    /// <summary>A problem with decimal or very large values. There may be more locations than facilities.</summary>
    /// <exception cref="InvalidInputException">A matrix is not square, or a size or value is past its limit.</exception>
    public Problem(decimal[,] flows, decimal[,] distances)
        : this(Square(flows, nameof(flows), (i, j) => flows[i, j]), Square(distances, nameof(distances), (i, j) => distances[i, j]))
    {
    }

    internal Problem(Matrix flows, Matrix distances, Matrix? placementCosts = null, PlacementRule[]? rules = null, bool maximize = false, Names? names = null)
    {
        CheckRoom(flows.Rows, distances.Rows);
        Flows = flows;
        Distances = distances;
        PlacementCosts = placementCosts;
        GivenRules = rules ?? [];
        Rules = new RuleBook(flows.Rows, distances.Rows, names).Compile(GivenRules);
        Maximize = maximize;
        Names = names;
        Costing = new Costing(flows, distances, placementCosts);
    }

    /// <summary>The order of the first matrix, and the length of a permutation.</summary>
    public int FacilityCount => Flows.Rows;

    /// <summary>The order of the second matrix.</summary>
    public int LocationCount => Distances.Rows;

    /// <summary>Whether the highest total is sought.</summary>
    public bool Maximize { get; }

    /// <summary>The facilities' names by index, or null if the problem has no names.</summary>
    public IReadOnlyList<string>? FacilityNames => Names?.Facilities;

    /// <summary>The locations' names by index, or null if the problem has no names.</summary>
    public IReadOnlyList<string>? LocationNames => Names?.Locations;

    internal Matrix Flows { get; }

    internal Matrix Distances { get; }

    internal Matrix? PlacementCosts { get; }

    /// <summary>Facility × location, with a row for each spare location too, so that a layout is a full permutation.</summary>
    internal Rules? Rules { get; }

    internal PlacementRule[] GivenRules { get; }

    internal Names? Names { get; }

    internal Costing Costing { get; }

    /// <summary>The exact cost of putting each facility i at location <c>permutation[i]</c>. Rules are not checked.</summary>
    /// <exception cref="InvalidInputException">The length is wrong, or a location is out of range or used twice.</exception>
    public decimal Cost(IReadOnlyList<int> permutation) => Costing.Of(Checked(permutation));

    /// <summary>The mean cost of a random legal layout, as a yardstick. With rules it is estimated from a sample.</summary>
    public double MeanCost() => RandomLayouts.MeanCost(this);

    internal static void CheckSize(long count, string what)
    {
        if (count is < 1 or > MaxSize)
        {
            throw new InvalidInputException($"There are {count} {what}, and a problem must have from 1 to {MaxSize}.");
        }
    }

    internal static void CheckRoom(int facilities, int locations)
    {
        if (facilities > locations)
        {
            throw new InvalidInputException($"There are {facilities} facilities but only {locations} locations. Each facility needs a location of its own.");
        }
    }

    internal bool IsBetter(decimal cost, decimal than) => Maximize ? cost > than : cost < than;

    /// <summary>Says which rule a layout breaks first, or gives null.</summary>
    internal string? BrokenRule(IReadOnlyList<int> permutation) => Rules is null
        ? null
        : new RuleBook(FacilityCount, LocationCount, Names).Breaches(Rules, Checked(permutation)).FirstOrDefault();

    internal int[] Checked(IReadOnlyList<int> permutation)
    {
        ArgumentNullException.ThrowIfNull(permutation);
        if (permutation.Count != FacilityCount)
        {
            throw new InvalidInputException($"The permutation has {permutation.Count} entries, and the problem needs {FacilityCount}.");
        }

        var places = new int[FacilityCount];
        var used = new bool[LocationCount];
        for (int i = 0; i < places.Length; i++)
        {
            int place = places[i] = permutation[i];
            if ((uint)place >= LocationCount || used[place])
            {
                throw new InvalidInputException($"Entry {i} of the permutation is {place}. Entries must differ, and lie from 0 to {LocationCount - 1}.");
            }

            used[place] = true;
        }

        return places;
    }

    private static DenseMatrix Square(Array values, string what, Func<int, int, decimal> value)
    {
        ArgumentNullException.ThrowIfNull(values, what);
        int n = values.GetLength(0);
        CheckSize(n, $"rows of {what}");
        return values.GetLength(1) == n
            ? DenseMatrix.From(n, n, value)
            : throw new InvalidInputException($"The {what} have {n} rows and {values.GetLength(1)} columns, and must be square.");
    }
}
