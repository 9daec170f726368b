using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>
/// Reads a problem's tables in turn. The places come first, since their names and number tell of the others' forms.
/// </summary>
internal sealed class ProblemReader
{
    private readonly ProblemSources sources;
    private readonly TableFiles files;
    private readonly TableOptions options;
    private readonly FacilitiesTable? facilities;
    private readonly LocationsTable? locations;
    private readonly Draft draft;

    public ProblemReader(ProblemSources sources)
    {
        (this.sources, files, options) = (sources, sources.Files, sources.Options);
        facilities = sources.Facilities is null ? null : new(sources.Facilities, standsAlone: !HasValues);
        bool needsCoordinates = sources is { Distances: null, Plans: [] } && HasFlows;
        locations = sources.Locations is null ? null : new LocationsTable(sources.Locations, needsCoordinates)
        {
            NeedsCapacities = options.Shares || facilities?.HasSizes == true,
            AddsToPlans = sources.Plans.Count > 0,
            HasDistances = sources.Distances is not null || sources.Plans.Count > 0,
        };
        draft = new Draft(new ProblemBuilder
        {
            Metric = locations?.IsOnTheGlobe == true ? Metric.GreatCircle : options.Metric,
            Maximize = options.Maximize || files.SecondGraph is not null,
            Shares = options.Shares,
            FloorCost = options.FloorCost ?? 0,
        });
    }

    public Settings InEffect => sources.InEffect with { ListedToday = facilities?.Today };

    private bool HasValues => (sources.Flows ?? sources.Costs) is not null;

    private bool HasAGeometry =>
        sources.Plans.Count > 0 || files.Machine is not null || locations?.HasCoordinates == true;

    private NameIndex Landmarks => draft.Landmarks;

    private bool HasFlows => (sources.Flows ?? sources.Facilities) is not null;

    public Problem Read()
    {
        Graph? second = ReadPlaces();

        // On the same distances, several tables of flows are one term.
        TableSource?[] ofTheFirstTerm = [sources.Flows, .. sources.MoreDistances is [] ? sources.MoreFlows : []];
        foreach (TableSource flows in ofTheFirstTerm.OfType<TableSource>())
        {
            int? room = second is null && !options.Shares ? draft.Locations.Count + Landmarks.Count : null;
            bool mayBeWide = Landmarks.Count > 0 || facilities?.MayHaveGroups == true;
            OtherForms.Suggest(TableRole.Flows, options, () =>
            {
                FlowsTable.Read(flows, draft, room, isGraph: second is not null, mayBeWide ? WideName : null);
                return true;
            });
        }

        var terms = new FurtherTerms(sources, draft, WideName);
        facilities?.Read(draft);
        if (sources.Costs is { } costs)
        {
            CostsTable.Read(costs, draft);
        }

        TableSource? places =
            sources.Plans.FirstOrDefault() ?? sources.Locations ?? sources.Distances ?? sources.SecondGraph;
        bool needsNoDistances = !HasFlows && sources is { Distances: null, Plans: [] } && files.Machine is null;
        if (second is not null || needsNoDistances)
        {
            UseAsDistances(second ?? new Graph([]));
        }

        if (!options.Shares)
        {
            draft.CheckRoom(
                sources.Plans.Count > 0
                    ? "the plan"
                    : places?.Name ?? (files.Machine is null ? sources.Costs!.Name : "the machine"));
        }

        foreach (TableSource rules in sources.Rules)
        {
            new RulesTable(rules, draft) { KnowsNeighbours = second is null && !needsNoDistances }.Read();
        }

        if (sources.Rules is [] && !HasValues)
        {
            facilities?.RefuseIfNothingIsToGain();
        }

        NoteWhatIsIdle();
        TableSource? capacities = locations?.NeedsCapacities == true ? sources.Locations : null;
        Problem first = Build(
            [
                sources.Flows,
                sources.Facilities,
                capacities,
                sources.Distances ?? places,
                .. sources.Plans,
                sources.Costs,
                .. sources.Rules,
            ]);
        return terms.AddTo(first);
    }

    private string? WideName(string name) => Landmarks.Resembles(name) ? name : facilities?.GroupCalled(name);

    private Graph? ReadPlaces()
    {
        if (options.Seating is { } seating)
        {
            Seating.AddTo(draft, seating);
        }

        options.Landmarks?.ToList().ForEach(draft.AddLandmark);
        if (files.Machine is { } machine)
        {
            Enumerable.Range(0, machine.Rows).ToList().ForEach(location => draft.AddLocation(Wording.Number(location)));
            draft.Builder.UseDistances(machine);
            draft.UnitOfLength = () => InEffect.Shape is { Grid: null, Torus: null } ? null : Measures.Steps;
        }

        sources.Plans.ForEach(plan => PlanTable.Read(plan, draft));
        locations?.Read(draft);
        if (sources.Distances?.Cells is { } table)
        {
            draft.UnitOfLength = () => Measures.Shown(table);
        }

        if (sources.Distances is { } distances)
        {
            DistancesTable.Read(distances, draft);
        }

        return sources.SecondGraph is { } graph ? FlowsTable.ReadSecondGraph(graph, draft) : null;
    }

    private void NoteWhatIsIdle()
    {
        if (locations is null && options.Seating is null && (options.Shares || facilities?.HasSizes == true))
        {
            options.Tell(new("No table of locations gives capacities, so every location has room for anything."));
        }

        if (options is { Maximize: true, Shares: true } && sources.Distances is null && HasAGeometry)
        {
            options.Tell(new("The locations have distances, so the highest total puts those with a flow far apart.")
            {
                Remedies = [new("To draw them together", "maximize", Remedy.No)],
            });
        }

        if (sources.Plans.Count > 1 && options.FloorCost is null)
        {
            options.Tell(new("A ride in a lift costs nothing.") { Remedies = [new("For a cost", "floor-cost")] });
        }

        if (options.Ratings is not null && sources.Flows?.HasRatings != true && sources.Distances?.HasRatings != true)
        {
            options.Tell(new("No table has letters or words for its values, so the ratings have no effect."));
        }

        if (options.FloorCost is not null && sources.Distances is not null)
        {
            options.Tell(new Diagnostic("The cost of a floor adds nothing to a table of distances."));
        }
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
    private Problem Build(TableSource?[] tables)
    {
        try
        {
            return draft.Builder.Build();
        }
        catch (InvalidInputException error)
        {
            string names = Wording.List([.. tables.OfType<TableSource>().Select(table => table.Name).Distinct()]);
            throw new InvalidInputException($"{names}: {error.Message}", error);
        }
    }
}
