namespace QapSharp.Search.Annealing;

/// <summary>
/// Anneals a problem that a start has set itself, apart from the run's own answer. It serves one thread.
/// </summary>
internal sealed class InnerAnnealer
{
    private readonly SearchContext inner;
    private readonly IImprover annealer;
    private long tickets;

    public InnerAnnealer(SearchContext inner, Func<SearchContext, ImproverRecipe> annealing)
    {
        this.inner = inner;
        annealer = annealing(inner).Create(inner.NewField());
    }

    public (int[] Layout, long Cost) Anneal(int[] start, double heat, double work)
    {
        var walk = new Walk(inner.Run, tickets++, limit: long.MaxValue) { Effort = new Effort(work), Heat = heat };
        annealer.Improve(start, walk);
        return (walk.Best, walk.BestCost);
    }
}
