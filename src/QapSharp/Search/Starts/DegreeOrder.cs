using QapSharp.Model;
using QapSharp.Moves;

namespace QapSharp.Search.Starts;

/// <summary>
/// Unless one graph is a copy of the other, hubs belong on hubs. No swap could carry a hub there with all its partners.
/// </summary>
internal static class DegreeOrder
{
    /// <summary>A layout that pairs the nodes of two graphs in the order of their weighted degrees.</summary>
    public static int[] Match(WeightedGraph positions, WeightedGraph items, RandomSource random)
    {
        int[] ranks = Permutations.Inverse(Of(positions, random)), itemOfRank = Of(items, random);
        return Array.ConvertAll(ranks, rank => itemOfRank[rank]);
    }

    private static int[] Of(WeightedGraph graph, RandomSource random) =>
        [.. random.Permutation(graph.Count).OrderByDescending(graph.WeightAt)];
}
