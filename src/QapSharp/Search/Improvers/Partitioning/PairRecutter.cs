using QapSharp.Model;
using QapSharp.Moves;
using QapSharp.Search.Starts;

namespace QapSharp.Search.Improvers;

/// <summary>
/// The large neighbourhood of a partition: it frees two parts that share an edge, and cuts them again with the rest
/// fixed. A cut on levels moves whole clusters, which annealing cannot. It serves one thread.
/// </summary>
internal sealed class PairRecutter
{
    private const int FreshCutOneIn = 2, MostDraws = 100;

    private readonly WeightedGraph graph;
    private readonly int[] partOf, localOf;
    private readonly int[][] members;
    private readonly Bisector bisector;
    private readonly RandomSource random;

    /// <summary>It changes <paramref name="partOf"/>, and keeps the size of each part.</summary>
    public PairRecutter(WeightedGraph graph, int[] partOf, int parts, RandomSource random)
    {
        (this.graph, this.partOf, this.random, localOf) = (graph, partOf, random, new int[graph.Count]);
        ILookup<int, int> nodesOf = Permutations.Identity(graph.Count).ToLookup(node => partOf[node]);
        members = Array.ConvertAll(Permutations.Identity(parts), part => nodesOf[part].ToArray());
        bisector = new Bisector(2 * members.Max(nodes => nodes.Length), random);
    }

    /// <summary>Cuts the parts at the ends of a random cut edge again, and gives the work that it took.</summary>
    public double Recut()
    {
        (int first, int second) = (0, 0);
        for (int draw = 0; draw < MostDraws && first == second; draw++)
        {
            (int node, int partner) = graph.RandomEdge(random);
            (first, second) = (partOf[node], partOf[partner]);
        }

        return Splitter.WorkPerEdgeEnd * (MostDraws + (first == second ? 0 : Recut(first, second)));
    }

    /// <summary>Gives the size of the two parts, in nodes and ends of edges.</summary>
    private int Recut(int first, int second)
    {
        int[] nodes = [.. members[first], .. members[second]];
        int wanted = members[first].Length;
        var problem = CutProblem.Of(graph.Among(nodes, localOf), new float[nodes.Length]);
        byte[] before = Array.ConvertAll(nodes, node => (byte)(partOf[node] == first ? 0 : 1));
        byte[] after = random.Next(FreshCutOneIn) == 0
            ? bisector.Cut(problem, wanted, tries: 1, () => false)
            : bisector.Improve(problem, before, wanted);
        if (problem.WeightAcross(after) <= problem.WeightAcross(before))
        {
            int[] sorted = StableSort.By(nodes, Array.ConvertAll(after, side => (int)side), keyCount: 2);
            (members[first], members[second]) = (sorted[..wanted], sorted[wanted..]);
            Array.ForEach(members[first], node => partOf[node] = first);
            Array.ForEach(members[second], node => partOf[node] = second);
        }

        return nodes.Length + problem.Graph.EdgeEnds;
    }
}
