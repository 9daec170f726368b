using System.Runtime.CompilerServices;

namespace QapSharp.Moves;

/// <summary>
/// Nodes with weighted edges, in lists that lie end to end. Its weights guide a search, and never give a cost.
/// </summary>
internal sealed record WeightedGraph(int[] Starts, int[] Targets, float[] Weights)
{
    public int Count => Starts.Length - 1;

    public int EdgeEnds => Starts[^1];

    /// <summary>The magnitudes of a side's entries, both ways together, so each edge stands at both its ends.</summary>
    public static WeightedGraph Undirected(Side side, int[][] partners) => side.Profile.IsSymmetric
        ? Of(partners, (i, j) => 2f * Math.Abs(side[i, j]))
        : Of(partners, (i, j) => (float)Math.Abs(side[i, j]) + Math.Abs(side[j, i]));

    /// <summary>Leaves out the partners whose weight is 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static WeightedGraph Of(int[][] partners, Func<int, int, float> weightOf)
    {
        int most = partners.Sum(list => list.Length), ends = 0;
        var graph = new WeightedGraph(new int[partners.Length + 1], new int[most], new float[most]);
        for (int node = 0; node < partners.Length; node++)
        {
            foreach (int partner in partners[node])
            {
                (graph.Targets[ends], graph.Weights[ends]) = (partner, weightOf(node, partner));
                ends += graph.Weights[ends] != 0 ? 1 : 0;
            }

            graph.Starts[node + 1] = ends;
        }

        return graph;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Degree(int node) => Starts[node + 1] - Starts[node];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> PartnersOf(int node) => Targets.AsSpan(Starts[node], Degree(node));

    /// <summary>0 where there is no edge.</summary>
    public float WeightOf(int node, int other) =>
        PartnersOf(node).IndexOf(other) is >= 0 and int edge ? Weights[Starts[node] + edge] : 0;

    /// <summary>Each edge is as likely as any other. There must be one.</summary>
    public (int First, int Second) RandomEdge(RandomSource random)
    {
        int node = Targets[random.Next(EdgeEnds)];
        return (node, PartnersOf(node)[random.Next(Degree(node))]);
    }

    /// <summary>The weight of a node's edges together.</summary>
    public double WeightAt(int node) => Sum(Weights.AsSpan(Starts[node], Degree(node)));

    public double MeanWeight() => TotalWeight() / Math.Max(1, EdgeEnds);

    public double TotalWeight() => Sum(Weights.AsSpan(0, EdgeEnds));

    /// <summary>The graph of the edges that pass a test of a node and its edge. Both ends must agree.</summary>
    public WeightedGraph Where(Func<int, int, bool> keeps)
    {
        var part = new WeightedGraph(new int[Starts.Length], new int[EdgeEnds], new float[EdgeEnds]);
        for (int node = 0, ends = 0; node < Count; part.Starts[++node] = ends)
        {
            for (int edge = Starts[node]; edge < Starts[node + 1]; edge++)
            {
                if (keeps(node, edge))
                {
                    (part.Targets[ends], part.Weights[ends]) = (Targets[edge], Weights[edge]);
                    ends++;
                }
            }
        }

        return part;
    }

    /// <summary>The connected components, each in breadth-first order.</summary>
    public IEnumerable<int[]> Components()
    {
        var isSeen = new bool[Count];
        for (int first = 0; first < Count; first++)
        {
            if (isSeen[first])
            {
                continue;
            }

            List<int> nodes = [first];
            isSeen[first] = true;
            for (int k = 0; k < nodes.Count; k++)
            {
                foreach (int partner in PartnersOf(nodes[k]))
                {
                    if (!isSeen[partner])
                    {
                        isSeen[partner] = true;
                        nodes.Add(partner);
                    }
                }
            }

            yield return [.. nodes];
        }
    }

    /// <summary>
    /// The graph among some nodes, numbered in their order. <paramref name="localOf"/> is scratch with a place for
    /// every node, and may hold anything.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public WeightedGraph Among(ReadOnlySpan<int> nodes, int[] localOf)
    {
        int most = 0, ends = 0;
        for (int k = 0; k < nodes.Length; k++)
        {
            localOf[nodes[k]] = k;
            most += Degree(nodes[k]);
        }

        var part = new WeightedGraph(new int[nodes.Length + 1], new int[most], new float[most]);
        for (int k = 0; k < nodes.Length; k++)
        {
            for (int edge = Starts[nodes[k]]; edge < Starts[nodes[k] + 1]; edge++)
            {
                int local = localOf[Targets[edge]];
                if ((uint)local < (uint)nodes.Length && nodes[local] == Targets[edge])
                {
                    (part.Targets[ends], part.Weights[ends]) = (local, Weights[edge]);
                    ends++;
                }
            }

            part.Starts[k + 1] = ends;
        }

        return part;
    }

    private static double Sum(ReadOnlySpan<float> weights)
    {
        double total = 0;
        foreach (float weight in weights)
        {
            total += weight;
        }

        return total;
    }
}
