using QapSharp.Model;
using QapSharp.Moves.Kernels;

namespace QapSharp.Search.Starts;

/// <summary>Joins indices along their strongest ties, and watches for clusters that are all of one size.</summary>
internal static class EqualClusters
{
    private const int SmallestCluster = 8, FewestClusters = 3;

    /// <summary>The largest such clusters, or null. A tie is the sum of its two entries.</summary>
    public static int[][]? Find(FloatSquare ties)
    {
        int[] indices = Permutations.Identity(ties.Size), clusterOf = [.. indices];
        int[][]? found = null;
        int count = indices.Length;
        foreach ((int first, int second, _) in SpanningTree(ties).OrderByDescending(link => link.Strength))
        {
            clusterOf.AsSpan().Replace(clusterOf[second], clusterOf[first]);
            count--;
            if (count >= FewestClusters && indices.Length % count == 0 && indices.Length / count >= SmallestCluster)
            {
                int[][] clusters = [.. indices.GroupBy(index => clusterOf[index], (_, members) => members.ToArray())];
                found = Array.TrueForAll(clusters, cluster => cluster.Length == clusters[0].Length) ? clusters : found;
            }
        }

        return found;
    }

    /// <summary>Prim's tree of the strongest ties.</summary>
    private static List<Link> SpanningTree(FloatSquare ties)
    {
        List<Link> tree = [];
        List<Link> waiting = [.. Enumerable.Range(1, ties.Size - 1).Select(index => new Link(0, index, Strength: -1))];
        for (int newest = 0; waiting.Count > 0; newest = tree[^1].Outer)
        {
            int strongest = 0;
            for (int k = 0; k < waiting.Count; k++)
            {
                int outer = waiting[k].Outer;
                float strength = ties[newest][outer] + ties[outer][newest];
                waiting[k] = strength > waiting[k].Strength ? new Link(newest, outer, strength) : waiting[k];
                strongest = waiting[k].Strength > waiting[strongest].Strength ? k : strongest;
            }

            tree.Add(waiting[strongest]);
            waiting.RemoveAt(strongest);
        }

        return tree;
    }

    private readonly record struct Link(int Inner, int Outer, float Strength);
}
