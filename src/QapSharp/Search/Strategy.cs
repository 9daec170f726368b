using QapSharp.Moves;
using QapSharp.Search.Exact;
using QapSharp.Search.Improvers;
using QapSharp.Search.Memetic;
using QapSharp.Search.Starts;

namespace QapSharp.Search;

/// <summary>
/// What <see cref="Algorithm.Auto"/> is made of. It tries the <see cref="CandidateStarts"/>, and chooses the improvers by
/// a problem's <see cref="Traits"/> and the budget. Amounts of work are in the units of <see cref="WorkModel"/>.
/// </summary>
internal sealed class Strategy : IEpochPlanner
{
    private const int LargestForTabu = 1000;

    private const double Hot = 0.9, Warm = 0.5;

    // A cluster holds together at heats that would melt any other layout.
    private const double HotForClusters = 1.5, WarmForClusters = 1, RadiusForClusters = 0.5;
    private const double HeatForMatchings = 0.7, TrialsPerSizeForMatchings = 1000, LikenessOfACopy = 0.5;
    private const double DepthOnAHierarchy = 0.4, DepthOfClustersWithoutAField = 0.1;
    private const double LoadsToPayForAField = 3;
    private const double SparseTrialsPerSize = 10_000, SparseTrialsPerSwap = 30;

    // Enough work to tell the speed, even where other programs take turns on the core.
    private const double WarmUpShare = 0.04, MostWarmUpWork = 2e7;

    // A start stays in use if its try came within this share of the best.
    private const double NearlyAsGood = 0.05;

    private const double ShortestEpoch = 3e7, ChildrenOfFirstEpoch = 300;
    private const int MostMembers = 200, FewestChildrenToBreed = 100;

    private readonly SearchContext context;
    private readonly Instance instance;
    private readonly Traits traits;
    private readonly WorkModel model;
    private readonly int threads;
    private readonly Lazy<ImproverRecipe> annealing, directAnnealing, hierarchyAnnealing, tabu;
    private readonly Lazy<ClusterCrossover?> clusterBreeder;
    private readonly CandidateStarts candidates;
    private readonly TrialResult[] findings;
    private readonly int[]? bestSoFar;
    private readonly Opening[] openings;

    /// <summary>Gives the starts that may suit the problem their short tries.</summary>
    public Strategy(SearchContext context)
    {
        this.context = context;
        (instance, model, threads) = (context.Instance, context.Model, context.Run.Threads);
        traits = new Traits(instance);
        annealing = new(() => traits.PaysForAField ? FieldAnnealer.Recipe(context) : DirectAnnealing(context));
        directAnnealing = new(() => DirectAnnealing(context));
        hierarchyAnnealing = new(() => HierarchyAnnealer.Recipe(context, directAnnealing.Value));
        tabu = new(() => ShortTabu.Recipe(context));
        clusterBreeder = new(() => context.Run.Notes.Attempt(() => new ClusterCrossover(context)));

        double workPerSwap = traits.PaysForAField ? model.TableSwap : SparseTrialsPerSwap * model.DirectTrial;
        Budget = new Budget(context.Run, workPerSwap);
        candidates = new CandidateStarts(context, traits, Budget, LeastChildWork);
        findings = Scout();
        bestSoFar = context.Run.Incumbent.Layout();
        openings = ChooseOpenings();
    }

    public Budget Budget { get; }

    public double FirstEpoch => Math.Max(ShortestEpoch, ChildrenOfFirstEpoch * LeastChildWork);

    /// <summary>On one thread, about a second at n = 30, and two minutes at n = 100.</summary>
    public double LongestEpoch
    {
        get
        {
            double assignments = (double)instance.Size * instance.Problem.FacilityCount;
            return threads * Math.Max(ShortestEpoch, 4000 * Math.Pow(assignments, 1.85));
        }
    }

    private bool IsOnAHierarchy => traits.IsOnAHierarchy(context);

    private bool BreedsClusters => traits.MayHaveClusters && !IsOnAHierarchy;

    private bool HasFoundACopy => traits.IsAMatching && traits.IsLarge
        && findings is [TrialResult best, ..] && Likeness.Of(instance, best.Layout) > LikenessOfACopy;

