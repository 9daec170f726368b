using QapSharp.Moves;

namespace QapSharp.Search.Starts;

/// <summary>
/// Parts of a graph that hold most of its weight, and may embed where the whole does not: a stencil without its light
/// diagonals, or without a few messages that go far.
/// </summary>
internal static class Backbones
{
    private const double LeastShareOfWeight = 0.6;

    // Light edges weigh at most this share of the lightest heavy one.
    private const double Light = 0.7;
    private const int MostGaps = 3;

    // In a host with higher degrees, a stray edge is no obstacle that counting would show.
    private const int HighestDegreeToTrim = 16;

    /// <summary>The whole graph, and then ever smaller parts. Each is made when it is asked for.</summary>
    public static IEnumerable<WeightedGraph> Of(WeightedGraph graph, int highestDegree)
    {
        double leastWeight = LeastShareOfWeight * graph.TotalWeight();
        foreach (WeightedGraph heavy in HeavyParts(graph).TakeWhile(part => part.TotalWeight() >= leastWeight))
        {
            yield return heavy;
            double meanDegree = (double)heavy.EdgeEnds / heavy.Count;
            bool mayBeTrimmed = highestDegree <= HighestDegreeToTrim && meanDegree <= highestDegree + 1;
            WeightedGraph trimmed = mayBeTrimmed ? WithinDegree(WithoutStrays(heavy), highestDegree) : heavy;
            if (trimmed.EdgeEnds < heavy.EdgeEnds && trimmed.TotalWeight() >= leastWeight)
            {
                yield return trimmed;
            }
        }
    }

    private static IEnumerable<WeightedGraph> HeavyParts(WeightedGraph graph)
    {
        yield return graph;
        float[] weights = graph.Weights[..graph.EdgeEnds];
        Array.Sort(weights);
        bool IsAboveAGap(int rank) => weights[rank - 1] <= Light * weights[rank];
        foreach (int gap in Enumerable.Range(1, weights.Length - 1).Where(IsAboveAGap).Take(MostGaps))
        {
            yield return graph.Where((_, edge) => graph.Weights[edge] >= weights[gap]);
        }
    }

    /// <summary>In a mesh, a stray edge lies on less than half as many squares as is usual.</summary>
    private static WeightedGraph WithoutStrays(WeightedGraph graph)
    {
        int[] squares = CountSquares(graph), sorted = [.. squares];
        Array.Sort(sorted);
        int usual = sorted[sorted.Length / 2];
        return graph.Where((_, edge) => 2 * squares[edge] >= usual);
    }

    /// <summary>An edge between two nodes that have too many goes first, and then any node that still has.</summary>
    private static WeightedGraph WithinDegree(WeightedGraph graph, int highest)
    {
        WeightedGraph eased = graph.Where((node, edge) => Fits(graph, node) || Fits(graph, graph.Targets[edge]));
        return eased.Where((node, edge) => Fits(eased, node) && Fits(eased, eased.Targets[edge]));

        bool Fits(WeightedGraph part, int node) => part.Degree(node) <= highest;
    }

    /// <summary>By the end of an edge. Squares through a hub, such as a master process, are not counted.</summary>
    private static int[] CountSquares(WeightedGraph graph)
    {
        bool IsOrdinary(int node) => graph.Degree(node) <= 2 * HighestDegreeToTrim;
        WeightedGraph mesh = graph.Where((node, edge) => IsOrdinary(node) && IsOrdinary(graph.Targets[edge]));
        int[] squares = new int[graph.EdgeEnds], twoStepWays = new int[graph.Count];
        for (int node = 0; node < graph.Count; node++)
        {
            CountWays(node, change: 1);
            for (int edge = graph.Starts[node]; IsOrdinary(node) && edge < graph.Starts[node + 1]; edge++)
            {
                foreach (int opposite in mesh.PartnersOf(graph.Targets[edge]))
                {
                    // One of the ways to the opposite corner is along this edge.
                    squares[edge] += opposite == node ? 0 : twoStepWays[opposite] - 1;
                }
            }

            CountWays(node, change: -1);
        }

        return squares;

        void CountWays(int from, int change)
        {
            foreach (int partner in mesh.PartnersOf(from))
            {
                foreach (int end in mesh.PartnersOf(partner))
                {
                    twoStepWays[end] += change;
                }
            }
        }
    }
}
