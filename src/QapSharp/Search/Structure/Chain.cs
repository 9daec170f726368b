using QapSharp.Moves;

namespace QapSharp.Search.Structure;

/// <summary>The positions in their order along long paths or rings of flows.</summary>
/// <param name="Order">One component after another.</param>
/// <param name="IsOneTour">Whether one component holds nearly all positions, spare ones included.</param>
internal sealed record Chain(int[] Order, bool IsOneTour)
{
    // Each position has flows with those up to so many steps away.
    public const int Band = 2;

    // Swaps turn a shorter component round as well, and an insertion would shift all those that it passes.
    private const int ShortestWalk = 20;
    private const double NearlyAll = 0.9;

    /// <summary>Null unless nearly all the weight lies within the band of a long walk, or closes a ring.</summary>
    public static Chain? Of(WeightedGraph graph)
    {
        int linked = Enumerable.Range(0, graph.Count).Count(node => graph.Degree(node) > 0);
        if (linked == 0 || graph.EdgeEnds > 2 * Band * linked)
        {
            return null;
        }

        int[][] components = [.. graph.Components().OrderByDescending(nodes => nodes.Length)];
        var isVisited = new bool[graph.Count];
        int[][] walks = Array.ConvertAll(components, nodes => Walk(graph, nodes, isVisited));
        var rankOf = new int[graph.Count];
        double inTheBand = walks.Sum(walk => walk.Length < ShortestWalk ? 0 : WeightInTheBand(graph, walk, rankOf));
        return inTheBand >= NearlyAll * graph.TotalWeight()
            ? new Chain([.. walks.SelectMany(walk => walk)], IsOneTour: walks[0].Length >= NearlyAll * graph.Count)
            : null;
    }

    /// <summary>From an end, if there is one, always to the closest partner that is new.</summary>
    private static int[] Walk(WeightedGraph graph, int[] nodes, bool[] isVisited)
    {
        var walk = new int[nodes.Length];
        for (int step = 0, spare = 0, next = nodes.MinBy(graph.Degree); step < walk.Length; step++)
        {
            while (isVisited[next])
            {
                next = nodes[spare++];
            }

            int node = walk[step] = next;
            isVisited[node] = true;
            next = graph.PartnersOf(node).ToArray().Where(partner => !isVisited[partner]).DefaultIfEmpty(node)
                .MaxBy(partner => (graph.WeightOf(node, partner), CommonPartners(graph, node, partner)));
        }

        return walk;
    }

    private static int CommonPartners(WeightedGraph graph, int node, int other) => graph.Degree(node) > 2 * Band
        ? 0
        : graph.PartnersOf(node).ToArray().Count(third => graph.WeightOf(other, third) > 0);

    private static double WeightInTheBand(WeightedGraph graph, int[] walk, int[] rankOf)
    {
        foreach ((int rank, int node) in walk.Index())
        {
            rankOf[node] = rank;
        }

        double weight = 0;
        foreach (int node in walk)
        {
            for (int edge = graph.Starts[node]; edge < graph.Starts[node + 1]; edge++)
            {
                int steps = Math.Abs(rankOf[node] - rankOf[graph.Targets[edge]]);
                weight += Math.Min(steps, walk.Length - steps) <= Band ? graph.Weights[edge] : 0;
            }
        }

        return weight;
    }
}
