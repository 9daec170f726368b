using QapSharp.Bounds;
using QapSharp.Stopping;

namespace QapSharp.Search;

/// <summary>Raises a run's floor to the best of the bounds that a small share of its budget allows.</summary>
internal static class FirstBound
{
    private const double ShareOfBudget = 0.03, LeastWork = 1e6, MostWorkToImprove = 1.5e8;

    // The search takes some times as long as the set-up so far to get under way, and that time cannot be spared.
    private const double SetUpsBeforeABound = 5;

    // On a slow machine it is given up once it has taken this share of the time.
    private const double MostShareOfTime = 0.08;

    /// <summary>No legal layout may cost less than the optimum of the relaxation, whose costs these are.</summary>
    public static void Find(Run run, Problem relaxation, Func<DoubledCosts> costs, double workPerSwap)
    {
        StoppingCriterion stopping = run.Stopping;
        double bySwaps = (stopping.Limits.Iterations ?? long.MaxValue) * workPerSwap;
        double bySetUp = stopping.Limits.Deadline - (SetUpsBeforeABound * stopping.Elapsed) is { } spare
            ? spare.TotalNanoseconds
            : double.PositiveInfinity;
        double budget = Math.Min(WorkModel.ForPreparation(stopping.Limits), Math.Min(bySwaps, bySetUp));
        double work = Math.Max(LeastWork, ShareOfBudget * budget);
        TimeSpan? time = work > LeastWork ? MostShareOfTime * stopping.Limits.Deadline : null;
        StoppingCriterion own = stopping.Nested(new Stop { Time = time });
        try
        {
            Find(run, relaxation, costs, work, own.ThrowIfOver);
        }
        catch (OperationCanceledException) when (own.Reason is not null)
        {
            // The bound so far stands.
        }
    }

    private static void Find(Run run, Problem problem, Func<DoubledCosts> makeCosts, double workLeft, Action poll)
    {
        if ((workLeft -= GilmoreLawler.Work(problem)) < 0)
        {
            return;
        }

        DoubledCosts costs = makeCosts();
        long simple = new GilmoreLawler(costs, poll).Bound(costs.Rules);
        run.RaiseFloor(costs.ToSearchCost(simple));
        if ((workLeft -= Projection.Work(problem)) < 0)
        {
            return;
        }

        // Where it starts behind, it rarely catches up.
        var projection = new Projection(costs, poll);
        if (projection.Bound <= simple)
        {
            return;
        }

        try
        {
            // A run with a target may be over long before its limit.
            projection.Improve(run.Stopping.Limits.Target is null ? Math.Min(workLeft, MostWorkToImprove) : 0);
        }
        finally
        {
            run.RaiseFloor(costs.ToSearchCost(projection.Bound));
        }
    }
}
