using System.Runtime.CompilerServices;
using QapSharp.Model;
using QapSharp.Moves;
using QapSharp.Moves.Kernels;

namespace QapSharp.Search.Starts;

/// <summary>Tells nodes of two graphs that look alike, by the degrees around them.</summary>
internal static class Signatures
{
    private const int Length = 32, Quantiles = 24, MostCompared = 1500;

    /// <summary>
    /// Of the nodes with the most partners: the pairs that stand out most clearly as each other's nearest.
    /// </summary>
    public static IEnumerable<(int First, int Second)> LookAlikes(WeightedGraph first, WeightedGraph second, int count)
    {
        (int[] firstNodes, float[][] firstMarks) = OfHubs(first);
        (int[] secondNodes, float[][] secondMarks) = OfHubs(second);
        var pairs = new List<(int First, int Second)>();
        var doubts = new List<double>();
        for (int k = 0; k < firstNodes.Length; k++)
        {
            (int nearest, double doubt) = Nearest(firstMarks[k], secondMarks);
            if (Nearest(secondMarks[nearest], firstMarks).Index == k)
            {
                pairs.Add((firstNodes[k], secondNodes[nearest]));
                doubts.Add(doubt);
            }
        }

        int[] ranking = Permutations.Identity(pairs.Count);
        Array.Sort([.. doubts], ranking);
        return ranking.Take(count).Select(k => pairs[k]);
    }

    private static (int[] Nodes, float[][] Marks) OfHubs(WeightedGraph graph)
    {
        int[] nodes = Permutations.Identity(graph.Count);
        Array.Sort(Array.ConvertAll(nodes, node => (-(long)graph.Degree(node) * graph.Count) + node), nodes);
        nodes = nodes[..Math.Min(nodes.Length, MostCompared)];

        // Each spread of the degrees looks one step farther.
        float[][] spreads = new float[Length - Quantiles][];
        spreads[0] = Array.ConvertAll(Permutations.Identity(graph.Count), node => MathF.Sqrt(graph.Degree(node)));
        for (int step = 1; step < spreads.Length; step++)
        {
            spreads[step] = MeansAround(graph, spreads[step - 1]);
        }

        return (nodes, Array.ConvertAll(nodes, node => MarkOf(graph, node, spreads)));
    }

    private static float[] MeansAround(WeightedGraph graph, float[] values)
    {
        var means = new float[values.Length];
        for (int node = 0; node < means.Length; node++)
        {
            foreach (int partner in graph.PartnersOf(node))
            {
                means[node] += values[partner] / graph.Degree(node);
            }
        }

        return means;
    }

    private static float[] MarkOf(WeightedGraph graph, int node, float[][] spreads)
    {
        const float WeightOfASpread = 2;
        float[] around = Array.ConvertAll(
            graph.PartnersOf(node).ToArray(), partner => spreads[0][partner]), mark = new float[Length];
        Array.Sort(around);
        for (int k = 0; k < Quantiles && around.Length > 0; k++)
        {
            mark[k] = around[((2 * k) + 1) * around.Length / (2 * Quantiles)];
        }

        for (int step = 0; step < spreads.Length; step++)
        {
            mark[Quantiles + step] = WeightOfASpread * spreads[step][node];
        }

        return mark;
    }

    /// <summary>The doubt is the distance to the nearest over that to the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int Index, double Doubt) Nearest(float[] mark, float[][] others)
    {
        (int nearest, float least, float next) = (0, float.MaxValue, float.MaxValue);
        for (int k = 0; k < others.Length; k++)
        {
            float distance = FloatRows.SquaredDistance(mark, others[k]);
            (nearest, least, next) =
                distance < least ? (k, distance, least) : (nearest, least, Math.Min(next, distance));
        }

        return (nearest, (least + 1e-6) / (next + 1e-6));
    }
}
