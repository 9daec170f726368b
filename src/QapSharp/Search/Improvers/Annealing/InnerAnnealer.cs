namespace QapSharp.Search.Improvers;

/// <summary>
/// Anneals a problem that a start has set itself, apart from the run's own answer. It serves one thread.
/// </summary>
internal sealed class InnerAnnealer(SearchContext inner, Func<SearchContext, ImproverRecipe> annealing)
{
    private IImprover? annealer;
    private long tickets;

    /// <summary>Gives the best layout on the way, which is the start if the run ends before it has begun.</summary>
    public int[] Anneal(int[] start, double heat, double work, Allowance allowance)
    {
        Effort effort = allowance.ForWork(work, inner.Run.Stopping);
        var walk = new Walk(inner.Run, tickets++, limit: long.MaxValue)
        {
            Effort = effort,
            Heat = heat,
            HoldsItsBestBack = true,
        };
        try
        {
            (annealer ??= annealing(inner).Create(new Workspace())).Improve(start, walk);
            return walk.Best;
        }
        catch (OperationCanceledException)
        {
            return start;
        }
    }
}
