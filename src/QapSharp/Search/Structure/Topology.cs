using QapSharp.Model;
using QapSharp.Moves;

namespace QapSharp.Search.Structure;

/// <summary>
/// The positions as a graph and the items as a tree, for searches that split both. They hold a layout as an order of
/// the positions, which lies along the tree's order of the items. Threads share it.
/// </summary>
internal sealed class Topology
{
    public const int Free = -1;
    private const int FewestClusters = 6;

    private readonly int[] rankOfItem;

    public Topology(Instance instance, WeightedGraph graph, Action poll)
    {
        Graph = graph;
        poll();
        Tree = ItemTree.Of(instance.Items, poll);
        rankOfItem = Permutations.Inverse(Tree.Order);
        PinnedRanks = instance.Rules is null ? null : FindPins(instance);
    }

    public WeightedGraph Graph { get; }

    public ItemTree Tree { get; }

    /// <summary>By position: where in the order a rule holds it, or <see cref="Free"/>. Null without rules.</summary>
    public int[]? PinnedRanks { get; }

    public int[] ToLayout(int[] order)
    {
        var layout = new int[order.Length];
        for (int rank = 0; rank < order.Length; rank++)
        {
            layout[order[rank]] = Tree.Order[rank];
        }

        return layout;
    }

    public int[] ToOrder(int[] layout)
    {
        var order = new int[layout.Length];
        for (int position = 0; position < layout.Length; position++)
        {
            order[rankOfItem[layout[position]]] = position;
        }

        return order;
    }

    /// <summary>An order that keeps partners near each other, in a time that follows the edges.</summary>
    public int[] QuickOrder(RandomSource random) => QuickOrder(Graph, Coarsening.UnitSizes(Graph.Count), random);

    /// <summary>The positions that have flows, in clusters of whatever sizes those come in.</summary>
    public Coarsening FindClusters(RandomSource random)
    {
        int[] sizes = Array.ConvertAll(Permutations.Identity(Graph.Count), node => Math.Min(1, Graph.Degree(node)));
        return Coarsening.ByPropagation(Graph, sizes, Math.Max(2, Graph.Count / FewestClusters), random);
    }

    /// <summary>Each merged pair takes the place of its node in the order of the coarser graph.</summary>
    private static int[] QuickOrder(WeightedGraph graph, int[] sizes, RandomSource random)
    {
        const double Stalled = 0.95;
        var pairs = Coarsening.ByMatching(graph, sizes, int.MaxValue, random);
        int[] coarseOrder = pairs.Count < Stalled * graph.Count
            ? QuickOrder(pairs.Contract(graph), pairs.Sizes, random)
            : Permutations.Identity(pairs.Count);
        int[] coarseRanks = Permutations.Inverse(coarseOrder);
        int[] ranks = Array.ConvertAll(pairs.ClusterOf, pair => coarseRanks[pair]);
        return StableSort.By(Permutations.Identity(graph.Count), ranks, pairs.Count);
    }

    private int[] FindPins(Instance instance)
    {
        var ranks = new int[instance.Size];
        Array.Fill(ranks, Free);
        foreach ((int position, int item) in instance.Pins())
        {
            ranks[position] = rankOfItem[item];
        }

        return ranks;
    }
}
