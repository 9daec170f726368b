using QapSharp.Model;
using QapSharp.Moves;
using QapSharp.Search.FirstLayouts;
using QapSharp.Search.Memetic;
using QapSharp.Search.Starts;
using QapSharp.Search.Structure;

namespace QapSharp.Search.Improvers;

/// <summary>
/// The stages for a problem too large for a population. All threads work on one layout: they make a good one, and then
/// improve the best so far in rounds.
/// </summary>
internal sealed class HugeStages : IStages
{
    private const double ShareOfSplitting = 0.1, ShareOfPartitions = 0.92;
    private const double ShareOfEmbedding = 0.2, ShareOfALine = 0.3;

    // Where the graphs may be copies, a poor match may be right in part, and regrowth can spread that.
    private const double ShareOfDegrees = 0.95, ShareOfDegreesBesideACopy = 0.2;
    private const int MostTries = 4;

    // Once splitting has taken this many times its share of the time, each further cut gets a single try.
    private const double SlackOfSplitting = 1.5;

    private const double FirstRoundPerEdgeEnd = 3000, Growth = 3, ShortestRound = 1e7;

    // Most trials fail, and they count towards the work of a swap that is made.
    private const double WorkPerSwap = 20_000, WorkPerMoveOnAHierarchy = 1000;

    private const double SwappingHeat = 0.7, HeatForUnlikeGraphs = 1;

    // Regrowth takes the rest.
    private const double ShareOfSwapsInAMatch = 0.2, ShareOfSwapsOtherwise = 0.95;

    private readonly SearchContext context;
    private readonly Instance instance;
    private readonly Run run;
    private readonly Crew crew;
    private readonly RandomSource random;

    // Null where splitting has nothing to go by.
    private readonly Topology? topology;

    // Two graphs are taken to be unlike if annealing from their degrees beats the other starts.
    private bool areUnlike;

    public HugeStages(SearchContext context)
    {
        (this.context, instance, run) = (context, context.Instance, context.Run);
        crew = new Crew(context);
        topology = instance.HasAMap ? context.TryTopology() : null;
        random = new RandomSource(run.Seed);
    }

    /// <summary>It is made after the earlier stages, since it holds what they have left.</summary>
    private Budget Budget =>
        field ??= new Budget(run, topology?.Tree is HierarchyTree ? WorkPerMoveOnAHierarchy : WorkPerSwap);

    private bool HasBudgetLeft => !run.Stopping.IsOver() && run.Stopping.SwapsLeft > 0 && !Budget.IsEffortSpent;

    private RegionAnnealing Annealing =>
        field ??= new(crew, topology?.Tree.Order ?? Permutations.Identity(instance.Size));

    private bool MatchesTwoGraphs => instance.IsAMatching && instance.Items.IsSparse;

    private bool IsNearlyMatched => Likeness.IsACopy(instance, Best) || Likeness.IsNearlyEmbedded(context, Best);

    private int[] Best => run.Incumbent.Layout()!;

    private double LeftPerThread => (Budget.Total - Budget.Spent) / run.Threads;

    private double WorkOfAStart => Math.Min(LeftPerThread, WorkModel.ForPreparation(run.Stopping.Limits));

    public void OfferAFirstLayout() => FirstLayout.Offer(context);

    /// <summary>Every other bound takes n² time or more.</summary>
    public void FindABound() => EmbeddingBound.Raise(context);

    public void TryToProve()
    {
        // Branching needs a bound on every part of a layout.
    }

    public void Adopt(int[] layout) => run.Offer(layout);

    public void TryStarts()
    {
        if (run.WarmStart is not null)
        {
            return;
        }

        if (context.Embedding is { } embedding)
        {
            Array.ForEach(StartOnEachThread(embedding, ShareOfEmbedding), Offer);
            run.Poll();
        }

        Array.ForEach(run.Notes.Attempt(MakeStarts) ?? [], Offer);
        if (MatchesTwoGraphs && !IsNearlyMatched)
        {
            AnnealFromDegrees();
        }
    }

    public void Improve()
    {
        run.Poll();
        double work = Math.Max(ShortestRound, FirstRoundPerEdgeEnd * instance.Positions.Profile.NonZeros / crew.Size);
        for (int round = 0; HasBudgetLeft; round++, work *= Growth)
        {
            // A first short round puts a good answer in hand, and one long cooling then beats several.
            bool takesTheRest = double.IsFinite(LeftPerThread) && (round > 0 || Growth * work > LeftPerThread);
            work = takesTheRest ? Math.Max(ShortestRound, LeftPerThread) : work;
            long swapsBefore = run.Stopping.Swaps;
            Improve(work);

            // A frozen layout is charged for its work, so that a run limited by swaps ends.
            long swapsOwed = run.Stopping.Swaps > swapsBefore ? 0 : 1 + (long)(work / WorkPerSwap);
            run.Stopping.AddSwaps(Math.Min(swapsOwed, run.Stopping.SwapsLeft));
            Budget.Charge(work * run.Threads, run.Stopping.Swaps - swapsBefore);
        }
    }

