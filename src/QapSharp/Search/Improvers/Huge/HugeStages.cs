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
    private const int MostTries = 4;

    // Once splitting has taken this many times its share of the time, each further cut gets a single try.
    private const double SlackOfSplitting = 1.5;

    private const double FirstRoundPerEdgeEnd = 3000, Growth = 3, ShortestRound = 1e7;

    // Most trials fail, and they count towards the work of a swap that is made.
    private const double WorkPerSwap = 20_000, WorkPerMoveOnAHierarchy = 1000;

    // Heat would only break up a matching.
    private const double SwappingHeat = 0.7, MatchingHeat = 0;

    private readonly SearchContext context;
    private readonly Instance instance;
    private readonly Run run;
    private readonly Crew crew;
    private readonly RandomSource random;

    // Null where splitting has nothing to go by.
    private readonly Topology? topology;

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

    private int[] Best => run.Incumbent.Layout()!;

    private double LeftPerThread => (Budget.Total - Budget.Spent) / run.Threads;

    private double WorkOfAStart => Math.Min(LeftPerThread, WorkModel.ForPreparation(run.Stopping.Limits));

    public void OfferAFirstLayout() => FirstLayout.Offer(context);

    public void FindABound()
    {
        // Every bound takes n² time or more.
    }

    public void TryToProve()
    {
        // There is no proof without a bound.
    }

    public void Adopt(int[] layout) => run.Offer(layout);

    public void TryStarts() => Array.ForEach(run.WarmStart is null ? run.Notes.Attempt(MakeStarts) ?? [] : [], Offer);

    public void Improve()
    {
        run.Poll();
        var annealing = new RegionAnnealing(crew, topology?.Tree.Order ?? Permutations.Identity(instance.Size));
        double work = Math.Max(ShortestRound, FirstRoundPerEdgeEnd * instance.Positions.Profile.NonZeros / crew.Size);
        for (int round = 0; HasBudgetLeft; round++, work *= Growth)
        {
            // A first short round puts a good answer in hand, and one long cooling then beats several.
            bool takesTheRest = double.IsFinite(LeftPerThread) && (round > 0 || Growth * work > LeftPerThread);
            work = takesTheRest ? Math.Max(ShortestRound, LeftPerThread) : work;
            long swapsBefore = run.Stopping.Swaps;
            Improve(annealing, work);

            // A frozen layout is charged for its work, so that a run limited by swaps ends.
            long swapsOwed = run.Stopping.Swaps > swapsBefore ? 0 : 1 + (long)(work / WorkPerSwap);
            run.Stopping.AddSwaps(Math.Min(swapsOwed, run.Stopping.SwapsLeft));
            Budget.Charge(work * run.Threads, run.Stopping.Swaps - swapsBefore);
        }
    }

    private int[][] MakeStarts() =>
        topology is not null ? [Split(topology)]
        : instance.IsAMatching && instance.Items.IsSparse ? StartOnEachThread(context.Percolation)
        : [];

    private int[] Split(Topology shape)
    {
        double work = ShareOfSplitting * WorkOfAStart;
        int tries = (int)Math.Clamp(crew.Size * work / Splitter.WorkOfOneTry(shape.Graph), 1, MostTries);
        int[] order = shape.ToOrder(Best);
        new ParallelSplitting(crew).Split(order, tries, new Allowance(run.Stopping, EffortOf(SlackOfSplitting * work)));
        return shape.ToLayout(order);
    }

    private int[][] StartOnEachThread(IStart start)
    {
        var effort = new Effort(WorkOfAStart, Budget.Deadline);
        RandomSource[] sources = crew.Sources();
        var layouts = new int[]?[crew.Size];
        crew.Run(thread => layouts[thread] = context.Run.TryStart(start, effort, sources[thread]));
        return [.. layouts.OfType<int[]>()];
    }

    private void Improve(RegionAnnealing annealing, double work)
    {
        if (topology?.Tree is not HierarchyTree)
        {
            annealing.Improve(
                Best, instance.IsAMatching && instance.Items.IsSparse ? MatchingHeat : SwappingHeat, EffortOf(work));
            return;
        }

        int[] order = topology.ToOrder(Best);
        new ParallelSplitting(crew).Repartition(order, EffortOf(ShareOfPartitions * work));
        Offer(topology.ToLayout(order));
        annealing.Improve(Best, RegionAnnealing.DescentOnly, EffortOf((1 - ShareOfPartitions) * work));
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