    /// <summary>The work that takes a random layout to a fair one.</summary>
    private double LeastChildWork => traits.PaysForAField
        ? model.Descent
        : SparseTrialsPerSize * instance.Size * model.DirectTrial;

    /// <summary>On a field a child's work grows with the clusters. Without one, many short children do better.</summary>
    private double DepthForStructure => (BreedsClusters, traits.PaysForAField) switch
    {
        (true, true) => Math.Max(1, instance.Size / 200.0),
        (true, false) => DepthOfClustersWithoutAField,
        (false, false) when IsOnAHierarchy => DepthOnAHierarchy,
        _ => 1,
    };

    /// <summary>Tries for a proof where one is in reach, and then breeds.</summary>
    public static void Search(SearchContext context)
    {
        if (new Traits(context.Instance).MayBeProven)
        {
            Proof.TryBriefly(context, Breed);
        }

        Breed(context);
    }

    /// <summary>Breeds for a while, and then tries for a proof until a limit is reached.</summary>
    public static void Prove(SearchContext context) => Proof.Pursue(context, Breed);

    /// <summary>Tries the starts, and runs the memetic search.</summary>
    public static void Breed(SearchContext context)
    {
        context.Run.Poll();
        if (context.Run.Stopping.SwapsLeft > 0)
        {
            new MemeticSearch(context, new Strategy(context)).Search();
        }
    }

    public static MemoryPlan PlanMemory(SearchContext context)
    {
        var traits = new Traits(context.Instance);
        return context.Run.Options.Algorithm switch
        {
            Algorithm.Auto => MemoryPlan.Of(context.Neighbourhood, traits.PaysForAField)
                .WithFloatTables(traits.IsAMatching || traits.IsCrowded ? SoftLayout.Tables : 0, context.Instance.Size),
            Algorithm.Annealing => MemoryPlan.Of(context.Neighbourhood, usesFields: !traits.IsLargeAndSparse),
            _ => MemoryPlan.Of(context.Neighbourhood, usesFields: true),
        };
    }

    /// <summary>The annealer that suits the problem, however long the search.</summary>
    public static ImproverRecipe Annealing(SearchContext context) =>
        new Traits(context.Instance).IsLargeAndSparse ? DirectAnnealing(context) : FieldAnnealer.Recipe(context);

    public EpochPlan PlanEpoch(double work)
    {
        double workPerThread = work / threads;
        bool hasTimeForAField = workPerThread >= LoadsToPayForAField * model.Load;
        EpochPlan plan = traits.IsLarge && traits.PaysForAField && !hasTimeForAField
            ? new EpochPlan(threads, workPerThread, openings, [new Arm(directAnnealing.Value)], Lineage.None)
            : HasFoundACopy ? PlanGrafting(workPerThread) : PlanBreeding(work);

        // On a hierarchy the first cuts settle much, so they are worth making again with more care.
        return plan with { Found = IsOnAHierarchy || findings.Length == 0 ? null : bestSoFar, Fallback = bestSoFar };
    }

    /// <summary>On a dense problem a trial is so dear that there is only time to descend.</summary>
    private static ImproverRecipe DirectAnnealing(SearchContext context) =>
        DirectAnnealer.Recipe(context, climbs: context.Instance.Positions.IsSparse);

    private static int Members(double children)
    {
        double fewest = Math.Min(children / 3, 8);
        return (int)Math.Clamp(Math.Max(fewest, 0.7 * Math.Sqrt(children)), 1, MostMembers);
    }

    private EpochPlan PlanGrafting(double workPerThread)
    {
        double childWork = Math.Min(workPerThread, TrialsPerSizeForMatchings * instance.Size * model.DirectTrial);
        return new EpochPlan(
            Members: 1, childWork, openings, [new Arm(annealing.Value, HeatForMatchings)], Lineage.Grafting);
    }

