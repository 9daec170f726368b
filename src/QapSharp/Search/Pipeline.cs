using QapSharp.Moves;
using QapSharp.Search.Constraints;
using QapSharp.Search.FirstLayouts;
using QapSharp.Search.Improvers;
using QapSharp.Search.Presolve;
using QapSharp.Search.Structure;
using QapSharp.Stopping;

namespace QapSharp.Search;

/// <summary>The one driver of every solve. A stage that does not apply does nothing.</summary>
internal static class Pipeline
{
    /// <summary>
    /// The options' seed and threads are settled. It gives null if the run ended before it was set up.
    /// </summary>
    public static Run? Solve(Problem problem, StoppingCriterion stopping, SolveOptions options)
    {
        ISearchSpace space;
        try
        {
            bool isPublished = !FirstLayout.IsUsedBy(options.Algorithm);
            space = SpaceOf(isPublished ? problem : Presolver.Presolve(problem), stopping.ThrowIfOver);
        }
        catch (OperationCanceledException) when (stopping.Reason is not null)
        {
            return null;
        }

        var run = new Run(space, stopping, options, options.Seed!.Value, options.Threads!.Value);
        ProgressPump.During(
            options.Progress,
            stopping,
            () => run.Incumbent.Snapshot(run.Bound, run.ShareProven),
            () => run.UntilOver(() => Solve(run)));
        return run;
    }

    /// <summary>The last two stages alone, for a problem that another stage sets itself.</summary>
    public static void StartAndImprove(SearchContext context) =>
        StartAndImprove(context.Run, new PermutationStages(context));

    private static void Solve(Run run)
    {
        if (run.Start is { } start)
        {
            run.Offer(start);
        }

        if (TrivialProblems.TrySolve(run))
        {
            return;
        }

        if (!FirstLayout.IsUsedBy(run.Options.Algorithm))
        {
            PublishedSearches.Search(run, (Instance)run.Space);
            return;
        }

        IStages stages = BeginWithAFirstLayout(run);
        if (!run.Options.SkipBound)
        {
            stages.FindABound();
        }

        stages.TryToProve();
        Search(run, stages, Simplification.All);
    }

    private static IStages BeginWithAFirstLayout(Run run)
    {
        IStages stages = StagesOf(run);
        bool keepsTheStart = run.Start is not null && run.Stopping.SwapsLeft == 0;
        if (!keepsTheStart)
        {
            stages.OfferAFirstLayout();
        }

        run.Stopping.OwesALayout = false;
        run.Poll();
        return stages;
    }

    private static void Search(Run run, IStages stages, Simplifier[] simplifiers)
    {
        run.Poll();
        if (run.Stopping.SwapsLeft > 0 && Simplification.FirstOf(simplifiers, run) is var (simpler, rest))
        {
            SearchFirst(simpler, run, stages, rest);
        }

        StartAndImprove(run, stages);
    }

    /// <summary>
    /// The simpler problem takes the same stages, and its answer becomes the warm start of the true one.
    /// </summary>
    private static void SearchFirst(Simplification simpler, Run run, IStages stages, Simplifier[] simplifiers)
    {
        ISearchSpace space = SpaceOf(Presolver.Presolve(simpler.Problem), run.Poll);
        Run inner = run.StageOn(
            space, simpler.LimitsWithin(run), simpler.OptionsWithin(run), layout => stages.Adopt(ToTrueLayout(layout)));
        inner.UntilOver(() => Search(inner, BeginWithAFirstLayout(inner), simplifiers));
        if (inner.Incumbent.Layout() is { } best)
        {
            run.WarmStart = ToTrueLayout(best);
            run.Offer(run.WarmStart);
        }

        run.ShareLeft = run.Stopping.Limits.HasABudget ? 1 - simpler.Share : 1;
        run.Stopping.NoteNewBest();

        int[] ToTrueLayout(int[] layout) => run.Space.FromPlaces(simpler.ToTruePlaces(space.ToPlaces(layout)));
    }

    private static void StartAndImprove(Run run, IStages stages)
    {
        run.Poll();
        if (run.Stopping.SwapsLeft > 0)
        {
            stages.TryStarts();
            stages.Improve();
        }
    }

    private static ISearchSpace SpaceOf(Problem problem, Action poll) =>
        problem.IsConstrained ? new ConstrainedModel(problem) : new Instance(problem, poll);

    private static IStages StagesOf(Run run) => run.Space switch
    {
        Instance { Problem.IsHuge: true } huge => new HugeStages(SearchContext.Of(run, huge)),
        Instance instance => new PermutationStages(SearchContext.Of(run, instance)),
        _ => new ConstrainedStages(run, (ConstrainedModel)run.Space),
    };
}
