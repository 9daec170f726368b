using QapSharp.Search.Exact;
using QapSharp.Search.FirstLayouts;
using QapSharp.Search.Memetic;
using QapSharp.Search.Starts;

namespace QapSharp.Search;

/// <summary>The stages for a problem that is small enough for a population, and has no side constraints.</summary>
internal sealed class PermutationStages : IStages
{
    // Enough work to tell the speed, even where other programs take turns on the core.
    private const double MostWarmUpWork = 2e7;

    private readonly SearchContext context;
    private readonly Run run;
    private readonly Traits traits;

    public PermutationStages(SearchContext context)
    {
        (this.context, run, traits) = (context, context.Run, context.Traits);
        bool isExact = run.Options.Algorithm == Algorithm.Exact;
        run.Threads = MemoryPlan.Of(context.Neighbourhood, usesFields: isExact || traits.PaysForAField)
            .WithFloatTables(traits.IsAMatching || traits.IsCrowded ? SoftLayout.Tables : 0, context.Instance.Size)
            .Threads(run.Threads);
    }

    /// <summary>It is made after the earlier stages, since its budget is what they have left.</summary>
    public Strategy Strategy => field ??= new Strategy(context);

    public void OfferAFirstLayout() => FirstLayout.Offer(context);

    public void FindABound()
    {
        if (!context.Instance.IsASum)
        {
            EmbeddingBound.Raise(context);
            FirstBound.Find(run, context.Instance.Problem, () => context.Costs, context.Model.TableSwap);
        }
    }

    public void TryToProve()
    {
        if (run.Options.Algorithm == Algorithm.Exact)
        {
            Proof.Pursue(context, Pipeline.StartAndImprove);
        }
        else if (traits.MayBeProven)
        {
            Proof.TryBriefly(context, Pipeline.StartAndImprove);
        }
    }

    public void Adopt(int[] layout) => run.Offer(layout);

    public void TryStarts()
    {
        if (Strategy.OnlyPolishes)
        {
            return;
        }

        var candidates = new CandidateStarts(context, Strategy.Budget, Strategy.LeastChildWork);
        var trials = new StartTrials(context, Strategy.Budget, Strategy.ImproverForATry());
        trials.TryAll([.. candidates.First()]);
        run.Poll();
        trials.TryAll(run.Notes.Attempt(() => candidates.Quick().ToArray()) ?? []);
        run.Poll();
        MeasureTheSpeed(trials);
        trials.TryAffordable(run.Notes.Attempt(() => candidates.Dear(trials.WorkForATry).ToArray()) ?? []);
        Strategy.OpenWith(trials.Findings, candidates);
        if (trials.Findings is [TrialResult best, ..])
        {
            run.PassOn(best.Layout);
        }
    }

    public void Improve() => new MemeticSearch(run, Strategy).Search();

    /// <summary>Only dear starts need the speed beforehand, and a try on a field has shown it already.</summary>
    private void MeasureTheSpeed(StartTrials trials)
    {
        Budget budget = Strategy.Budget;
        if (budget.Deadline is null || !(traits.IsLarge || traits.MayHaveBlocks) || traits.IsADenseLayout)
        {
            return;
        }

        double affordable = run.Parameters.Starts.WarmUp * budget.WorkOfAThread;
        double work = Math.Min(Math.Min(MostWarmUpWork, Strategy.LeastChildWork), affordable);
        trials.WarmUp(work);

        // On a graph with hubs, an improver may be three times slower than its model while the starts are not.
        if (!context.IsOnAHierarchy && (context.Instance.Positions.IsSparse || traits.IsAMatching))
        {
            budget.Probe(work / 2);
        }
    }
}
