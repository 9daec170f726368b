using QapSharp.Search.Memetic;
using QapSharp.Search.Parameters;
using QapSharp.Search.Starts;

namespace QapSharp.Search;

/// <summary>A start that may suit the problem, and the work of a try with which it can show that.</summary>
internal sealed record Candidate(IStart Start, double Work)
{
    /// <summary>The least with which a shorter try is still worth making.</summary>
    public double LeastWork { get; init; } = Work;

    /// <summary>Whether its one try is all, since more layouts of its kind would not repay their work.</summary>
    public bool IsTriedOnce { get; init; }
}

/// <summary>What a short try of a start gave.</summary>
internal sealed record TrialResult(Candidate Candidate, int[] Layout, long Cost);

/// <summary>Gives each of several starts a short try, to learn which pay on this problem.</summary>
internal sealed class StartTrials(SearchContext context, Budget budget, Lazy<ImproverRecipe> improver)
{
    // The tries together take up to this share of the swaps.
    private const double ShareOfSwaps = 0.25;

    // The tries' tickets lie below those of the search proper.
    private const long FirstTicket = -1000;

    private readonly Run run = context.Run;
    private readonly StartParameters shares = context.Run.Parameters.Starts;
    private readonly List<TrialResult> findings = [];
    private long ticket = FirstTicket;

    /// <summary>The best comes first.</summary>
    public TrialResult[] Findings => [.. findings.OrderBy(finding => finding.Cost)];

    /// <summary>The most work that one try can have.</summary>
    public double WorkForATry => shares.ShareOfAll * budget.WorkLeftForStarts / run.Threads;

    /// <summary>Improves the best layout briefly, to measure the speed before anything dear is planned by it.</summary>
    public void WarmUp(double work)
    {
        if (run.Incumbent.Layout() is { } best)
        {
            var walk = new Walk(run, ticket++, (long)Math.Max(1, improver.Value.SwapsFor(work)));
            Improve(new Worker(run), best, work, walk);
            budget.Measure(walk);
        }
    }

    /// <summary>Tries the candidates that the budget allows.</summary>
    public void TryAffordable(IEnumerable<Candidate> candidates)
    {
        List<Candidate> chosen = [];
        double most = WorkForATry, left = most * run.Threads;
        foreach (Candidate candidate in candidates)
        {
            if (candidate.LeastWork <= Math.Min(left, most))
            {
                chosen.Add(candidate with { Work = Math.Min(candidate.Work, Math.Min(left, most)) });
                left -= chosen[^1].Work;
            }
        }

        TimeSpan now = run.Stopping.Elapsed;
        TryEach([.. chosen], deadline: now + (shares.ShareOfAll * (budget.Deadline - now)));
    }

    /// <summary>Tries these, however small the budget, for as long as the run lasts.</summary>
    public void TryAll(Candidate[] candidates) => TryEach(candidates, budget.Deadline);

    private void TryEach(Candidate[] candidates, TimeSpan? deadline)
    {
        if (candidates.Length == 0)
        {
            return;
        }

        var walks = new Walk?[candidates.Length];
        long swapsBefore = run.Stopping.Swaps;
        long swapsEach = (long)(ShareOfSwaps * run.Stopping.SwapsLeft / candidates.Length);
        var ofAll = new Allowance(run.Stopping, new Effort(Work: 0, deadline));
        int taken = -1;
        run.OnEveryThread(_ =>
        {
            var worker = new Worker(run);
            for (int k; (k = Interlocked.Increment(ref taken)) < candidates.Length && !ofAll.IsOver;)
            {
                walks[k] = Try(candidates[k], deadline, worker, new Walk(run, ticket + k, swapsEach));
            }
        });

        ticket += candidates.Length;
        budget.Charge(work: 0, run.Stopping.Swaps - swapsBefore);
        foreach ((Candidate candidate, Walk? walk) in candidates.Zip(walks))
        {
            budget.ChargeForAStart(candidate.Work);
            if (walk is not null)
            {
                budget.Measure(walk);
                findings.Add(new TrialResult(candidate, walk.Best, walk.BestCost));
            }
        }

        run.EndIfOptimal(run.Incumbent.Cost);
    }

    /// <summary>Gives null if the start failed.</summary>
    private Walk? Try(Candidate candidate, TimeSpan? deadline, Worker worker, Walk walk)
    {
        var effort = new Effort(candidate.Work, deadline);
        if (run.TryStart(candidate.Start, effort, walk.Random) is not { } layout)
        {
            return null;
        }

        // The run may end while the improver is made ready.
        walk.Keep(layout, context.Instance.Cost(layout));
        if (run.ReachesTheFloor(walk.BestCost))
        {
            // An untimed run must repeat, so there the other tries go on to their ends.
            if (deadline is not null)
            {
                run.Stopping.End(StopReason.Optimal);
            }

            return walk;
        }

        Improve(worker, layout, shares.ShareOfImprover * candidate.Work, walk);
        return walk;
    }

    private void Improve(Worker worker, int[] layout, double work, Walk walk)
    {
        var effort = new Effort(work, budget.Deadline);
        var arm = new Arm(improver.Value);
        worker.Do(new Assignment(Epoch: 0, ArmIndex: 0, arm, new GivenStart(layout), effort), walk);
    }
}
