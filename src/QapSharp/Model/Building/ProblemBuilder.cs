using QapSharp.Common;
using QapSharp.Model;

namespace QapSharp;

/// <summary>
/// Builds a problem by names. Flows and costs bring their facilities into being; locations must be added, and whatever
/// a rule names must exist, before they are referred to. Each method throws <see cref="InvalidInputException"/> for a
/// bad name.
/// </summary>
public sealed class ProblemBuilder
{
    private readonly EntryList flows = new(), costs = new();
    private readonly List<PlacementRule> rules = [];
    private readonly List<(string From, string To, decimal Weight)> wideFlows = [];
    private readonly List<PairRule> pairRules = [], wishedPairs = [];
    private readonly List<(int Facility, PairRuleKind Kind, string Other)> wishes = [];
    private readonly List<Detail> details = [];
    private readonly Dictionary<int, decimal> sizes = [], capacities = [], minimums = [];
    private readonly GroupBook groups = new();
    private readonly NameIndex facilities = new("facility", Problem.MaxFormulaSize);
    private readonly Geography geography = new();
    private ProblemMatrix? allDistances;

    /// <summary>How coordinates give distances. They count only if no distance is set.</summary>
    public Metric Metric { get; init; }

    /// <summary>Whether to seek the highest total.</summary>
    public bool Maximize { get; init; }

    /// <summary>
    /// Whether a location may hold several facilities. With neither coordinates nor distances, the total is then the
    /// flow between locations or, when maximising, the flow within them.
    /// </summary>
    public bool Shares { get; init; }

    /// <summary>The flow that is added once for each pair in a group.</summary>
    public decimal GroupFlow { get; init; } = 1;

    /// <summary>What one floor up or down costs: in a lift, or added to the metric.</summary>
    public decimal FloorCost { get; init; }

    private NameIndex Locations => geography.Locations;

    /// <summary>Adds a facility, which need have no flow.</summary>
    public ProblemBuilder AddFacility(string name)
    {
        facilities.Add(name);
        return this;
    }

    /// <summary>Adds a location whose distances will be set one by one.</summary>
    public ProblemBuilder AddLocation(string name, string? zone = null)
    {
        geography.Add(name, null, zone);
        return this;
    }

    /// <summary>Adds a location at given coordinates.</summary>
    public ProblemBuilder AddLocation(string name, decimal x, decimal y, decimal z = 0, string? zone = null)
    {
        geography.Add(name, (x, y, z), zone);
        return this;
    }

    /// <summary>
    /// Adds the next floor up, drawn in rows of cells. A name is a location, # a wall, ^ a lift, and a blank open
    /// floor. A distance is the shortest walk in steps up, down, left and right. The title is also the zone of its
    /// locations.
    /// </summary>
    public ProblemBuilder AddFloorPlan(string title, string?[,] cells)
    {
        ArgumentNullException.ThrowIfNull(cells);
        geography.AddPlan(title, cells);
        return this;
    }

    /// <summary>
    /// Makes a name in the plans that follow a landmark: open floor, where nobody is placed. A flow may name it. If it
    /// is drawn several times, the nearest counts.
    /// </summary>
    public ProblemBuilder AddLandmark(string name)
    {
        geography.Landmarks.Add(name);
        return this;
    }

    /// <summary>Puts a location on a floor. By default that is 0.</summary>
    public ProblemBuilder SetFloor(string location, int floor)
    {
        geography.SetFloor(Locations.Require(location), floor);
        return this;
    }

    /// <summary>Sets the most size that a location holds. If one has a capacity, all need one.</summary>
    public ProblemBuilder SetCapacity(string location, decimal capacity)
    {
        capacities[Locations.Require(location)] = Room.CheckAmount(capacity, "capacity");
        return this;
    }

    /// <summary>Sets the least size that a shared location holds, unless it is empty.</summary>
    public ProblemBuilder SetMinimum(string location, decimal minimum)
    {
        minimums[Locations.Require(location)] = Room.CheckAmount(minimum, "minimum");
        return this;
    }

    /// <summary>Sets a facility's size. By default that is 1.</summary>
    public ProblemBuilder SetSize(string facility, decimal size)
    {
        sizes[facilities.Require(facility)] = Room.CheckAmount(size, "size");
        return this;
    }

    /// <summary>Puts a facility in a group, whose members have the <see cref="GroupFlow"/> between them.</summary>
    public ProblemBuilder SetGroup(string facility, string group)
    {
        if (!groups.Has(Grouping.PlainTitle))
        {
            AddGrouping(Grouping.PlainTitle, GroupFlow);
        }

        groups.Join(Grouping.PlainTitle, facilities.Require(facility), group, leavesTheOthers: true);
        return this;
    }

