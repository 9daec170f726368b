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
    private readonly List<Rule> rules = [];

    /// <summary>How coordinates give distances. They count only if no distance is set.</summary>
    public Metric Metric { get; init; }

    /// <summary>Whether to seek the highest total.</summary>
    public bool Maximize { get; init; }

    internal NameIndex Facilities { get; } = new("facility", Problem.MaxSize);

    internal Geography Geography { get; } = new();

    /// <summary>Adds a facility, which need have no flow.</summary>
    public ProblemBuilder AddFacility(string name)
    {
        Facilities.Add(name);
        return this;
    }

    /// <summary>Adds a location whose distances will be set one by one.</summary>
    public ProblemBuilder AddLocation(string name, string? zone = null)
    {
        Geography.Add(name, null, zone);
        return this;
    }

    /// <summary>Adds a location at given coordinates.</summary>
    public ProblemBuilder AddLocation(string name, decimal x, decimal y, decimal z = 0, string? zone = null)
    {
        Geography.Add(name, (x, y, z), zone);
        return this;
    }

    /// <summary>Sets a distance. It holds both ways unless the other way is set too.</summary>
    public ProblemBuilder SetDistance(string from, string to, decimal distance)
    {
        Geography.SetDistance(Geography.Locations.Require(from), Geography.Locations.Require(to), distance);
        return this;
    }

    /// <summary>Adds to the flow in one direction. Names that differ in case are different facilities.</summary>
    public ProblemBuilder AddFlow(string from, string to, decimal weight)
    {
        flows.Add(Facilities.Add(from), Facilities.Add(to), weight);
        return this;
    }

    /// <summary>Adds to what it costs to put a facility at a location.</summary>
    public ProblemBuilder AddCost(string facility, string location, decimal cost)
    {
        costs.Add(Facilities.MatchOrAdd(facility), Geography.Locations.Require(location), cost);
        return this;
    }

    /// <summary>Fixes a facility at a location, or within a zone.</summary>
    public ProblemBuilder Pin(string facility, string locationOrZone) => AddRule(Facilities.Require(facility), RuleKind.Pin, locationOrZone);

    /// <summary>Allows a place. A facility that is allowed any places may stand at those only.</summary>
    public ProblemBuilder Allow(string facility, string locationOrZone) => AddRule(Facilities.Require(facility), RuleKind.Allow, locationOrZone);

    /// <summary>Keeps a facility out of a location or a zone.</summary>
    public ProblemBuilder Forbid(string facility, string locationOrZone) => AddRule(Facilities.Require(facility), RuleKind.Forbid, locationOrZone);

    /// <summary>Checks now what <see cref="Build()"/> would: that each facility can have a location within the rules.</summary>
    /// <exception cref="InvalidInputException">Locations are too few, or the rules cannot all hold.</exception>
    public ProblemBuilder CheckRules()
    {
        CompileRules();
        return this;
    }

    /// <summary>Makes the problem. Facilities and locations are numbered in the order in which they first came.</summary>
    /// <exception cref="InvalidInputException">Locations are too few, a distance is missing, or the rules cannot all hold.</exception>
    public Problem Build() => Build(CompileRules());

    internal Rules? CompileRules()
    {
        Problem.CheckSize(Facilities.Count, "facilities");
        Problem.CheckRoom(Facilities.Count, Geography.Locations.Count);
        return RuleBook.Compile(rules, Facilities.Names, Geography.Locations.Names);
    }

    internal Problem Build(Rules? compiled) => new(
        flows.ToMatrix(Facilities.Count, Facilities.Count),
        Geography.ToMatrix(Metric),
        costs.IsEmpty ? null : costs.ToMatrix(Facilities.Count, Geography.Locations.Count),
        compiled,
        Maximize,
        new Names([.. Facilities.Names], [.. Geography.Locations.Names], Geography.Coordinates));

    internal ProblemBuilder AddRule(int facility, RuleKind kind, string locationOrZone)
    {
        rules.Add(new Rule(facility, kind, Geography.PlacesNamed(locationOrZone), locationOrZone));
        return this;
    }
}
