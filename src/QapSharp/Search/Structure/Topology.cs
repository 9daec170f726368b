using QapSharp.Model;
using QapSharp.Moves;
using QapSharp.Search.Starts;

namespace QapSharp.Search.Structure;

/// <summary>
/// The positions as a graph and the items as a tree, for searches that split both. They hold a layout as an order of
/// the positions, which lies along the tree's order of the items. Threads share it.
/// </summary>
internal sealed class Topology
{
    public const int Free = -1;

    private readonly int[] rankOfItem;

    public Topology(Instance instance, Action poll)
    {
        Graph = WeightedGraph.Undirected(instance.Positions, instance.Positions.FindPartners());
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
    public int[] QuickOrder(RandomSource random) => QuickOrder(CutProblem.Of(Graph, new float[Graph.Count]), random);

    /// <summary>Each merged pair takes the place of its node in the order of the coarser graph.</summary>
    private static int[] QuickOrder(CutProblem problem, RandomSource random)
    {
        const double Stalled = 0.95;
        (CutProblem coarse, int[] coarseOf) = problem.Coarsen(int.MaxValue, random);
        int[] coarseOrder =
            coarse.Count < Stalled * problem.Count ? QuickOrder(coarse, random) : Permutations.Identity(coarse.Count);
        int[] coarseRanks = Permutations.Inverse(coarseOrder);
        return StableSort.By(
            Permutations.Identity(problem.Count), Array.ConvertAll(coarseOf, node => coarseRanks[node]), coarse.Count);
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