    /// <summary>
    /// Adds a way of dividing the facilities, such as by household. Each pair in one of its groups gains the flow, so a
    /// negative one mixes. With <paramref name="together"/>, each group must have one shared location, or one zone.
    /// </summary>
    public ProblemBuilder AddGrouping(string title, decimal flow = 0, bool together = false)
    {
        groups.Open(title, flow, together);
        return this;
    }

    /// <summary>Puts a facility in a group of a grouping, beside any others that it is in.</summary>
    public ProblemBuilder AddToGroup(string facility, string grouping, string group)
    {
        groups.Join(grouping, facilities.Require(facility), group, leavesTheOthers: false);
        return this;
    }

    /// <summary>Adds a column of text about the facilities, which a table of the answer repeats.</summary>
    public ProblemBuilder AddDetail(Detail detail)
    {
        ArgumentNullException.ThrowIfNull(detail);
        details.Add(detail with { Texts = detail.Texts.ToDictionary() });
        return this;
    }

    /// <summary>Sets a distance. It holds both ways unless the other way is set too.</summary>
    public ProblemBuilder SetDistance(string from, string to, decimal distance)
    {
        geography.SetDistance(Locations.Require(from), Locations.Require(to), distance);
        return this;
    }

    /// <summary>
    /// Takes every distance from a matrix or a formula, in place of coordinates and single distances. Its rows are the
    /// locations in the order in which they are added.
    /// </summary>
    public ProblemBuilder UseDistances(ProblemMatrix distances)
    {
        ArgumentNullException.ThrowIfNull(distances);
        allDistances = distances;
        return this;
    }

    /// <summary>Adds to the flow in one direction. Names that differ in case are different facilities.</summary>
    public ProblemBuilder AddFlow(string from, string to, decimal weight)
    {
        flows.Add(facilities.Add(from), facilities.Add(to), weight);
        return this;
    }

    /// <summary>
    /// Adds to the flow between facilities that are known, by their numbers from 0. For millions of flows, it is
    /// several times as quick as by name.
    /// </summary>
    public ProblemBuilder AddFlow(int from, int to, decimal weight)
    {
        if (Math.Min(from, to) < 0 || Math.Max(from, to) >= facilities.Count)
        {
            throw new InvalidInputException(
                $"A flow runs from facility {from} to {to}, and there are {facilities.Count}, numbered from 0.");
        }

        flows.Add(from, to, weight);
        return this;
    }

    /// <summary>
    /// Adds a flow whose ends may be groups or landmarks, as well as facilities. It counts once for each pair of their
    /// members. The names are looked up by <see cref="Build"/>.
    /// </summary>
    public ProblemBuilder AddWideFlow(string from, string to, decimal weight)
    {
        wideFlows.Add((from, to, weight));
        return this;
    }

    /// <summary>Adds to what it costs to put a facility at a location.</summary>
    public ProblemBuilder AddCost(string facility, string location, decimal cost)
    {
        costs.Add(facilities.MatchOrAdd(facility), Locations.Require(location), cost);
        return this;
    }

    /// <summary>Fixes a facility at a location, or within a zone.</summary>
    public ProblemBuilder Pin(string facility, string locationOrZone) =>
        AddRule(facility, RuleKind.Pin, locationOrZone);

    /// <summary>Allows a place. A facility that is allowed any places may stand at those only.</summary>
    public ProblemBuilder Allow(string facility, string locationOrZone) =>
        AddRule(facility, RuleKind.Allow, locationOrZone);

    /// <summary>Keeps a facility out of a location or a zone.</summary>
    public ProblemBuilder Forbid(string facility, string locationOrZone) =>
        AddRule(facility, RuleKind.Forbid, locationOrZone);

    /// <summary>Adds a rule on two facilities.</summary>
    public ProblemBuilder AddRule(string facility, PairRuleKind kind, string other, decimal distance = 0)
    {
        pairRules.Add(new PairRule(facilities.Require(facility), kind, facilities.Require(other), distance));
        return this;
    }

    /// <summary>
    /// Keeps two in one shared location or else one zone. With neither, it makes them neighbours. The other may be a
    /// group, with its members so far.
    /// </summary>
    public ProblemBuilder KeepTogether(string facility, string other) => Wish(facility, PairRuleKind.Together, other);

    /// <summary>Keeps two from being together in the sense of <see cref="KeepTogether"/>.</summary>
    public ProblemBuilder KeepApart(string facility, string other) => Wish(facility, PairRuleKind.Apart, other);

