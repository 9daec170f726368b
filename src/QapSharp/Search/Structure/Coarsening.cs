using System.Runtime.CompilerServices;
using QapSharp.Model;
using QapSharp.Moves;

namespace QapSharp.Search.Structure;

/// <summary>
/// A graph's nodes gathered into clusters, by heavy-edge matching or by label propagation. A node has a size, and no
/// cluster grows past a given one.
/// </summary>
internal sealed class Coarsening
{
    /// <summary>The cluster of a node that is left out.</summary>
    public const int None = -1;

    private const int RoundsOfPropagation = 8;

    // Shuffling only nearby keeps a large graph's walk within the cache.
    private const int ShuffledTogether = 256;

    /// <summary>
    /// Nodes with one label form a cluster. A label is the number of any node, or <see cref="None"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Coarsening(int[] labels, int[] sizesOfNodes)
    {
        // It counts from 1, so that 0 stands for a label that is new.
        var numberOf = new int[labels.Length];
        var sizes = new int[labels.Length];
        int count = 0;
        for (int node = 0; node < labels.Length; node++)
        {
            if (labels[node] != None)
            {
                ref int number = ref numberOf[labels[node]];
                number = number > 0 ? number : ++count;
                sizes[labels[node] = number - 1] += sizesOfNodes[node];
            }
        }

        (ClusterOf, Sizes) = (labels, sizes[..count]);
    }

    public int[] ClusterOf { get; }

    public int[] Sizes { get; }

    public int Count => Sizes.Length;

    public static int[] UnitSizes(int count)
    {
        var sizes = new int[count];
        Array.Fill(sizes, 1);
        return sizes;
    }

    /// <summary>
    /// Pairs each node with the free partner of its heaviest edge. Nodes without edges pair with each other.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Coarsening ByMatching(WeightedGraph graph, int[] sizes, int largest, RandomSource random)
    {
        (int[] starts, int[] targets, float[] weights) = graph;
        int[] labels = new int[graph.Count], order = Permutations.Identity(graph.Count);
        Array.Fill(labels, None);
        for (int from = 0; from < order.Length; from += ShuffledTogether)
        {
            random.Shuffle(order.AsSpan(from, Math.Min(ShuffledTogether, order.Length - from)));
        }

        int loner = None;
        foreach (int node in order)
        {
            if (labels[node] != None)
            {
                continue;
            }

            (int mate, float best) = (node, 0);
            for (int edge = starts[node]; edge < starts[node + 1]; edge++)
            {
                int other = targets[edge];
                float rating = weights[edge] * weights[edge] / sizes[other];
                if (labels[other] == None && rating > best && sizes[node] + sizes[other] <= largest)
                {
                    (mate, best) = (other, rating);
                }
            }

            if (starts[node] == starts[node + 1])
            {
                bool joins = loner != None && sizes[node] + sizes[loner] <= largest;
                (mate, loner) = joins ? (loner, None) : (node, node);
            }

            labels[node] = labels[mate] = node;
        }

        return new Coarsening(labels, sizes);
    }

    /// <summary>
    /// Each node in turn joins the cluster that it has the most weight with. Weights count squared, so that many light
    /// edges do not outvote a few heavy ones. A node of size 0 is left out.
    /// </summary>
    public static Coarsening ByPropagation(WeightedGraph graph, int[] sizes, int largest, RandomSource random)
    {
        int[] labels = Permutations.Identity(graph.Count), totals = [.. sizes];
        var votes = new float[graph.Count];
        for (int round = 0; round < RoundsOfPropagation; round++)
        {
            foreach (int node in random.Permutation(graph.Count))
            {
                totals[labels[node]] -= sizes[node];
                labels[node] = Favourite(node);
                totals[labels[node]] += sizes[node];
            }
        }

        return new Coarsening([.. labels.Select((label, node) => sizes[node] == 0 ? None : label)], sizes);

        int Favourite(int node)
        {
            for (int edge = graph.Starts[node]; edge < graph.Starts[node + 1]; edge++)
            {
                votes[labels[graph.Targets[edge]]] += graph.Weights[edge] * graph.Weights[edge];
            }

            int best = labels[node];
            foreach (int partner in graph.PartnersOf(node))
            {
                int label = labels[partner];
                best = votes[label] > votes[best] && totals[label] + sizes[node] <= largest ? label : best;
            }

            foreach (int partner in graph.PartnersOf(node))
            {
                votes[labels[partner]] = 0;
            }

            return best;
        }
    }

    /// <summary>The clusters that a coarsening of this one's contracted graph makes of the nodes.</summary>
    public Coarsening Then(Coarsening coarser) => new(
        Array.ConvertAll(ClusterOf, cluster => cluster == None ? None : coarser.ClusterOf[cluster]),
        UnitSizes(ClusterOf.Length));

    public int[][] Members() =>
    [
        .. Enumerable.Range(0, ClusterOf.Length)
            .Where(node => ClusterOf[node] != None)
            .GroupBy(node => ClusterOf[node], (_, members) => members.ToArray()),
    ];

    /// <summary>The graph of the clusters. No node that is left out may have an edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public WeightedGraph Contract(WeightedGraph graph)
    {
        (int[] starts, int[] targets, float[] weights) = graph;
        (int[] first, int[] next) = MembersAsLists();
        var coarse = new WeightedGraph(new int[Count + 1], new int[graph.EdgeEnds], new float[graph.EdgeEnds]);

        // One past where the cluster at hand has its edge to each other, if that is past the start of its list.
        int[] edgeTo = new int[Count], clusterOf = ClusterOf;
        for (int cluster = 0, ends = 0; cluster < first.Length; coarse.Starts[++cluster] = ends)
        {
            int begin = ends;
            for (int member = first[cluster]; member != None; member = next[member])
            {
                for (int edge = starts[member]; edge < starts[member + 1]; edge++)
                {
                    int other = clusterOf[targets[edge]];
                    if (other == cluster)
                    {
                        continue;
                    }

                    if (edgeTo[other] <= begin)
                    {
                        coarse.Targets[ends++] = other;
                        edgeTo[other] = ends;
                    }

                    coarse.Weights[edgeTo[other] - 1] += weights[edge];
                }
            }
        }

        return coarse;
    }

    /// <summary>Each cluster's first member, and the member after each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int[] First, int[] Next) MembersAsLists()
    {
        int[] first = new int[Count], next = new int[ClusterOf.Length];
        Array.Fill(first, None);
        for (int node = next.Length - 1; node >= 0; node--)
        {
            if (ClusterOf[node] is not None and int cluster)
            {
                (next[node], first[cluster]) = (first[cluster], node);
            }
        }

        return (first, next);
    }
}
