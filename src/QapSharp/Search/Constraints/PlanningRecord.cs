using QapSharp.Stopping;

namespace QapSharp.Search.Constraints;

/// <summary>
/// The best legal layout that any thread has found or, until there is one, the nearest. Costs here are exact.
/// </summary>
internal sealed class PlanningRecord(PlanningModel model, StoppingCriterion stopping)
{
    private readonly Lock gate = new();
    private readonly Problem problem = model.Problem;
    private (int Broken, long Ticket) ofNearest = (int.MaxValue, 0);
    private long finder;

    /// <summary>The location of each facility.</summary>
    public int[]? Best { get; private set; }

    public int[] Nearest { get; private set; } = [];

    /// <summary>That of the best, in the model's terms.</summary>
    public double SearchCost { get; private set; } = double.PositiveInfinity;

    public List<Improvement> History { get; } = [];

    /// <summary>
    /// Of equals, the lowest ticket wins, so that the answer does not depend on which thread came first.
    /// </summary>
    public void Offer(int[] places, long ticket)
    {
        int broken = problem.BrokenRules(places).Count;
        decimal cost = problem.Cost(places);
        lock (gate)
        {
            if ((broken, ticket).CompareTo(ofNearest) < 0)
            {
                (Nearest, ofNearest) = (places, (broken, ticket));
            }

            bool isBetter = Best is null || problem.IsBetter(cost, History[^1].Cost);
            if (broken > 0 || !(isBetter || (cost == History[^1].Cost && ticket < finder)))
            {
                return;
            }

            (Best, finder, SearchCost) = (places, ticket, model.ToSearchCost(cost));
            if (isBetter)
            {
                Record(cost);
            }
        }
    }

    public SolveProgress? Snapshot()
    {
        lock (gate)
        {
            return Best is null ? null : new SolveProgress(History[^1].Cost, Best, stopping.Swaps, stopping.Elapsed);
        }
    }

    private void Record(decimal cost)
    {
        History.Add(new Improvement(stopping.Swaps, stopping.Elapsed, cost));
        stopping.NoteNewBest();
        if (stopping.Limits.Target is { } target && !problem.IsBetter(target, cost))
        {
            stopping.End(StopReason.Target);
        }
    }
}
