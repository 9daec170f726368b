using QapSharp.Model;
using QapSharp.Moves;
using QapSharp.Search.Improvers;

namespace QapSharp.Search.Starts;

/// <summary>
/// Halves the problem again and again, by pairing heavy flows and near items. It anneals the smallest, where one swap
/// moves a whole cluster, and then undoes a level at a time and anneals that.
/// </summary>
internal sealed class LevelsStart(SearchContext context, Func<SearchContext, ImproverRecipe> annealing) : IStart
{
    private const double RefiningHeat = 1.2, ShareOfCoarser = 0.5;
    private const int SmallestLevel = 16, MostLevels = 7;

    // The levels' tables take most of a short try.
    private const double SetUpPerPair = 200, LeastAnnealingPerSize = 20_000;

    public static double LeastWork(Instance instance) =>
        instance.Size * (LeastAnnealingPerSize + (SetUpPerPair * instance.Size));

    public int[] Create(Allowance allowance, RandomSource random)
    {
        double n = context.Instance.Size;
        double work = Math.Max(LeastAnnealingPerSize * n, allowance.Work - (SetUpPerPair * n * n));
        return Descend(context.Instance, context.Topology.Tree.Order, MostLevels, work, allowance, random);
    }

    private int[] Descend(Instance fine, int[] sweep, int levels, double work, Allowance allowance, RandomSource random)
    {
        int[] items = Pairing.ByDistance(fine.Items, sweep);
        var level = new Level(fine, Pairing.ByFlow(fine.Positions, random), items, context.Run.Poll);
        Instance coarse = level.Coarse;
        if (levels == 1 || coarse.Size < 2 * SmallestLevel || coarse.PositionsAreLocations || allowance.IsOver)
        {
            return level.Refine(Anneal(random.Permutation(coarse.Size), heat: 1, work));
        }

        // The pairs of items are numbered along the sweep.
        int[] numbers = Permutations.Identity(coarse.Size);
        Allowance ofCoarser = allowance.Part(ShareOfCoarser);
        int[] start = Descend(coarse, numbers, levels - 1, ShareOfCoarser * work, ofCoarser, random);
        return level.Refine(Anneal(start, RefiningHeat, (1 - ShareOfCoarser) * work));

        int[] Anneal(int[] layout, double heat, double share) => allowance.IsOver
            ? layout
            : new InnerAnnealer(context.Nested(coarse, random), annealing).Anneal(layout, heat, share, allowance);
    }
}
