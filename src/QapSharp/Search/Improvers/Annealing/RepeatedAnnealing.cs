namespace QapSharp.Search.Improvers;

/// <summary>
/// Annealing on its own: one cooling that fits the limit on time or swaps or, without such a limit, ever longer ones.
/// </summary>
internal sealed class RepeatedAnnealing(SearchContext context, ImproverRecipe recipe) : IImprover
{
    private const double Heat = 0.9, FirstSweeps = 100;

    // What a swap may cost on average: updates of the field, and rows of trials.
    private const double UpdatesPerSwap = 4, RowsPerSwap = 40;

    private readonly IImprover annealer = recipe.Create(new Workspace());
    private int coolings;

    public void Improve(int[] start, Walk walk)
    {
        walk.Effort = EffortFor(walk);
        walk.Heat = Heat;
        annealer.Improve(start, walk);
    }

    private Effort EffortFor(Walk walk)
    {
        Stop limits = context.Run.Stopping.Limits;
        bool isTimed = limits.Deadline is not null && !context.Run.Options.Stop.IsOpen;
        if (isTimed)
        {
            return new Effort(double.PositiveInfinity, limits.Time);
        }

        // A frozen layout makes no swaps, so a swap limit is backed by one on work.
        WorkModel model = context.Model;
        double perSwap = (UpdatesPerSwap * model.FieldSwap) + (RowsPerSwap * model.Sweep / context.Instance.Size);
        double cooling = limits.Iterations is null
            ? FirstSweeps * model.Sweep * Math.Pow(2, coolings++)
            : walk.Limit * perSwap;
        return new Effort(Math.Min(model.Load + cooling, WorkModel.WithinTime(limits)));
    }
}
