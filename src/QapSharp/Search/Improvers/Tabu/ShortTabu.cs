using System.Runtime.CompilerServices;
using QapSharp.Moves;

namespace QapSharp.Search.Improvers;

/// <summary>Tabu search with a short random tenure and no long-term rule. It digs where it starts, so it suits a population.</summary>
internal sealed class ShortTabu(Neighbourhood neighbourhood, Field field, SwapFilter? filter) : IImprover
{
    // As shares of n.
    private const double ShortestTenure = 0.1, LongestTenure = 0.4;

    private readonly TabuMemory memory = new(neighbourhood, field, filter);

    public static ImproverRecipe Recipe(SearchContext context)
    {
        context.Neighbourhood.PrepareFields();
        return new ImproverRecipe
        {
            Create = workspace =>
                new ShortTabu(context.Neighbourhood, workspace.FieldOf(context.Neighbourhood), context.Filter),
            SwapsFor = work => (work - context.Model.Load) / context.Model.TableSwap,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Improve(int[] start, Walk walk)
    {
        int least = Math.Max(1, (int)(ShortestTenure * start.Length)), spread = 2 + (int)((LongestTenure - ShortestTenure) * start.Length);
        memory.Begin(start, walk, first: 0, stagger: 0);
        while (walk.Running && memory.Table.LeastDelta != SwapTable.None)
        {
            memory.Apply(memory.BestAdmissible(walk), walk, least + walk.Random.Next(spread), least + walk.Random.Next(spread));
        }
    }
}
