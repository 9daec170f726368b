using QapSharp.Bounds;

namespace QapSharp.Search.Exact;

/// <summary>A short search for a good layout, then branch and bound. Success ends the run as optimal.</summary>
internal static class Proof
{
    private const double SwapsPerCubeOfSize = 10, BriefSwapsPerCubeOfSize = 1, ShareOfTimeForALayout = 0.25;
    private const double BriefShare = 0.25, WorkPerIteration = 5000, WorkBeforeAForecast = 1e7;

    // On a slow machine a brief proof is given up once this share of the time has passed.
    private const double MostShareOfTime = 0.5;

    // The first branches are the largest, so the share of the work that is done is about this power of the settled one.
    private const double PowerOfSettled = 0.6;

    // For each n⁵, the work of some dozens of probes.
    private const double WorkToAffordProbes = 1200;

    // An open node holds on to its parent's prices and bans, which it shares with a few others.
    private const double BytesForTheFrontier = 1e8, NodesPerParent = 4, LargestFrontier = 50_000;

    /// <summary>Goes on until the proof is complete or a limit is reached.</summary>
    public static void Pursue(SearchContext context, Action<SearchContext> search)
    {
        Run run = context.Run;
        FindALayout(context, search, SwapsPerCubeOfSize, run.Stopping.SwapsLeft / 2);
        double n = run.Space.Size, ascended = Math.Min(n, PairAscent.MostRows);
        double bytesPerParent = (2 * sizeof(float) * Math.Pow(ascended, 3)) + (n * n / 8);
        var tree = new BranchAndBound(context)
        {
            FrontierSize = (int)Math.Min(LargestFrontier, NodesPerParent * BytesForTheFrontier / bytesPerParent),
            Probes = true,
        };
        while (!tree.IsComplete && !run.Stopping.IsOver() && run.Stopping.SwapsLeft > 0)
        {
            tree.SearchARound(run.Stopping.SwapsLeft);
            run.ShareProven = Math.Min(1, tree.Settled);
        }

        EndIfComplete(run, tree);
    }

    /// <summary>Spends a share of the budget, and less if the tree looks too large for it.</summary>
    public static void TryBriefly(SearchContext context, Action<SearchContext> search)
    {
        (Run run, Stop limits) = (context.Run, context.Run.Stopping.Limits);
        long lastIteration = (long)(BriefShare * run.Stopping.SwapsLeft);
        double byIterations = Math.Max(WorkBeforeAForecast, WorkPerIteration * lastIteration);
        double mostWork = Math.Min(BriefShare * run.Threads * WorkModel.ForPreparation(limits), byIterations);
        if (lastIteration == 0)
        {
            return;
        }

        FindALayout(context, search, BriefSwapsPerCubeOfSize, lastIteration / 2);
        bool affordsProbes =
            mostWork / run.Threads > WorkToAffordProbes * Math.Pow(context.Traits.Unpinned, 5);
        var tree = new BranchAndBound(context) { Probes = affordsProbes };
        while (!tree.IsComplete && !run.Stopping.IsOver() && run.Stopping.Swaps < lastIteration && IsInReach())
        {
            tree.SearchARound(lastIteration - run.Stopping.Swaps);
        }

        EndIfComplete(run, tree);

        bool IsInReach()
        {
            bool isLate = run.Stopping.Elapsed > MostShareOfTime * limits.Deadline;
            bool canForecast = tree.Work > WorkBeforeAForecast && tree.Settled > 0;
            return !isLate && tree.Work < mostWork
                && (!canForecast || tree.Work < mostWork * Math.Pow(tree.Settled, PowerOfSettled));
        }
    }

    private static void FindALayout(
        SearchContext context, Action<SearchContext> search, double swapsPerCube, long mostSwaps)
    {
        (Run run, Stop limits) = (context.Run, context.Run.Stopping.Limits);
        double swaps = Math.Min(mostSwaps, swapsPerCube * Math.Pow(context.Traits.Unpinned, 3));
        TimeSpan? time = limits.Iterations is null ? ShareOfTimeForALayout * limits.Time : null;
        var share = new Stop { Iterations = (long)swaps, Time = time, Effort = ShareOfTimeForALayout * limits.Effort };
        context.InAStage(share, search);
    }

    private static void EndIfComplete(Run run, BranchAndBound tree)
    {
        if (tree.IsComplete)
        {
            run.Stopping.End(StopReason.Optimal);
        }
    }
}
