using QapSharp.Moves;
using QapSharp.Search.Tabu;
using QapSharp.Stopping;

namespace QapSharp.Search.Exact;

/// <summary>A short tabu search for a good layout, then branch and bound. Success ends the run as optimal.</summary>
internal static class Proof
{
    private const int WarmUpSwapsPerSize = 200, MostFreeFacilities = 26;
    private const long WarmUpTicket = -2;

    // Of auto's budget. The first branches are the largest, so the forecast of the tree's size errs on the high side.
    private const double Share = 0.25, ForecastSlack = 30, LongestSeconds = 60;

    /// <summary>Goes on until the proof is complete or a limit is reached.</summary>
    public static void Pursue(Run run, Neighbourhood neighbourhood) => Attempt(run, neighbourhood, run.Referee.Limits.Iterations ?? long.MaxValue, double.PositiveInfinity);

    /// <summary>Spends a share of the budget, and only on a problem that is small enough to have a chance.</summary>
    public static void TryBriefly(Run run, Neighbourhood neighbourhood)
    {
        Problem problem = run.Instance.Problem;
        if (problem.LocationCount > BranchAndBound.MostLocations || Enumerable.Range(0, problem.FacilityCount).Count(i => problem.Rules?.OnlyPlace(i) is null) > MostFreeFacilities)
        {
            return;
        }

        double m = problem.FacilityCount, nodeWork = 500 + (m * problem.LocationCount * (20 + (m / 2)));
        double seconds = Math.Min(run.Referee.Limits.Time?.TotalSeconds ?? 10, LongestSeconds);
        double nodes = Share * Math.Min(seconds * WorkModel.PerSecond / nodeWork, run.Referee.Limits.Iterations ?? long.MaxValue);
        Attempt(run, neighbourhood, (long)nodes, ForecastSlack * nodes);
    }

    private static void Attempt(Run run, Neighbourhood neighbourhood, long iterations, double hopeless)
    {
        if (iterations == 0)
        {
            return;
        }

        var walk = new Walk(run, WarmUpTicket, Math.Min(iterations / 2, WarmUpSwapsPerSize * run.Instance.Size));
        var tabu = new ShortTabu(neighbourhood, neighbourhood.CreateField(), SwapFilter.ForRulesAndTwins(run.Instance));
        tabu.Improve(run.Start ?? run.Instance.RandomLayout(walk.Random), walk);
        GC.KeepAlive(tabu);
        walk.Report();

        var pace = new Pace(run.Referee, iterations - walk.Swaps, swapsPerPoll: run.Instance.Size > 30 ? 1 : 16);
        bool proven = new BranchAndBound(run, pace, hopeless).Prove();
        pace.Report();
        if (proven)
        {
            run.Referee.End(StopReason.Optimal);
        }
    }
}
