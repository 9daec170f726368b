namespace QapSharp.Search.Improvers;

/// <summary>
/// Annealing with no field to set up or update. Unless it <paramref name="climbs"/>, it only descends.
/// </summary>
internal sealed class DirectAnnealer(SearchContext context, bool climbs) : IImprover
{
    public const double DescendsFrom = 0.98;

    // Between sparse graphs few trials hit an edge, so the nodes that full heat has scattered take long to return.
    private const double DescendsEarlyFrom = 0.7;

    private readonly DirectTrials trials = new(context);

    /// <summary>The progress from which no swap goes uphill.</summary>
    public static double DescendsFromIn(SearchContext context, double heat) =>
        context.Traits.IsASparseMatching && heat >= 1 ? DescendsEarlyFrom : DescendsFrom;

    public static ImproverRecipe Recipe(SearchContext context, bool climbs)
    {
        // What threads share is built before they start.
        _ = context.Neighbourhood.Couplings;
        return new ImproverRecipe
        {
            Create = _ => new DirectAnnealer(context, climbs),
            SwapsFor = work => work / context.Model.DirectTrial,
        };
    }

    public void Improve(int[] start, Walk walk)
    {
        long cost = context.Instance.Cost(start);
        trials.Load(start);
        trials.Temperature = 0;
        walk.Begin(start, cost);
        if (context.Filter?.BlocksAll(start) == true)
        {
            return;
        }

        double descendsFrom = DescendsFromIn(context, walk.Heat);
        for (double work = 0; walk.Progress(work) is < 1 and double progress
            && walk.Poll(); work += trials.WorkOfABatch)
        {
            if (climbs && progress < descendsFrom)
            {
                trials.Climb(walk.Heat * (1 - (progress / descendsFrom)), walk, cost);
            }
            else
            {
                trials.Descend(walk, cost);
            }

            walk.Keep(trials.Layout, cost + trials.Change);
        }
    }
}