    private int[][] MakeStarts() =>
        context.IsOnAnEvenLine ? OrderAlongTheLine()
        : topology is not null ? [Split(topology)]
        : MatchesTwoGraphs && Likeness.MayBeACopy(instance) ? StartOnEachThread(context.Percolation, share: 1)
        : [];

    /// <summary>With no budget to take a share of, the first order is a quick one.</summary>
    private int[][] OrderAlongTheLine()
    {
        double quick = Math.Min(ShareOfALine, LineStart.LeastWork(context.Graph) / WorkOfAStart);
        return StartOnEachThread(new LineStart(context), run.Stopping.Limits.HasABudget ? ShareOfALine : quick);
    }

    private int[] Split(Topology shape)
    {
        double work = ShareOfSplitting * WorkOfAStart;
        int tries = (int)Math.Clamp(crew.Size * work / Splitter.WorkOfOneTry(shape.Graph), 1, MostTries);
        int[] order = shape.ToOrder(Best);
        new ParallelSplitting(crew).Split(order, tries, new Allowance(run.Stopping, EffortOf(SlackOfSplitting * work)));
        return shape.ToLayout(order);
    }

    /// <summary>The start itself is poor, and shows its worth only after a long cooling.</summary>
    private void AnnealFromDegrees()
    {
        run.Poll();
        double work = (Likeness.MayBeACopy(instance) ? ShareOfDegreesBesideACopy : ShareOfDegrees) * WorkOfAStart;
        (long costBefore, long swapsBefore) = (run.Incumbent.Cost, run.Stopping.Swaps);
        int[] start = instance.MakeLegal(DegreeOrder.Match(context.Graph, context.ItemGraph, random), random);
        Annealing.Improve(start, HeatForUnlikeGraphs, EffortOf(work));
        Budget.Charge(work * run.Threads, run.Stopping.Swaps - swapsBefore);
        areUnlike = run.Incumbent.Cost < costBefore;
    }

    private int[][] StartOnEachThread(IStart start, double share)
    {
        TimeSpan now = run.Stopping.Elapsed;
        var effort = new Effort(share * WorkOfAStart, now + (share * (Budget.Deadline - now)));
        RandomSource[] sources = crew.Sources();
        var layouts = new int[]?[crew.Size];
        crew.Run(thread => layouts[thread] = context.Run.TryStart(start, effort, sources[thread]));
        return [.. layouts.OfType<int[]>()];
    }

    private void Improve(double work)
    {
        if (context.IsOnAnEvenLine)
        {
            ImproveOnEachThread(LineAnnealer.Recipe(context, Annealers.WithoutAField(context)), work);
        }
        else if (topology?.Tree is HierarchyTree)
        {
            Repartition(topology, work);
        }
        else if (context.IsATour)
        {
            ImproveOnEachThread(ChainAnnealer.Recipe(context), work);
        }
        else if (MatchesTwoGraphs)
        {
            ImproveAMatching(work);
        }
        else
        {
            Annealing.Improve(Best, SwappingHeat, EffortOf(work));
        }
    }

    private void Repartition(Topology shape, double work)
    {
        int[] order = shape.ToOrder(Best);
        new ParallelSplitting(crew).Repartition(order, EffortOf(ShareOfPartitions * work));
        Offer(shape.ToLayout(order));
        Annealing.Improve(Best, RegionAnnealing.DescentOnly, EffortOf((1 - ShareOfPartitions) * work));
    }

    /// <summary>Heat would only break up a good match. What each thread gains by regrowth is put together.</summary>
    private void ImproveAMatching(double work)
    {
        bool isMostlyRight = Likeness.IsMostlyRight(instance, Best) || Likeness.IsNearlyEmbedded(context, Best);
        double shareOfSwaps = isMostlyRight ? ShareOfSwapsInAMatch : ShareOfSwapsOtherwise;
        Annealing.Improve(Best, areUnlike && !isMostlyRight ? HeatForUnlikeGraphs : 0, EffortOf(shareOfSwaps * work));
        foreach (int[] layout in ImproveOnEachThread(RegionSearch.Recipe(context), (1 - shareOfSwaps) * work))
        {
            Offer(new PartitionCrossover(context.Neighbourhood.Couplings, Best, layout).Child());
        }
    }

    /// <summary>Each thread begins from the best layout. It gives the best of each.</summary>
    private int[][] ImproveOnEachThread(ImproverRecipe recipe, double work)
    {
        (int[] start, Walk[] walks) = (Best, crew.Begin(EffortOf(work), heat: 1));
        crew.Run(thread => recipe.Create(new Workspace()).Improve(start, walks[thread]));
        Array.ForEach(walks, walk => walk.Report());
        return Array.ConvertAll(walks, walk => walk.Best);
    }

    /// <summary>Where the clock counts, it sets the pace, and the work is only a backstop.</summary>
    private Effort EffortOf(double work)
    {
        const double Backstop = 4, ShareOfTime = 0.99;
        TimeSpan span = TimeSpan.FromSeconds(ShareOfTime * work / WorkModel.PerSecond);
        return Budget.Deadline is null ? new Effort(work) : new Effort(Backstop * work, run.Stopping.Elapsed + span);
    }

    private void Offer(int[] layout) => crew.Offer(instance.MakeLegal(layout, random));
}
