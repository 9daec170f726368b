using QapSharp.Search.Structure;

namespace QapSharp.Search.Improvers;

/// <summary>
/// Improves a layout on a hierarchy by a <see cref="Repartitioner"/>, and then mends what is left by swaps.
/// </summary>
internal sealed class HierarchyAnnealer(SearchContext context, IImprover swapper) : IImprover
{
    private const double ShareOfPartitions = 0.93, LeastWorkPerMove = 10;

    public static ImproverRecipe Recipe(SearchContext context, ImproverRecipe swapping) => new()
    {
        Create = workspace => new HierarchyAnnealer(context, swapping.Create(workspace)),
        SwapsFor = work => work / LeastWorkPerMove,
    };

    public void Improve(int[] start, Walk walk)
    {
        Topology topology = context.Topology;
        walk.Begin(start, context.Instance.Cost(start));
        int[] order = topology.ToOrder(start);
        new Repartitioner(topology, order, walk).ImproveWithin([topology.Tree.Root], ShareOfPartitions);

        // Rules other than pins, and placement costs, are left to the swaps.
        walk.NarrowTo(1 - ShareOfPartitions, heat: 0);
        swapper.Improve(context.Instance.MakeLegal(topology.ToLayout(order), walk.Random), walk);
    }
}
