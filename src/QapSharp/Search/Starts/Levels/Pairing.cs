using System.Runtime.CompilerServices;
using QapSharp.Moves;
using QapSharp.Search.Structure;

namespace QapSharp.Search.Starts;

/// <summary>Orders the positions or the items so that each two in turn belong together.</summary>
internal static class Pairing
{
    /// <summary>
    /// Along heavy edges. Those left over take an empty place, which parts no one from their partners.
    /// </summary>
    public static int[] ByFlow(Side side, RandomSource random)
    {
        var graph = WeightedGraph.Undirected(side, side.FindPartners());
        int[][] clusters =
            Coarsening.ByMatching(graph, Coarsening.UnitSizes(graph.Count), largest: 2, random).Members();
        ILookup<int, int> byKind = clusters
            .SelectMany(
                members => members.Select(node => (Node: node, Kind: graph.Degree(node) == 0 ? 0 : members.Length)))
            .ToLookup(entry => entry.Kind, entry => entry.Node);
        (int[] empty, int[] single) = ([.. byKind[0]], [.. byKind[1]]);
        int padded = Math.Min(single.Length, empty.Length);
        IEnumerable<int> withAnEmptyPlace = single.Zip(empty).SelectMany(pair => new[] { pair.First, pair.Second });
        return [.. byKind[2], .. withAnEmptyPlace, .. single[padded..], .. empty[padded..]];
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
}
