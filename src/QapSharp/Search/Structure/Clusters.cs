using QapSharp.Model;
using QapSharp.Moves;

namespace QapSharp.Search.Structure;

/// <summary>The positions in groups that their flows tie together, of whatever sizes those come in.</summary>
internal sealed class Clusters
{
    public const int None = -1;

    private const int Rounds = 8;

    // No cluster, and no department, holds more than this share of the positions.
    private const double LargestCluster = 1 / 6.0, LargestDepartment = 1 / 5.0;

    private Clusters(int[] clusterOf, int count)
    {
        ClusterOf = clusterOf;
        Sizes = new int[count];
        Array.ForEach(Array.FindAll(clusterOf, cluster => cluster != None), cluster => Sizes[cluster]++);
    }

    /// <summary>A position without flows has <see cref="None"/>.</summary>
    public int[] ClusterOf { get; }

    public int[] Sizes { get; }

    public int Count => Sizes.Length;

    public int[][] Members()
    {
        List<int>[] members = Array.ConvertAll(Sizes, _ => new List<int>());
        for (int position = 0; position < ClusterOf.Length; position++)
        {
            members.ElementAtOrDefault(ClusterOf[position])?.Add(position);
        }

        return Array.ConvertAll(members, cluster => cluster.ToArray());
    }

    public static Clusters Find(WeightedGraph graph, RandomSource random)
    {
        int largest = Math.Max(2, (int)(LargestCluster * graph.Count));
        int[] labels = Propagate(graph, Array.ConvertAll(graph.Starts[1..], _ => 1), largest, random);
        return Numbered(
            Array.ConvertAll(
                Permutations.Identity(graph.Count), node => graph.Degree(node) == 0 ? None : labels[node]));
    }

    /// <summary>Clusters of these clusters, as departments are.</summary>
    public Clusters Gather(WeightedGraph between, RandomSource random)
    {
        int[] labels = Propagate(between, Sizes, (int)(LargestDepartment * ClusterOf.Length), random);
        return Numbered(Array.ConvertAll(ClusterOf, cluster => cluster == None ? None : labels[cluster]));
    }

    /// <summary>The weights between clusters, and the share of all weight that stays within them.</summary>
    public (WeightedGraph Between, double ShareWithin) Contract(WeightedGraph graph)
    {
        var sums = new float[Count * Count];
        double within = 0;
        for (int node = 0; node < graph.Count; node++)
        {
            for (int edge = graph.Starts[node]; edge < graph.Starts[node + 1]; edge++)
            {
                (int cluster, int other) = (ClusterOf[node], ClusterOf[graph.Targets[edge]]);
                within += cluster == other ? graph.Weights[edge] : 0;
                sums[(cluster * Count) + other] += cluster == other ? 0 : graph.Weights[edge];
            }
        }

        int[] all = Permutations.Identity(Count);
        return (
            WeightedGraph.Of(Array.ConvertAll(all, _ => all), (i, j) => sums[(i * Count) + j]),
            within / graph.TotalWeight());
    }

    private static Clusters Numbered(int[] labels)
    {
        int[] clusterOfLabel = Array.ConvertAll(labels, _ => None);
        int count = 0;
        foreach (int label in labels)
        {
            if (label != None && clusterOfLabel[label] == None)
            {
                clusterOfLabel[label] = count++;
            }
        }

        return new Clusters(Array.ConvertAll(labels, label => label == None ? None : clusterOfLabel[label]), count);
    }

    /// <summary>
    /// Label propagation: each node in turn joins the cluster that it has the most weight with. Weights count squared, so
    /// that many light ties do not outvote a few heavy ones.
    /// </summary>
    private static int[] Propagate(WeightedGraph graph, int[] sizes, int largest, RandomSource random)
    {
        int[] labels = Permutations.Identity(graph.Count), totals = [.. sizes];
        var votes = new float[graph.Count];
        for (int round = 0; round < Rounds; round++)
        {
            foreach (int node in random.Permutation(graph.Count))
            {
                totals[labels[node]] -= sizes[node];
                labels[node] = Favourite(graph, node, labels, votes, label => totals[label] + sizes[node] <= largest);
                totals[labels[node]] += sizes[node];
            }
        }

        return labels;
    }

    private static int Favourite(WeightedGraph graph, int node, int[] labels, float[] votes, Predicate<int> hasRoom)
    {
        int best = labels[node];
        for (int edge = graph.Starts[node]; edge < graph.Starts[node + 1]; edge++)
        {
            votes[labels[graph.Targets[edge]]] += graph.Weights[edge] * graph.Weights[edge];
        }

        foreach (int partner in graph.PartnersOf(node))
        {
            best = votes[labels[partner]] > votes[best] && hasRoom(labels[partner]) ? labels[partner] : best;
        }

        foreach (int partner in graph.PartnersOf(node))
        {
            votes[labels[partner]] = 0;
        }

        return best;
    }
}
