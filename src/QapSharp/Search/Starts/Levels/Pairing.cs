using System.Runtime.CompilerServices;
using QapSharp.Model;
using QapSharp.Moves;

namespace QapSharp.Search.Starts;

/// <summary>Orders the positions or the items so that each two in turn belong together.</summary>
internal static class Pairing
{
    // Weights within this share of each other may be taken in either order.
    private const double Noise = 0.3;

    /// <summary>The heaviest flows first. Those left over take an empty place, or each other.</summary>
    public static int[] ByFlow(Side side, RandomSource random)
    {
        var graph = WeightedGraph.Undirected(side, side.FindPartners());
        int[] owners = new int[graph.EdgeEnds], edges = Permutations.Identity(graph.EdgeEnds);
        var keys = new double[graph.EdgeEnds];
        for (int node = 0; node < graph.Count; node++)
        {
            for (int edge = graph.Starts[node]; edge < graph.Starts[node + 1]; edge++)
            {
                (owners[edge], keys[edge]) = (node, -graph.Weights[edge] * (1 + (Noise * random.NextDouble())));
            }
        }

        Array.Sort(keys, edges);
        List<int> order = [];
        var isPaired = new bool[graph.Count];
        foreach (int edge in edges)
        {
            (int first, int second) = (owners[edge], graph.Targets[edge]);
            if (!isPaired[first] && !isPaired[second])
            {
                isPaired[first] = isPaired[second] = true;
                order.AddRange(first, second);
            }
        }

        return [.. order, .. PairTheRest(graph, isPaired)];
    }

    /// <summary>Each item, in an order that keeps neighbours together, takes the nearest that is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] ByDistance(Side side, int[] sweep)
    {
        int[] order = [.. sweep];
        var row = new long[side.Size];
        for (int k = 0; k + 1 < order.Length; k += 2)
        {
            side.ReadRow(order[k], row);
            int nearest = k + 1;
            for (int later = k + 2; later < order.Length; later++)
            {
                nearest = row[order[later]] < row[order[nearest]] ? later : nearest;
            }

            int mate = order[nearest];
            Array.Copy(order, k + 1, order, k + 2, nearest - k - 1);
            order[k + 1] = mate;
        }

        return order;
    }

    /// <summary>An empty place weighs nothing, so it parts no one from their partners.</summary>
    private static List<int> PairTheRest(WeightedGraph graph, bool[] isPaired)
    {
        int[] left = Array.FindAll(Permutations.Identity(graph.Count), node => !isPaired[node]);
        int[] linked = Array.FindAll(left, node => graph.Degree(node) > 0), empty = Array.FindAll(
            left, node => graph.Degree(node) == 0);
        List<int> order = [];
        int padded = Math.Min(linked.Length, empty.Length);
        for (int k = 0; k < padded; k++)
        {
            order.AddRange(linked[k], empty[k]);
        }

        return [.. order, .. linked[padded..], .. empty[padded..]];
    }
}