    /// <summary>
    /// Checks, ahead of <see cref="Build"/>, that each facility can have a location within the rules.
    /// </summary>
    /// <exception cref="InvalidInputException">Locations are too few, or the rules cannot all hold.</exception>
    public ProblemBuilder CheckRules()
    {
        CheckCounts();
        new RuleBook(facilities.Count, Locations.Count, CopyNames(), Shares).Compile(rules);
        return this;
    }

    /// <summary>
    /// Makes the problem. Facilities and locations are numbered in the order in which they first came.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// Locations are too few, a distance is missing, or the rules cannot all hold.
    /// </exception>
    public Problem Build()
    {
        CheckCounts();
        Statement statement = ToStatement();
        Matrix distances = allDistances?.Cells ?? Distances();
        geography.SettleLandmarks(FloorCost);
        var wide = new WideFlows(statement, facilities, geography.Landmarks);
        string?[]? zones = geography.Zones();
        var options = new ProblemOptions
        {
            PlacementCosts = wide.Costs(Locations.Count),
            Rules = rules,
            PairRules = Togetherness.Rules(statement, Togetherness.HasDistricts(Shares, zones), distances),
            Zones = zones,
            Sizes = sizes.Count == 0
                ? null
                : [.. Enumerable.Range(0, facilities.Count).Select(i => sizes.GetValueOrDefault(i, 1))],
            Capacities = capacities.Count == 0 ? null : [.. Enumerable.Range(0, Locations.Count).Select(CapacityOf)],
            Minimums = minimums.Values.All(least => least == 0)
                ? null
                : [.. Enumerable.Range(0, Locations.Count).Select(k => minimums.GetValueOrDefault(k))],
            Shares = Shares,
            Maximize = Maximize,
        };
        Names names = CopyNames() with { Statement = statement, Groups = groups.FirstGroups(facilities.Count) };
        return new Problem(wide.Flows(), new ProblemMatrix(distances), options, names);
    }

    private Statement ToStatement() => new(
        new ProblemMatrix(flows.ToMatrix(facilities.Count, facilities.Count)),
        costs.IsEmpty ? null : new ProblemMatrix(costs.ToMatrix(facilities.Count, Locations.Count)),
        [.. pairRules])
    {
        WideFlows = [.. wideFlows],
        Wishes = [.. wishes.Distinct()],
        WishedPairs =
        [
            .. wishedPairs.DistinctBy(wish =>
                (wish.Kind, Math.Min(wish.Facility, wish.Other), Math.Max(wish.Facility, wish.Other))),
        ],
        Groupings = groups.ToGroupings(),
        Details = [.. details],
        HasDistances = allDistances is not null || geography.HasDistances,
    };

    private ProblemBuilder Wish(string facility, PairRuleKind kind, string other)
    {
        int wisher = facilities.Require(facility);
        int[] members = facilities.Find(other) < 0 ? groups.MembersOf(other) : [];
        IEnumerable<int> others = members is [] ? [facilities.Require(other)] : members.Except([wisher]);
        wishedPairs.AddRange(others.Select(one => new PairRule(wisher, kind, one)));
        wishes.Add((wisher, kind, other));
        return this;
    }

    private ProblemBuilder AddRule(string facility, RuleKind kind, string locationOrZone)
    {
        int bound = facilities.Require(facility);
        rules.Add(new PlacementRule(bound, kind, geography.PlacesNamed(locationOrZone), locationOrZone));
        return this;
    }

    private decimal CapacityOf(int location) => capacities.TryGetValue(location, out decimal capacity)
        ? capacity
        : throw new InvalidInputException(
            $"{Locations.Names[location]} has no capacity, and other locations have. Give it one.");

    private Matrix Distances()
    {
        if (FloorCost < 0)
        {
            throw new InvalidInputException("The cost of a floor must be 0 or more.");
        }

        if (!Shares || geography.HasDistances)
        {
            return geography.ToMatrix(Metric, FloorCost);
        }

        Problem.CheckSize(Locations.Count, "shared locations without distances");
        return DenseMatrix.From(Locations.Count, Locations.Count, (i, j) => i == j == Maximize ? 1 : 0);
    }

    private void CheckCounts()
    {
        Problem.CheckSize(facilities.Count, "facilities", Problem.MaxFormulaSize);
        Problem.CheckRoom(facilities.Count, Locations.Count, Shares);
        if (allDistances is not null && allDistances.Rows != Locations.Count)
        {
            throw new InvalidInputException(
                $"The distances have {allDistances.Rows} rows, and there are {Locations.Count} locations.");
        }
    }

    private Names CopyNames() => new([.. facilities.Names], [.. Locations.Names], geography.Coordinates)
    {
        Floors = geography.Floors(),
        Geometry = allDistances is null ? geography.Geometry(Metric, FloorCost) : null,
    };
}
