using QapSharp.Search.Structure;

namespace QapSharp.Search.Improvers;

/// <summary>
/// Improves a layout on an even line or ring by a <see cref="RowCycle"/>. Swaps then mend what the true distances ask.
/// </summary>
internal sealed class LineAnnealer(SearchContext context, IImprover swapper) : IImprover
{
    private const double ShareOfInsertions = 0.97, LeastWorkPerMove = 10;

    public static ImproverRecipe Recipe(SearchContext context, ImproverRecipe swapping) => new()
    {
        Create = workspace => new LineAnnealer(context, swapping.Create(workspace)),
        SwapsFor = work => work / LeastWorkPerMove,
    };

    public void Improve(int[] start, Walk walk)
    {
        ItemLine line = context.Line!;
        walk.Begin(start, context.Instance.Cost(start));
        var cycle = new RowCycle(line.IsRing, walk.Random, (work, moves) =>
        {
            walk.Count(moves);
            return walk.Poll() ? walk.Progress(work) : 1;
        });
        int[] order = cycle.Improve(context.Graph, line.ToPositions(start), walk.Heat, ShareOfInsertions);
        walk.NarrowTo(1 - ShareOfInsertions, heat: 0);
        swapper.Improve(line.ToLayout(order), walk);
    }
}
