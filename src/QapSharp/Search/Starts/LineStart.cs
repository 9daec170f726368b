using QapSharp.Moves;
using QapSharp.Search.Improvers;
using QapSharp.Search.Structure;

namespace QapSharp.Search.Starts;

/// <summary>Layouts from ordering the graph of the positions along the line of the items.</summary>
internal sealed class LineStart(SearchContext context) : IStart
{
    // Some tens of sweeps on each level.
    private const double WorkPerNode = 10_000, WorkPerEdgeEnd = 150;

    public static double LeastWork(WeightedGraph graph) =>
        (WorkPerNode * graph.Count) + (WorkPerEdgeEnd * graph.EdgeEnds);

    public int[] Create(Allowance allowance, RandomSource random)
    {
        ItemLine line = context.Line!;
        var cycle = new RowCycle(line.IsRing, random, (work, _) => allowance.Progress(work / allowance.Work));
        return line.ToLayout(cycle.Create(context.Graph, end: 1));
    }
}
