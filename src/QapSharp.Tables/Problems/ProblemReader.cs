using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>
/// Reads a problem's tables in turn. The places come first, since their names and number tell of the others' forms.
/// </summary>
internal sealed class ProblemReader(TableFiles files, TableOptions options)
{
    private readonly Draft draft = new(new ProblemBuilder
    {
        Metric = options.Metric,
        Maximize = options.Maximize || files.SecondGraph is not null,
    });

    public Problem Read()
    {
        CheckOneSourceOfPlaces();
        var sources = new ProblemSources(files, options);
        Graph? second = ReadPlaces(sources);
        if (sources.Flows is { } flows)
        {
            FlowsTable.Read(flows, draft, room: second is null ? draft.Locations.Count : null);
        }

        if (sources.Costs is { } costs)
        {
            CostsTable.Read(costs, draft);
        }

        TableSource? places = sources.Locations ?? sources.Distances ?? sources.SecondGraph;
        bool needsNoDistances = sources.Flows is null && sources.Distances is null && files.Machine is null;
        if (second is not null)
        {
            UseAsDistances(second);
        }
        else if (needsNoDistances)
        {
            UseAsDistances(new Graph([]));
        }

        draft.CheckRoom(places?.Name ?? (files.Machine is null ? sources.Costs!.Name : "the machine"));
        if (sources.Rules is { } rules)
        {
            RulesTable.Read(rules, draft);
        }

        return Build(sources.Flows, sources.Distances ?? places, sources.Costs);
    }

    private void CheckOneSourceOfPlaces()
    {
        bool[] given =
        [
            (files.Locations ?? files.Distances) is not null,
            files.Machine is not null,
            files.SecondGraph is not null,
        ];
        if (given.Count(isGiven => isGiven) > 1)
        {
            throw new InvalidInputException(
                "A hierarchy, a grid, a torus or a second graph gives the locations and their distances. "
                + "Leave out the tables of those.");
        }
    }

    private Graph? ReadPlaces(ProblemSources sources)
    {
        if (files.Machine is { } machine)
        {
            Enumerable.Range(0, machine.Rows).ToList().ForEach(location => draft.AddLocation(Wording.Number(location)));
            draft.Builder.UseDistances(machine);
        }

        if (sources.Locations is { } locations)
        {
            new LocationsTable(locations, needsCoordinates: sources.Distances is null && sources.Flows is not null)
                .Read(draft);
        }

        if (sources.Distances is { } distances)
        {
            new DistancesTable(distances, draft).Read();
        }

        return sources.SecondGraph is { } graph ? FlowsTable.ReadSecondGraph(graph, draft) : null;
    }

    private void UseAsDistances(Graph graph)
    {
        for (int spare = 1; files.SecondGraph is not null && draft.Locations.Count < draft.Facilities.Count; spare++)
        {
            draft.AddLocation(Unmatched.Name(spare));
        }

        draft.Builder.UseDistances(
            ProblemMatrix.FromEntries(draft.Locations.Count, draft.Locations.Count, graph.Edges));
    }

    /// <summary>What fails now is a limit that several tables pass together.</summary>
    private Problem Build(params TableSource?[] tables)
    {
        try
        {
            return draft.Builder.Build();
        }
        catch (InvalidInputException error)
        {
            string names = Wording.List([.. tables.OfType<TableSource>().Select(table => table.Name)]);
            throw new InvalidInputException($"{names}: {error.Message}", error);
        }
    }
}
