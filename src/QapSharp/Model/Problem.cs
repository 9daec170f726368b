using System.Numerics;
using QapSharp.Model;

namespace QapSharp;

/// <summary>
/// A Quadratic Assignment Problem. A permutation p puts facility i at location p[i], both counted from 0, and costs
/// Σ flow[i, j] · distance[p[i], p[j]] plus any further terms and placement costs. It is immutable, and safe to share
/// between threads.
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

    /// <summary>
    /// The greatest number of facilities with shared locations, rules on pairs or a limit on moves, unless the flows
    /// are sparse.
    /// </summary>
    public const int MaxPlanningSize = 2000;

    private const int MostTerms = 200;

    /// <summary>A matrix is sparse if less than this share of it is not 0.</summary>
    internal const double SparseBelow = 0.1;

    private readonly Names? names;
    private readonly ProblemOptions options;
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
    /// A problem from matrices of any kind. There may be more locations than facilities.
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
        this.names = names ??= Names.From(options, FacilityCount, LocationCount);
        this.options = options with
        {
            FurtherTerms = [.. options.FurtherTerms],
            Rules = [.. options.Rules],
            PairRules = [.. options.PairRules.Select(rule => rule.RoundedLike(distances))],
            Zones = options.Zones?.ToArray(),
            Sizes = options.Sizes?.ToArray(),
            Capacities = options.Capacities?.ToArray(),
            Minimums = options.Minimums?.ToArray(),
        };

        CheckRoom(FacilityCount, LocationCount, Shares);
        CheckConstraints();
        CheckPlacementCosts();
        CheckFurtherTerms();
        CheckThatALargeOneIsSparse();
        Room = new Room(this.options, FacilityCount, LocationCount, names);
        ruleBook = new RuleBook(FacilityCount, LocationCount, names, Shares);
        Allowed = ruleBook.Compile(Rules, Room);
        Pairs = IsConstrained ? new PairBook(this, names) : null;
        Costing = NewCosting(constant: 0);
    }

    /// <summary>The rules were checked for the source, and those on pairs still speak of its distances.</summary>
    private Problem(Problem source, Matrix flows, Matrix distances, ProblemOptions options, BigInteger constant)
    {
        (Flows, Distances, this.options) = (new ProblemMatrix(flows), new ProblemMatrix(distances), options);
        (names, Room, ruleBook, Allowed) = (source.names, source.Room, source.ruleBook, source.Allowed);
        Pairs = source.Pairs;
        Costing = NewCosting(constant);
    }

    /// <summary>The order of the first matrix, and the length of a permutation.</summary>
    public int FacilityCount => Flows.Rows;

    /// <summary>The order of the second matrix.</summary>
    public int LocationCount => Distances.Rows;

    /// <summary>Facility × facility.</summary>
    public ProblemMatrix Flows { get; }

    /// <summary>Location × location.</summary>
    public ProblemMatrix Distances { get; }

    /// <summary>The terms that add to that of <see cref="Flows"/> and <see cref="Distances"/>.</summary>
    public IReadOnlyList<CostTerm> FurtherTerms => options.FurtherTerms;

    /// <summary>Facility × location, or null if there are none.</summary>
    public ProblemMatrix? PlacementCosts => options.PlacementCosts;

    /// <summary>The rules, in the order in which they were given.</summary>
    public IReadOnlyList<PlacementRule> Rules => options.Rules;

    /// <summary>The rules on pairs of facilities.</summary>
    public IReadOnlyList<PairRule> PairRules => options.PairRules;

    /// <summary>Each facility's size, or null if all are 1.</summary>
    public IReadOnlyList<decimal>? Sizes => options.Sizes;

    /// <summary>The most size that each location holds, or null if there is no limit.</summary>
    public IReadOnlyList<decimal>? Capacities => options.Capacities;

    /// <summary>The least size that each shared location holds unless it is empty, or null if that is 0.</summary>
    public IReadOnlyList<decimal>? Minimums => options.Minimums;

    /// <summary>Whether a location may hold several facilities. A "permutation" may then repeat a location.</summary>
    public bool Shares => options.Shares;

    /// <summary>Null if any number of facilities may move.</summary>
    public MoveLimit? MoveLimit => options.MoveLimit;

    /// <summary>Whether the highest total is sought.</summary>
    public bool Maximize => options.Maximize;

    /// <summary>The facilities' names by index, or null if the problem has no names.</summary>
    public IReadOnlyList<string>? FacilityNames => names?.Facilities;

    /// <summary>The locations' names by index, or null if the problem has no names.</summary>
    public IReadOnlyList<string>? LocationNames => names?.Locations;

    /// <summary>Each location's zone, or null for one that has none. It is null itself if there are no zones.</summary>
    public IReadOnlyList<string?>? LocationZones => options.Zones;

    /// <summary>
    /// Each facility's group in the first grouping, or null for one that has none. It is null itself without groups.
    /// </summary>
    public IReadOnlyList<string?>? FacilityGroups => names?.Groups;

    /// <summary>What a builder was told, before it made flows, costs and rules of that.</summary>
    public Statement Statement => names?.Statement ?? new Statement(Flows, PlacementCosts, PairRules);

    /// <summary>The floors from the lowest up, if the locations were given by floor.</summary>
    public IReadOnlyList<Floor> Floors => names?.Floors ?? [];

    /// <summary>Null unless a builder worked the distances out from coordinates or plans.</summary>
    public Geometry? Geometry => names?.Geometry;

    /// <summary>Where each location lies, or null if that was not given.</summary>
    public IReadOnlyList<(decimal X, decimal Y, decimal Z)>? Coordinates =>
        names?.Coordinates ?? (Distances.Cells as CoordinateDistances)?.Points;

    /// <summary>Null if there are no rules.</summary>
    internal Rules? Allowed { get; }

    internal Costing Costing { get; }

    internal Room Room { get; }

    /// <summary>It is there if the problem <see cref="IsConstrained"/>.</summary>
    internal PairBook? Pairs { get; }

    /// <summary>Whether it has rules that no swap of a permutation can be relied on to keep.</summary>
    internal bool IsConstrained => Shares || PairRules.Count > 0 || MoveLimit is not null;

    internal bool IsASum => FurtherTerms.Count > 0;

    /// <summary>Whether it is past the size at which anything may take n² time or memory.</summary>
    internal bool IsHuge => LocationCount > MaxSize;

    /// <summary>The exact cost of putting each facility i at location <c>permutation[i]</c>. Rules are not checked.</summary>
    /// <exception cref="InvalidInputException">The length is wrong, or a location is out of range or used twice.</exception>
    public decimal Cost(IReadOnlyList<int> permutation) => Costing.Of(Checked(permutation));

    /// <summary>
    /// Says which rules and capacities a layout breaks, and where. A legal layout gives an empty list.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The length is wrong, or a location is out of range or used twice.
    /// </exception>
    public IReadOnlyList<string> BrokenRules(IReadOnlyList<int> permutation)
    {
        int[] places = Checked(permutation);
        List<string> broken = [.. Room.Breaches(places)];
        broken.AddRange(Allowed is null ? [] : ruleBook.Breaches(Allowed, places, except: IsTooLarge));
        broken.AddRange(Pairs?.Breaches(PairRules, places) ?? []);
        if (MoveLimit?.MoversIn(places) is { } movers && movers > MoveLimit.Most)
        {
            broken.Add($"{movers} facilities move, and at most {MoveLimit.Most} may");
        }

        return broken;

        bool IsTooLarge(int facility) => !Room.Holds(places[facility], Room.SizeOf(facility));
    }

    /// <summary>The same problem with another limit on moves, or with none.</summary>
    /// <exception cref="InvalidInputException">
    /// The limit's layout is not one of this problem, or a size is past its limit.
    /// </exception>
    public Problem With(MoveLimit? limit) => new(Flows, Distances, options with { MoveLimit = limit }, names);

    /// <summary>Whether one of the <see cref="PairRules"/> holds, with its two facilities at these locations.</summary>
    public bool Holds(PairRule rule, int location, int otherLocation)
    {
        ArgumentNullException.ThrowIfNull(rule);
        return Pairs?.Holds(rule, location, otherLocation) ?? throw new InvalidInputException("There are no rules.");
    }

    /// <summary>
    /// The greatest distance between neighbours, which is a little more than is usual to the nearest.
    /// </summary>
    public decimal NeighbourDistance() => Neighbours.Reach(Distances.Cells);

    /// <summary>The same problem with other <see cref="Rules"/>.</summary>
    /// <exception cref="InvalidInputException">They cannot all hold.</exception>
    public Problem WithRules(IEnumerable<PlacementRule> rules) =>
        new(Flows, Distances, options with { Rules = [.. rules] }, names);

    /// <summary>The same problem with other <see cref="FurtherTerms"/>.</summary>
    /// <exception cref="InvalidInputException">A size does not match, or the problem cannot take several
    /// terms.</exception>
    public Problem WithFurtherTerms(IEnumerable<CostTerm> terms) =>
        new(Flows, Distances, options with { FurtherTerms = [.. terms] }, names);

    /// <summary>
    /// The mean cost of a random legal layout, as a yardstick. With rules it is estimated from a sample, which
    /// keeps the rules on places and, where it can, the capacities.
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

    /// <summary>
    /// The same problem with only some of its rules on pairs, and perhaps without its limit on moves.
    /// </summary>
    internal Problem WithOnly(IReadOnlyList<PairRule> rules, MoveLimit? limit) => new(
        this, Flows.Cells, Distances.Cells, options with { PairRules = rules, MoveLimit = limit }, Costing.Constant);

    /// <exception cref="InvalidInputException">Without sharing, the rules cannot all hold.</exception>
    internal Problem Unshared(IReadOnlyList<PairRule> rules, MoveLimit? limit) =>
        new(Flows, Distances, options with { Shares = false, PairRules = rules, MoveLimit = limit }, names);

    /// <summary>
    /// The same legal layouts, at other costs. The constant is in the units of the cost's last digit.
    /// </summary>
    internal Problem WithValues(Matrix flows, Matrix distances, Matrix? placementCosts, BigInteger constant = default)
    {
        ProblemMatrix? costs = placementCosts is null ? null : new ProblemMatrix(placementCosts);
        return new Problem(this, flows, distances, options with { PlacementCosts = costs }, constant);
    }

    /// <summary>
    /// The same with the facilities in another order. Errors still call them as they are called here.
    /// </summary>
    internal Problem Renumbered(
        ProblemMatrix flows, Func<ProblemOptions, ProblemOptions> renumber, int[] original) => new(
        flows,
        Distances,
        renumber(options),
        new Names(
            Array.ConvertAll(original, facility => Names.OfFacility(names, facility)),
            [.. Enumerable.Range(0, LocationCount).Select(location => Names.OfLocation(names, location))],
            Coordinates: null));

    /// <summary>The same costs, as a sum in another order.</summary>
    internal Problem LedBy(CostTerm lead, IReadOnlyList<CostTerm> others) =>
        new(this, lead.Flows.Cells, lead.Distances.Cells, options with { FurtherTerms = others }, Costing.Constant);

    internal static void CheckRoom(int facilities, int locations, bool shares)
    {
        if (facilities > locations && !shares)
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

    private void CheckConstraints()
    {
        if (IsConstrained && FacilityCount > MaxPlanningSize && !IsSparse(Flows))
        {
            throw new InvalidInputException(
                $"With shared locations, rules on pairs or a limit on moves, and more than {MaxPlanningSize} "
                + "facilities, fewer than a tenth of the pairs may have a flow.");
        }

        if (LocationZones is { } zones && zones.Count != LocationCount)
        {
            throw new InvalidInputException($"There are {zones.Count} zones given, for {LocationCount} locations.");
        }

        if (MoveLimit is { } limit)
        {
            Checked(limit.WithNewcomersPlaced(LocationCount));
        }

        if (MoveLimit?.Most < 0)
        {
            throw new InvalidInputException("The limit on moves must be 0 or more.");
        }
    }

    private Costing NewCosting(BigInteger constant)
    {
        Costing[] further = [.. FurtherTerms.Select(term => term.ToCosting())];
        return new(Flows.Cells, Distances.Cells, PlacementCosts?.Cells, Shares, further: further)
        {
            Constant = constant,
        };
    }

    private void CheckFurtherTerms()
    {
        string? obstacle = !IsASum ? null
            : IsConstrained ? "shared locations, rules on pairs or a limit on moves"
            : IsHuge ? $"more than {MaxSize} locations"
            : FurtherTerms.Count >= MostTerms ? $"{FurtherTerms.Count + 1} of them, since the limit is {MostTerms}"
            : null;
        if (obstacle is not null)
        {
            throw new InvalidInputException($"A cost that is the sum of several terms cannot have {obstacle}.");
        }

        foreach ((int index, CostTerm term) in FurtherTerms.Index())
        {
            term.Check(FacilityCount, LocationCount, number: index + 2);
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
    }

    private bool IsSparse(ProblemMatrix matrix) =>
        matrix.Cells.Profile.NonZeros < SparseBelow * Math.Pow(Math.Max(FacilityCount, LocationCount), 2);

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
            if (places[i] < 0 || places[i] >= LocationCount || (used[places[i]] && !Shares))
            {
                throw new InvalidInputException(
                    $"Entry {i} of the permutation is {places[i]}. "
                    + $"Entries must {(Shares ? "" : "differ, and ")}lie from 0 to {LocationCount - 1}.");
            }

            used[places[i]] = true;
        }

        return places;
    }
}
