using QapSharp.Moves;
using QapSharp.Search.Structure;

namespace QapSharp.Search.Starts;

/// <summary>
/// Nodes to put on two sides, so that the weight between the sides is least. A node has a size, and a bias that it
/// adds on the second side.
/// </summary>
internal sealed record CutProblem(WeightedGraph Graph, int[] Sizes, float[] Biases)
{
    public int Count => Graph.Count;

    public static CutProblem Of(WeightedGraph graph, float[] biases) =>
        new(graph, Coarsening.UnitSizes(graph.Count), biases);

    /// <summary>
    /// Merges pairs along heavy edges, up to a size, and never across a given cut. Gives the smaller problem, and each
    /// node's place in it.
    /// </summary>
    public (CutProblem Coarse, int[] CoarseOf) Coarsen(int largestSize, byte[]? sides, RandomSource random)
    {
        var pairs = Coarsening.ByMatching(sides is null ? Graph : WithoutTheCut(sides), Sizes, largestSize, random);
        var biases = new float[pairs.Count];
        for (int node = 0; node < Biases.Length; node++)
        {
            biases[pairs.ClusterOf[node]] += Biases[node];
        }

        return (new CutProblem(pairs.Contract(Graph), pairs.Sizes, biases), pairs.ClusterOf);
    }

    public double WeightAcross(byte[] sides) => (Graph.TotalWeight() - WithoutTheCut(sides).TotalWeight()) / 2;

    /// <summary>The edges across stay, with a weight of 0.</summary>
    private WeightedGraph WithoutTheCut(byte[] sides)
    {
        (int[] starts, int[] targets, float[] weights) = Graph;
        var within = new float[Graph.EdgeEnds];
        for (int node = 0; node < sides.Length; node++)
        {
            for (int edge = starts[node]; edge < starts[node + 1]; edge++)
            {
                within[edge] = sides[targets[edge]] == sides[node] ? weights[edge] : 0;
            }
        }

        return Graph with { Weights = within };
    }
}
