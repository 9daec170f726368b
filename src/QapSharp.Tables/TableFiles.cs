namespace QapSharp.Tables;

/// <summary>
/// Where a problem's tables are. Each is <c>FILE</c>, <c>FILE#SHEET</c>, <c>FILE#B3:H9</c> or <c>FILE#SHEET#B3:H9</c>,
/// and takes the place of the workbook's sheet of that name.
/// </summary>
public sealed record TableFiles
{
    internal static TableRole[] RolesInTerms { get; } = [TableRole.Flows, TableRole.Distances, TableRole.SecondGraph];

    /// <summary>
    /// An .xlsx or .xls file with the sheets Flows, Distances, Locations, Costs and Rules, as needed. A sheet
    /// "QAP settings" gives what these options and the <see cref="TableOptions"/> leave unset.
    /// </summary>
    public string? Workbook { get; init; }

    /// <summary>A matrix, or a list of from, to and weight. It may be left out if there are costs or groups.</summary>
    public string? Flows { get; init; }

    /// <summary>A matrix, or a list of from, to and distance.</summary>
    public string? Distances { get; init; }

    /// <summary>The column name, with x, y, z, zone, capacity and floor as needed, or lat and lon.</summary>
    public string? Locations { get; init; }

    /// <summary>A facility × location matrix, or a list of facility, location and cost.</summary>
    public string? Costs { get; init; }

    /// <summary>A list of facility, rule and location, with other and distance for rules on pairs.</summary>
    public string? Rules { get; init; }

    /// <summary>Further tables of rules, which add to those. Their columns are found by their titles.</summary>
    public IReadOnlyList<string>? MoreRules { get; init; }

    /// <summary>The column name, with size and group as needed.</summary>
    public string? Facilities { get; init; }

    /// <summary>In place of distances: a drawing of each floor, from the lowest up.</summary>
    public IReadOnlyList<string>? Plans { get; init; }

    /// <summary>
    /// In place of locations and distances: a hierarchy, a grid or any other matrix. Its locations are named from 0.
    /// </summary>
    public ProblemMatrix? Machine { get; init; }

    /// <summary>
    /// In place of locations and distances: a graph to match <see cref="Flows"/> with, so that Σ weight × weight is
    /// highest. If it is the smaller, it gains the locations "(unmatched 1)", "(unmatched 2)" and so on.
    /// </summary>
    public string? SecondGraph { get; init; }

    /// <summary>
    /// Further tables of flows. With one table of distances or one second graph they add up.
    /// With as many of those, each pair is a term of the cost.
    /// </summary>
    public IReadOnlyList<string>? MoreFlows { get; init; }

    /// <summary>The distances of further terms, between the same locations.</summary>
    public IReadOnlyList<string>? MoreDistances { get; init; }

    /// <summary>Further layers of the second graph.</summary>
    public IReadOnlyList<string>? MoreSecondGraphs { get; init; }

    internal string? Of(TableRole role) => role switch
    {
        TableRole.Flows => Flows,
        TableRole.Distances => Distances,
        TableRole.Locations => Locations,
        TableRole.Costs => Costs,
        TableRole.Rules => Rules,
        TableRole.Facilities => Facilities,
        _ => SecondGraph,
    };

    /// <summary>
    /// Leaves out the role's table that a remedy replaces: the first in the same file, or else the first of all.
    /// </summary>
    internal TableFiles Without(TableRole role, string table)
    {
        IReadOnlyList<string>? more = role switch
        {
            TableRole.Flows => MoreFlows,
            TableRole.Distances => MoreDistances,
            _ => MoreSecondGraphs,
        };
        List<string> all = [.. new[] { Of(role) }.OfType<string>(), .. more ?? []];
        int replaced = all.FindIndex(given => TableReader.FileOf(given) == TableReader.FileOf(table));
        TableFiles bare = role switch
        {
            TableRole.Flows => this with { Flows = null, MoreFlows = null },
            TableRole.Distances => this with { Distances = null, MoreDistances = null },
            _ => this with { SecondGraph = null, MoreSecondGraphs = null },
        };
        return all.Where((_, k) => k != Math.Max(0, replaced)).Aggregate(bare, (files, kept) => files.With(role, kept));
    }

    /// <summary>A plan goes on top of the others, and the table of a term after the others.</summary>
    internal TableFiles With(TableRole role, string table) => role switch
    {
        TableRole.Flows when Flows is not null => this with { MoreFlows = [.. MoreFlows ?? [], table] },
        TableRole.Distances when Distances is not null => this with { MoreDistances = [.. MoreDistances ?? [], table] },
        TableRole.SecondGraph when SecondGraph is not null =>
            this with { MoreSecondGraphs = [.. MoreSecondGraphs ?? [], table] },
        TableRole.Flows => this with { Flows = table },
        TableRole.Distances => this with { Distances = table },
        TableRole.Locations => this with { Locations = table },
        TableRole.Costs => this with { Costs = table },
        TableRole.Rules => this with { Rules = table },
        TableRole.Facilities => this with { Facilities = table },
        TableRole.Plan => this with { Plans = [.. Plans ?? [], table] },
        _ => this with { SecondGraph = table },
    };
}
