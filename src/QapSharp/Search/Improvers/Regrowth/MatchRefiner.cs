namespace QapSharp.Search.Improvers;

/// <summary>
/// Improves a good match of two sparse graphs. Swaps come first, since they move the hubs that regrowth leaves fixed.
/// </summary>
internal sealed class MatchRefiner(IImprover swapper, IImprover regrower) : IImprover
{
    private const double ShareOfSwaps = 0.1;

    public static ImproverRecipe Recipe(ImproverRecipe swapping, ImproverRecipe regrowing) => new()
    {
        Create = workspace => new MatchRefiner(swapping.Create(workspace), regrowing.Create(workspace)),
        SwapsFor = work => swapping.SwapsFor(ShareOfSwaps * work) + regrowing.SwapsFor(work),
    };

    public void Improve(int[] start, Walk walk)
    {
        Effort whole = walk.Effort;
        walk.NarrowTo(ShareOfSwaps, walk.Heat);
        swapper.Improve(start, walk);
        walk.Effort = whole;
        walk.NarrowTo(1 - ShareOfSwaps, heat: 0);
        regrower.Improve([.. walk.Best], walk);
    }
}
