using QapSharp.Search.Tabu;
using QapSharp.Stopping;

namespace QapSharp.Search.Exact;

/// <summary>A short tabu search for a good layout, then branch and bound. Success ends the run as optimal.</summary>
internal static class Proof
{
    private const int WarmUpSwapsPerSize = 200;
    private const long WarmUpTicket = -2;
    private const double BriefShare = 0.25;

    // The first branches are the largest, so the forecast of the tree's size errs on the high side.
    private const double ForecastSlack = 30;

    // Past this size, one node takes long enough to look at the clock after each.
    private const int LargestWithQuickNodes = 30, QuickNodesPerPoll = 16;

    /// <summary>Goes on until the proof is complete or a limit is reached.</summary>
    public static void Pursue(SearchContext context) =>
        Attempt(context, context.Run.Referee.Limits.Iterations ?? long.MaxValue, hopeless: double.PositiveInfinity);

    /// <summary>Spends a share of the budget, and less if the tree looks too large for it.</summary>
    public static void TryBriefly(SearchContext context)
    {
        Stop limits = context.Run.Referee.Limits;
        double m = context.Instance.Problem.FacilityCount;
        double nodeWork = 500 + (m * context.Instance.Size * (20 + (m / 2)));
        double nodesInTime = WorkModel.ForPreparation(limits) / nodeWork;
        double nodes = BriefShare * Math.Min(nodesInTime, limits.Iterations ?? long.MaxValue);
        Attempt(context, (long)nodes, hopeless: ForecastSlack * nodes);
    }

    private static void Attempt(SearchContext context, long iterations, double hopeless)
    {
        if (iterations == 0)
        {
            return;
        }

        Run run = context.Run;
        int n = run.Instance.Size;
        long swaps = WarmUp(context, Math.Min(iterations / 2, WarmUpSwapsPerSize * n));
        var pace = new Pace(run.Referee, iterations - swaps, n > LargestWithQuickNodes ? 1 : QuickNodesPerPoll);
        bool proven = new BranchAndBound(run, pace, hopeless).Prove();
        pace.Report();
        if (proven)
        {
            run.Referee.End(StopReason.Optimal);
        }
    }

    /// <summary>Gives the swaps that it made.</summary>
    private static long WarmUp(SearchContext context, long swaps)
    {
        var walk = new Walk(context.Run, WarmUpTicket, swaps);
        IImprover tabu = ShortTabu.Recipe(context).Create(context.NewField());
        tabu.Improve(context.Run.Start ?? context.Instance.RandomLayout(walk.Random), walk);
        GC.KeepAlive(tabu);
        walk.Report();
        return walk.Swaps;
    }
}
