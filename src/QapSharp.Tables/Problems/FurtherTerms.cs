namespace QapSharp.Tables;

/// <summary>Reads the terms of a cost after its first. Their tables may bring further facilities, or nodes.</summary>
internal sealed class FurtherTerms
{
    private readonly ProblemSources sources;
    private readonly Draft draft;
    private readonly Graph[] flows, layers;

    public FurtherTerms(ProblemSources sources, Draft draft, Func<string, string?> wideName)
    {
        (this.sources, this.draft) = (sources, draft);
        (int ofFlows, int ofDistances) = (sources.MoreFlows.Length, sources.MoreDistances.Length);
        if (ofFlows > 0 && ofDistances > 0 && ofFlows != ofDistances)
        {
            throw new InvalidInputException(
                $"There are {ofFlows + 1} tables of flows and {ofDistances + 1} of distances. "
                + "Give as many of each, or only one of either.");
        }

        bool isAMatching = sources.SecondGraph is not null;
        layers =
            isAMatching ? [.. sources.MoreDistances.Select(layer => FlowsTable.ReadSecondGraph(layer, draft))] : [];
        flows = ofDistances == 0
            ? []
            : [.. sources.MoreFlows.Select(table => FlowsTable.ReadTerm(table, draft, isAMatching, wideName))];
    }

    public Problem AddTo(Problem first) => sources.MoreDistances is []
        ? first
        : first.WithFurtherTerms(sources.MoreDistances.Select((distances, k) => new CostTerm(
            flows is [] ? first.Flows : ToMatrix(flows[k], first.FacilityCount),
            layers is [] ? Read(distances) : ToMatrix(layers[k], first.LocationCount))));

    private static ProblemMatrix ToMatrix(Graph graph, int nodes) =>
        ProblemMatrix.FromEntries(nodes, nodes, graph.Edges);

    /// <summary>A draft of its own checks them as the first were checked.</summary>
    private ProblemMatrix Read(TableSource distances)
    {
        var own = new Draft(new ProblemBuilder());
        own.AddFacility(draft.Facilities.Names[0]);
        draft.Locations.Names.ToList().ForEach(location => own.AddLocation(location));
        DistancesTable.Read(distances, own);
        return own.Builder.Build().Distances;
    }
}
