namespace QapSharp.Shapes;

/// <summary>
/// Cools a slicing tree again and again. A first, wide cooling finds the temperatures at which the layout takes form,
/// and the others stay within those.
/// </summary>
internal sealed class HallAnnealer(HallModel model, Walk walk)
{
    // The first cooling's range, in units of one department's flows carried over one department's side.
    private const double Hottest = 3, Coldest = 0.003;

    // A cooling begins where this share of the way from a random cost down to a frozen one is left, and falls so far.
    private const double ShareLeftWhenHot = 0.3, Fall = 8, WarmthOfAStart = 0.4;

    // Its last share falls further, to settle the spare floor and mend the last misfits.
    private const double ShareOfTheEnd = 0.08, LastFall = 30;

    // Each cooling draws its penalty from a range. A weak one crosses more ground, and a strong one finds tight fits.
    private const double UsualWeight = 0.5, Spread = 2;

    // Late in a cooling, the penalty rises in each stage that spends less than this share in legal layouts.
    private const double Late = 0.4, WantedLegal = 0.1, Rise = 1.03, RiseAtTheEnd = 1.1;

    // After a cooling with few such stages, the next begins with a stronger one.
    private const double FewLegalStages = 0.2, Hardening = 1.3, Softening = 1.05, MostWeight = 500;

    // Each cooling is so many times as long as the last, up to a length past which two of them gain more.
    private const double FirstMovesPerLeaf = 500, Growth = 4, LongestPerCube = 60;
    private const int Stages = 400, LongestStage = 20_000;
    private const double PatiencePerCube = 5e5, FewestLeavesOfPatience = 6;

    private readonly List<double> costsOfStages = [];
    private double usualWeight = UsualWeight;

    public void Search(IReadOnlyList<Box>? start)
    {
        walk.Patience = PatiencePerCube * Math.Pow(Math.Max(model.Leaves, FewestLeavesOfPatience), 3);
        double unit = model.MeanFlow * model.MeanSide, length = FirstMovesPerLeaf * model.Leaves;
        double longest = Math.Max(length, LongestPerCube * Math.Pow(model.Leaves, 3));
        var tree = new Metropolis(model, walk, like: null);
        Cool(tree, Hottest * unit, Coldest * unit, length);
        double hot = unit * Hottest * Math.Pow(Coldest / Hottest, ShareOfStagesTooHot());
        for (bool refines = start is not null; walk.GoesOn; refines = start is not null && !refines)
        {
            length = NextLength(length, longest);

            // Cells of exactly their departments' areas are the smaller search, but tight shapes seldom come of them.
            bool loosens = walk.Best is null && model is { Spare: > 0, NeedsSlack: false };
            model = loosens ? model with { NeedsSlack = true } : model;
            tree = refines || loosens ? new Metropolis(model, walk, refines ? start : null) : tree;
            Cool(tree, refines ? WarmthOfAStart * hot : hot, hot / Fall, length);
        }
    }

    /// <summary>A cooling that would leave too little for longer ones takes all the rest.</summary>
    private double NextLength(double last, double longest)
    {
        double left = walk.Used > 0 ? walk.Iterations * (1 - walk.Used) / walk.Used : double.PositiveInfinity;
        double next = Math.Min(longest, Growth * last);
        double needed = next < longest ? (1 + (Growth * Growth)) * next : 2 * next;
        return left >= needed ? next : left < 2 * longest ? Math.Max(1, 2 * left) : longest;
    }

    /// <summary>Counting the stages above a cost is steadier than finding where the cost crossed it.</summary>
    private double ShareOfStagesTooHot()
    {
        const double ShareOfRandomStages = 0.05, Least = 0.1, Most = 0.7;
        int stages = Math.Max(1, costsOfStages.Count);
        double random = costsOfStages.Take(1 + (int)(ShareOfRandomStages * stages)).DefaultIfEmpty().Average();
        double frozen = costsOfStages.LastOrDefault(), hot = frozen + (ShareLeftWhenHot * (random - frozen));
        return Math.Clamp(costsOfStages.Count(cost => cost > hot) / (1 - ShareOfTheEnd) / stages, Least, Most);
    }

    /// <summary>It takes so many moves or the rest of the budget, whichever is less.</summary>
    private void Cool(Metropolis tree, double hot, double cold, double length)
    {
        (double usedBefore, long before) = (walk.Used, walk.Iterations);
        double least = usualWeight * Math.Pow(Spread, (2 * walk.Random.NextDouble()) - 1), weight = least;
        (int late, int legal, int moves) = (0, 0, (int)Math.Clamp(length / Stages, 1, LongestStage));
        costsOfStages.Clear();
        for (double progress = 0; progress < 1 && walk.GoesOn; progress = Progress())
        {
            double cooled = progress / (1 - ShareOfTheEnd), ended = (progress - 1 + ShareOfTheEnd) / ShareOfTheEnd;
            double temperature = cooled < 1 ? hot * Math.Pow(cold / hot, cooled) : cold / Math.Pow(LastFall, ended);
            double shareLegal = tree.Run(moves, temperature, weight);
            costsOfStages.Add(tree.Cost);
            if (progress > Late)
            {
                double rise = cooled < 1 ? Rise : RiseAtTheEnd;
                weight =
                    Math.Clamp(shareLegal > WantedLegal ? weight / Rise : weight * rise, least, least * MostWeight);
                (late, legal) = (late + 1, legal + (shareLegal > 0 ? 1 : 0));
            }
        }

        usualWeight *= legal < FewLegalStages * late ? Hardening : 1 / Softening;
        usualWeight = Math.Clamp(usualWeight, UsualWeight, MostWeight);
        tree.OfferAsTheNearest();

        double Progress()
        {
            double ofTheRest = walk.Used is < 1 and double used ? (used - usedBefore) / (1 - usedBefore) : 0;
            return Math.Max((walk.Iterations - before) / length, ofTheRest);
        }
    }
}
