using QapSharp.Search.Memetic;
using QapSharp.Search.Starts;

namespace QapSharp.Search;

/// <summary>
/// A start that may suit the problem, and the least work with which it can show that. One that is owed gives a fair
/// layout at once, so it is tried however short the run.
/// </summary>
internal sealed record Prospect(IStart Start, double LeastWork, bool IsOwed = false)
{
    /// <summary>Whether its one try is all, since more layouts of its kind would not repay their work.</summary>
    public bool IsTriedOnce { get; init; }
}

/// <summary>What a short try of a start gave.</summary>
internal sealed record Finding(Prospect Prospect, int[] Layout, long Cost);

/// <summary>Gives each of several starts a short try, to learn which pay on this problem.</summary>
internal static class Scouting
{
    // The tries together take up to these shares of the budget's work and swaps.
    private const double ShareOfBudget = 0.7, ShareOfSwaps = 0.25;

    // A start makes no swaps, so a limit on those alone is no reason to go without.
    private const double LeastUntimedWork = 5e8;

    // A try ends with an improver, for this share of its work.
    private const double ShareOfImprover = 0.1;

    // The tries' tickets lie below those of the search proper.
    private const long FirstTicket = -1000;

    /// <summary>Tries the prospects that the budget allows. The best comes first.</summary>
    public static Finding[] Try(
        SearchContext context, Prospect[] prospects, Lazy<ImproverRecipe> improver, Budget budget)
    {
        Run run = context.Run;
        bool isTimed = run.Referee.Limits.Duration is not null;
        double allowed = Math.Max(ShareOfBudget * budget.Total, isTimed ? 0 : LeastUntimedWork);
        List<Prospect> affordable = Affordable(prospects, allowed, run.Threads);
        if (affordable.Count == 0)
        {
            return [];
        }

        var arm = new Arm(improver.Value);
        var findings = new Finding?[affordable.Count];
        long swapsBefore =
            run.Referee.Swaps, swapsEach = (long)(ShareOfSwaps * run.Referee.SwapsLeft / findings.Length);
        int taken = -1;
        run.OnEveryThread(_ =>
        {
            var worker = new Worker(context);
            for (int k; (k = Interlocked.Increment(ref taken)) < findings.Length;)
            {
                (IStart start, double work, bool isOwed) = affordable[k];
                if (!isOwed && run.Referee.IsOver())
                {
                    continue;
                }

                var walk = new Walk(run, FirstTicket + k, swapsEach);
                var given = new GivenStart(start.Create(work, walk.Random));
                worker.Do(new Assignment(Epoch: 0, ArmIndex: 0, arm, given, new Effort(ShareOfImprover * work)), walk);
                findings[k] = new Finding(affordable[k], walk.Best, walk.BestCost);
            }
        });

        budget.Charge(affordable.Sum(prospect => prospect.LeastWork), run.Referee.Swaps - swapsBefore);
        return [.. findings.OfType<Finding>().OrderBy(finding => finding.Cost)];
    }

    private static List<Prospect> Affordable(Prospect[] prospects, double budget, int threads)
    {
        List<Prospect> chosen = [];
        double left = budget;
        foreach (Prospect prospect in prospects)
        {
            if (prospect.IsOwed || prospect.LeastWork <= Math.Min(left, budget / threads))
            {
                chosen.Add(prospect);
                left -= prospect.LeastWork;
            }
        }

        return chosen;
    }
}
