using QapSharp.Common;
using QapSharp.Model;

namespace QapSharp;

/// <summary>
/// Builds a problem by names. Flows and costs bring their facilities into being; locations must be added, and whatever
/// a rule names must exist, before they are referred to. Each method throws <see cref="InvalidInputException"/> for a bad name.
/// </summary>
public sealed class ProblemBuilder
{
    private readonly EntryList flows = new(), costs = new();
    private readonly List<PlacementRule> rules = [];
    private readonly NameIndex facilities = new("facility", Problem.MaxFormulaSize);
    private readonly Geography geography = new();
    private ProblemMatrix? allDistances;

    /// <summary>How coordinates give distances. They count only if no distance is set.</summary>
    public Metric Metric { get; init; }

    /// <summary>Whether to seek the highest total.</summary>
    public bool Maximize { get; init; }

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

    /// <summary>
    /// Checks, ahead of <see cref="Build"/>, that each facility can have a location within the rules.
    /// </summary>
    /// <exception cref="InvalidInputException">Locations are too few, or the rules cannot all hold.</exception>
    public ProblemBuilder CheckRules()
    {
        CheckCounts();
        new RuleBook(facilities.Count, Locations.Count, CopyNames()).Compile(rules);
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
        Matrix between = flows.ToMatrix(facilities.Count, facilities.Count);
        Matrix distances = allDistances?.Cells ?? geography.ToMatrix(Metric);
        var options = new ProblemOptions
        {
            PlacementCosts = costs.IsEmpty ? null : new(costs.ToMatrix(facilities.Count, Locations.Count)),
            Rules = rules,
            Maximize = Maximize,
        };
        return new Problem(new ProblemMatrix(between), new ProblemMatrix(distances), options, CopyNames());
    }

    private ProblemBuilder AddRule(string facility, RuleKind kind, string locationOrZone)
    {
        int bound = facilities.Require(facility);
        rules.Add(new PlacementRule(bound, kind, geography.PlacesNamed(locationOrZone), locationOrZone));
        return this;
    }

    private void CheckCounts()
    {
        Problem.CheckSize(facilities.Count, "facilities", Problem.MaxFormulaSize);
        Problem.CheckRoom(facilities.Count, Locations.Count);
        if (allDistances is not null && allDistances.Rows != Locations.Count)
        {
            throw new InvalidInputException(
                $"The distances have {allDistances.Rows} rows, and there are {Locations.Count} locations.");
        }
    }

    private Names CopyNames() =>
        new([.. facilities.Names], [.. Locations.Names], geography.Coordinates, geography.Zones());
}
