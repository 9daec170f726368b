using QapSharp.Model;
using QapSharp.Moves;
using QapSharp.Search.Annealing;
using QapSharp.Search.Starts;

namespace QapSharp.Search.Levels;

/// <summary>
/// Halves the problem again and again, by pairing heavy flows and near items. It anneals the smallest, where one swap
/// moves a whole team, and then undoes a level at a time and anneals that.
/// </summary>
internal sealed class LevelsStart(SearchContext context, Func<SearchContext, ImproverRecipe> annealing) : IStart
{
    private const double RefiningHeat = 1.2, ShareOfCoarser = 0.5;
    private const int SmallestLevel = 16, MostLevels = 7;

    // The levels' tables take most of a short try.
    private const double SetUpPerPair = 200, LeastAnnealingPerSize = 20_000;

    public static double LeastWork(Instance instance) =>
        instance.Size * (LeastAnnealingPerSize + (SetUpPerPair * instance.Size));

    public int[] Create(double work, RandomSource random)
    {
        double n = context.Instance.Size, share = Math.Max(LeastAnnealingPerSize * n, work - (SetUpPerPair * n * n));
        return Descend(context.Instance, context.Landscape.Tree.Order, MostLevels, share, random);
    }

    private int[] Descend(Instance fine, int[] sweep, int levels, double work, RandomSource random)
    {
        int[] items = Pairing.ByDistance(fine.Items, sweep);
        var level = new Level(fine, Pairing.ByFlow(fine.Positions, random), items, context.Run.Poll);
        Instance coarse = level.Coarse;
        if (levels == 1 || coarse.Size < 2 * SmallestLevel || coarse.PositionsAreLocations)
        {
            return level.Refine(Anneal(coarse, random.Permutation(coarse.Size), heat: 1, work, random));
        }

        // The pairs of items are numbered along the sweep.
        int[] start = Descend(coarse, Permutations.Identity(coarse.Size), levels - 1, ShareOfCoarser * work, random);
        return level.Refine(Anneal(coarse, start, RefiningHeat, (1 - ShareOfCoarser) * work, random));
    }

    private int[] Anneal(Instance instance, int[] start, double heat, double work, RandomSource random) =>
        new InnerAnnealer(context.Nested(instance, random), annealing).Anneal(start, heat, work).Layout;
}
