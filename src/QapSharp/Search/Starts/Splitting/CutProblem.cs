using System.Runtime.CompilerServices;
using QapSharp.Model;
using QapSharp.Moves;

namespace QapSharp.Search.Starts;

/// <summary>
/// Nodes to put on two sides, so that the weight between the sides is least. A node has a size, and a bias that it
/// adds on the second side.
/// </summary>
internal sealed record CutProblem(WeightedGraph Graph, int[] Sizes, float[] Biases)
{
    private const int Unpaired = -1;

    public int Count => Graph.Count;

    public static CutProblem Of(WeightedGraph graph, float[] biases)
    {
        var sizes = new int[graph.Count];
        Array.Fill(sizes, 1);
        return new CutProblem(graph, sizes, biases);
    }

    /// <summary>
    /// Merges pairs along heavy edges, up to a size. Gives the smaller problem, and each node's place in it.
    /// </summary>
    public (CutProblem Coarse, int[] CoarseOf) Coarsen(int largestSize, RandomSource random)
    {
        int[] mates = Pair(largestSize, random);
        var coarseOf = new int[Count];
        int count = 0;
        for (int node = 0; node < Count; node++)
        {
            coarseOf[node] = mates[node] < node ? coarseOf[mates[node]] : count++;
        }

        return (Contract(mates, coarseOf, count), coarseOf);
    }

    /// <summary>A node that stays alone is its own mate. Nodes without edges pair up with each other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Pair(int largestSize, RandomSource random)
    {
        const int ShuffledTogether = 256;
        (int[] starts, int[] targets, float[] weights) = Graph;
        int[] mates = new int[Count], order = Permutations.Identity(Count);
        Array.Fill(mates, Unpaired);

        // Shuffling only nearby keeps a large graph's walk within the cache.
        for (int from = 0; from < order.Length; from += ShuffledTogether)
        {
            random.Shuffle(order.AsSpan(from, Math.Min(ShuffledTogether, order.Length - from)));
        }

        int loner = Unpaired;
        foreach (int node in order)
        {
            if (mates[node] != Unpaired)
            {
                continue;
            }

            (int mate, float best) = (node, 0);
            for (int edge = starts[node]; edge < starts[node + 1]; edge++)
            {
                int other = targets[edge];
                float rating = weights[edge] * weights[edge] / Sizes[other];
                if (mates[other] == Unpaired && rating > best && Sizes[node] + Sizes[other] <= largestSize)
                {
                    (mate, best) = (other, rating);
                }
            }

            if (starts[node] == starts[node + 1])
            {
                bool joins = loner != Unpaired && Sizes[node] + Sizes[loner] <= largestSize;
                (mate, loner) = joins ? (loner, Unpaired) : (node, node);
            }

            (mates[node], mates[mate]) = (mate, node);
        }

        return mates;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private CutProblem Contract(int[] mates, int[] coarseOf, int count)
    {
        (int[] starts, int[] targets, float[] weights) = Graph;
        var graph = new WeightedGraph(new int[count + 1], new int[Graph.EdgeEnds], new float[Graph.EdgeEnds]);
        var coarse = new CutProblem(graph, new int[count], new float[count]);

        // One past where the node at hand has its edge to each other, if that is past the start of its list.
        var edgeTo = new int[count];
        int ends = 0;
        for (int node = 0; node < mates.Length; node++)
        {
            int merged = coarseOf[node], first = ends;
            for (int member = node; mates[node] >= node; member = mates[node])
            {
                coarse.Sizes[merged] += Sizes[member];
                coarse.Biases[merged] += Biases[member];
                for (int edge = starts[member]; edge < starts[member + 1]; edge++)
                {
                    int other = coarseOf[targets[edge]];
                    if (other == merged)
                    {
                        continue;
                    }

                    if (edgeTo[other] <= first)
                    {
                        graph.Targets[ends++] = other;
                        edgeTo[other] = ends;
                    }

                    graph.Weights[edgeTo[other] - 1] += weights[edge];
                }

                graph.Starts[merged + 1] = ends;
                if (member == mates[node])
                {
                    break;
                }
            }
        }

        return coarse;
    }
}
