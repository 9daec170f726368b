using QapSharp.Model;
using QapSharp.Moves.Kernels;

namespace QapSharp.Search.Starts;

/// <summary>Single linkage along the strongest ties, stopped where the clusters are about equally large.</summary>
internal static class BalancedClusters
{
    private const int SmallestCluster = 8, FewestClusters = 3;

    // Beside the largest cluster, a peer has at least the first share of its size, and strays at most the second.
    private const double ShareOfAPeer = 0.75, ShareOfStrays = 0.25;

    // As a share of all indices.
    private const double MostStrays = 0.1;

    /// <summary>The largest such clusters, evened out to one size, or null. The ties are symmetric.</summary>
    public static int[][]? Find(FloatSquare ties)
    {
        int[] indices = Permutations.Identity(ties.Size), clusterOf = [.. indices];
        int[] sizes = Array.ConvertAll(indices, _ => 1);
        List<List<int>>? found = null;
        foreach ((int first, int second, _) in SpanningTree(ties).OrderByDescending(link => link.Strength))
        {
            (int kept, int merged) = (clusterOf[first], clusterOf[second]);
            clusterOf.AsSpan().Replace(merged, kept);
            (sizes[kept], sizes[merged]) = (sizes[kept] + sizes[merged], 0);
            if (PeersIfBalanced(sizes) is { } peers)
            {
                IEnumerable<int> members = indices.Where(index => peers.Contains(clusterOf[index]));
                found = [.. members.GroupBy(index => clusterOf[index], (_, cluster) => cluster.ToList())];
            }
        }

        return found is null ? null : EvenedOut(found, ties);
    }

    private static List<int>? PeersIfBalanced(int[] sizes)
    {
        (int largest, int strays) = (sizes.Max(), 0);
        List<int> peers = [];
        for (int cluster = 0; cluster < sizes.Length; cluster++)
        {
            if (sizes[cluster] >= ShareOfAPeer * largest)
            {
                peers.Add(cluster);
            }
            else if (sizes[cluster] > ShareOfStrays * largest || (strays += sizes[cluster]) > MostStrays * sizes.Length)
            {
                return null;
            }
        }

        return largest >= SmallestCluster && peers.Count >= FewestClusters ? peers : null;
    }

    /// <summary>
    /// Large clusters give up their loosest members, and small ones take the closest of those who are left.
    /// </summary>
    private static int[][] EvenedOut(List<List<int>> clusters, FloatSquare ties)
    {
        int size = ties.Size / clusters.Count;
        clusters =
            clusters.ConvertAll(cluster => cluster.Count > size ? [.. Closest(cluster, cluster, size)] : cluster);
        foreach (List<int> cluster in clusters)
        {
            IEnumerable<int> left = Enumerable.Range(0, ties.Size).Except(clusters.SelectMany(members => members));
            cluster.AddRange([.. Closest(left, cluster, size - cluster.Count)]);
        }

        return [.. clusters.Select(cluster => cluster.ToArray())];

        IEnumerable<int> Closest(IEnumerable<int> candidates, List<int> cluster, int count) => candidates
            .OrderByDescending(index => cluster.Sum(member => ties[index][member]))
            .Take(count);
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
                float strength = ties[newest][outer];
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
