using System.Runtime.CompilerServices;
using QapSharp.Model;
using QapSharp.Moves;

namespace QapSharp.Search.Starts;

/// <summary>
/// A graph with the counts that no embedding can lower: degrees, neighbours' degrees and triangles. They rule out most
/// places for a node before any search. Threads share it.
/// </summary>
internal sealed class Outline
{
    private const byte Outward = 1, Inward = 2;

    // By the end of an edge.
    private readonly int[] degreesAround, trianglesOfEdge;
    private readonly byte[] directions;
    private readonly long[] trianglesOfNode;

    /// <summary>With <paramref name="arcs"/>, an edge fits only one that runs the same ways in that matrix.</summary>
    public Outline(WeightedGraph graph, Side? arcs, Action poll)
    {
        Graph = graph;
        degreesAround = Array.ConvertAll(graph.Targets[..graph.EdgeEnds], partner => -graph.Degree(partner));
        (trianglesOfEdge, directions) = (new int[graph.EdgeEnds], new byte[graph.EdgeEnds]);
        trianglesOfNode = new long[graph.Count];
        var isPartner = new byte[graph.Count];
        for (int node = 0; node < graph.Count; node++)
        {
            poll();
            degreesAround.AsSpan(graph.Starts[node], graph.Degree(node)).Sort();
            CountTriangles(node, isPartner);
            for (int edge = graph.Starts[node]; arcs is not null && edge < graph.Starts[node + 1]; edge++)
            {
                int other = graph.Targets[edge];
                (bool leaves, bool enters) = (arcs[node, other] != 0, arcs[other, node] != 0);
                directions[edge] = (byte)((leaves ? Outward : 0) | (enters ? Inward : 0));
            }
        }
    }

    public WeightedGraph Graph { get; }

    /// <summary>The steps that counting the triangles takes.</summary>
    public static double StepsToMake(WeightedGraph graph) =>
        Enumerable.Range(0, graph.Count).Sum(node => (double)graph.Degree(node) * graph.Degree(node));

    /// <summary>Whether the host has, for every degree, as many nodes of at least that degree.</summary>
    public static bool DegreesFit(WeightedGraph pattern, WeightedGraph host) =>
        pattern.EdgeEnds <= host.EdgeEnds && IsCovered(DegreesOf(pattern), DegreesOf(host));

    public bool TrianglesFit(Outline host) => IsCovered([.. trianglesOfNode], [.. host.trianglesOfNode]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool EdgeFits(int edge, Outline host, int hostEdge) =>
        trianglesOfEdge[edge] <= host.trianglesOfEdge[hostEdge] && (directions[edge] & ~host.directions[hostEdge]) == 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool NodeFits(int node, Outline host, int item)
    {
        int degree = Graph.Degree(node);
        if (degree > host.Graph.Degree(item) || trianglesOfNode[node] > host.trianglesOfNode[item])
        {
            return false;
        }

        // The degrees are negated, so that the highest come first.
        ReadOnlySpan<int> needed = degreesAround.AsSpan(Graph.Starts[node], degree);
        ReadOnlySpan<int> offered = host.degreesAround.AsSpan(host.Graph.Starts[item], degree);
        for (int k = 0; k < needed.Length; k++)
        {
            if (needed[k] < offered[k])
            {
                return false;
            }
        }

        return true;
    }

    private static long[] DegreesOf(WeightedGraph graph) =>
        Array.ConvertAll(Permutations.Identity(graph.Count), node => (long)graph.Degree(node));

    private static bool IsCovered(long[] needed, long[] offered)
    {
        Array.Sort(needed);
        Array.Sort(offered);
        return needed.Zip(offered).All(pair => pair.First <= pair.Second);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountTriangles(int node, byte[] isPartner)
    {
        foreach (int partner in Graph.PartnersOf(node))
        {
            isPartner[partner] = 1;
        }

        for (int edge = Graph.Starts[node]; edge < Graph.Starts[node + 1]; edge++)
        {
            int common = 0;
            foreach (int third in Graph.PartnersOf(Graph.Targets[edge]))
            {
                common += isPartner[third];
            }

            trianglesOfEdge[edge] = common;
            trianglesOfNode[node] += common;
        }

        foreach (int partner in Graph.PartnersOf(node))
        {
            isPartner[partner] = 0;
        }
    }
}