    private EpochPlan PlanBreeding(double work)
    {
        // More work goes partly into deeper children, and partly into more members.
        double depth = Math.Max(1, 0.15 * Math.Cbrt(work / LeastChildWork));
        double childWork = Math.Min(work / threads, LeastChildWork * depth * DepthForStructure);
        double children = work / childWork;
        Lineage lineage = traits.IsLarge && children < FewestChildrenToBreed ? Lineage.Reheating : Lineage.Breeding;
        var plan = new EpochPlan(Members(children), childWork, openings, ChooseArms(childWork, children), lineage)
        {
            MutatesChildrenOfLikeParents = !traits.IsLarge,
        };
        return BreedsClusters ? plan with { Breeder = clusterBreeder.Value, FirstRadius = RadiusForClusters } : plan;
    }

    private TrialResult[] Scout()
    {
        bool hasTimeForAField = !traits.IsLarge || Budget.WorkOfAThread >= LoadsToPayForAField * model.Load;
        Lazy<ImproverRecipe> improver = !hasTimeForAField || instance.Positions.IsSparse ? directAnnealing
            : traits.IsADenseLayout ? new(() => FieldAnnealer.BriefRecipe(context))
            : annealing;
        var trials = new StartTrials(context, Budget, improver);
        Notes notes = context.Run.Notes;
        trials.TryAll(notes.Attempt(() => candidates.Quick().ToArray()) ?? []);
        context.Run.Poll();

        // Only dear starts need the speed beforehand, and a try on a field has shown it already.
        if (Budget.Deadline is not null && (traits.IsLarge || traits.MayHaveBlocks) && !traits.IsADenseLayout)
        {
            double work = Math.Min(Math.Min(MostWarmUpWork, LeastChildWork), WarmUpShare * Budget.WorkOfAThread);
            trials.WarmUp(work);

            // On a graph with hubs, an improver may be three times slower than its model while the starts are not.
            if (!IsOnAHierarchy && (instance.Positions.IsSparse || traits.IsAMatching))
            {
                Budget.Probe(work / 2);
            }
        }

        trials.TryAffordable(notes.Attempt(() => candidates.Dear(trials.WorkForATry).ToArray()) ?? []);
        return trials.Findings;
    }

    /// <summary>The starts, which take turns to fill the population.</summary>
    private Opening[] ChooseOpenings()
    {
        List<Opening> chosen =
        [
            .. from finding in findings
               where IsNearlyAsGood(finding) && !finding.Candidate.IsTriedOnce
               select new Opening(finding.Candidate.Start) { LeastWork = finding.Candidate.Work },
        ];
        bool foundNone = chosen.Count == 0;
        if (foundNone && traits.HasAShape)
        {
            chosen.Add(new Opening(candidates.Spectral.Start) { LeastWork = SpectralStart.WorkOfALayout(instance) });
        }

        // A random layout has nothing to lose by heat.
        if (foundNone || !(traits.IsLarge || BreedsClusters))
        {
            chosen.Add(new Opening(new RandomStart(instance.Size), Heat: 1));
        }

        return [.. chosen];

        bool IsNearlyAsGood(TrialResult finding) =>
            finding.Cost - findings[0].Cost <= NearlyAsGood * Math.Abs(findings[0].Cost);
    }

    /// <summary>The improvers, among which a bandit shares the work.</summary>
    private Arm[] ChooseArms(double childWork, double children)
    {
        (double hot, double warm) = BreedsClusters ? (HotForClusters, WarmForClusters) : (Hot, Warm);
        List<Arm> chosen = [new(annealing.Value, hot), new(annealing.Value, warm) { TakesGivenLayouts = true }];
        if (IsOnAHierarchy)
        {
            // Parts know of pins, and leave other rules and placement costs to swaps.
            var ofParts = new Arm(hierarchyAnnealing.Value, Heat: 1);
            bool needsSwaps = !traits.IsLarge || instance.Rules is not null || instance.HasLinearTerm;
            chosen = needsSwaps ? [ofParts, .. chosen] : [ofParts];
        }

        bool hasTimeForTabu = childWork > model.Load + (instance.Size * model.TableSwap);
        if (hasTimeForTabu && instance.Size <= LargestForTabu && !traits.IsLargeAndSparse && !BreedsClusters)
        {
            chosen.Add(new Arm(tabu.Value, Depth: children < FewestChildrenToBreed ? 1 : 2));
        }

        return [.. chosen];
    }
}
