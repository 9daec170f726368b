using QapSharp.Moves;

namespace QapSharp.Search.Annealing;

/// <summary>Annealing on its own: one cooling that fits the limit on time or swaps or, without such a limit, ever longer ones.</summary>
internal sealed class RepeatedAnnealing(Run run, Neighbourhood neighbourhood) : IImprover
{
    private const double Heat = 0.9, FirstSweeps = 100;

    private readonly WorkModel model = WorkModel.Of(neighbourhood);
    private readonly SwapFilter? filter = SwapFilter.ForRulesAndTwins(run.Instance);
    private Field? field;
    private int coolings;

    public void Improve(int[] start, Walk walk)
    {
        Stop limits = run.Referee.Limits;
        bool timed = limits is { Time: not null, Iterations: null } && !run.Options.Stop.IsOpen;

        // A frozen layout makes no swaps, so a swap limit is backed by one on work.
        double work = timed ? double.PositiveInfinity
            : limits.Iterations is null ? model.Load + (FirstSweeps * model.Sweep * Math.Pow(2, coolings++))
            : model.Load + (walk.Limit * ((4 * model.FieldSwap) + (40 * model.Sweep / start.Length)));
        walk.Effort = new Effort(Math.Min(work, timed ? work : (limits.Time?.TotalSeconds ?? double.PositiveInfinity) * WorkModel.PerSecond), timed ? limits.Time : null);
        IImprover annealer = DirectAnnealer.Suits(run.Instance)
            ? new DirectAnnealer(run.Instance, neighbourhood.Couplings, filter) { Heat = Heat }
            : new FieldAnnealer(field ??= neighbourhood.CreateField(), filter, model) { Heat = Heat };
        annealer.Improve(start, walk);
    }
}
