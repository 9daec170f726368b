using QapSharp.Moves;
using QapSharp.Search.Improvers;
using QapSharp.Search.Memetic;
using QapSharp.Search.Parameters;
using QapSharp.Search.Starts;
using QapSharp.Search.Structure;

namespace QapSharp.Search;

/// <summary>
/// Plans the memetic search over permutations. It chooses the improvers and the population by a problem's
/// <see cref="Traits"/> and the budget. Amounts of work are in the units of <see cref="WorkModel"/>.
/// </summary>
internal sealed class Strategy : IEpochPlanner
{
    private const double RadiusForClusters = 0.5;
    private const double LoadsToPayForAField = 3;
    private const double SparseTrialsPerSize = 10_000, SparseTrialsPerSwap = 30, TrialsPerSizeForMatchings = 1000;
    private const double ShortestEpoch = 3e7, ChildrenOfFirstEpoch = 300;
    private const double ManyGroups = 16;

    // With less of the budget than this, starts could not catch up with the answer of a simpler problem.
    private const double LeastShareForStarts = 0.2;

    private readonly SearchContext context;
    private readonly Run run;
    private readonly Instance instance;
    private readonly Traits traits;
    private readonly WorkModel model;
    private readonly PopulationParameters parameters;
    private readonly Lazy<ImproverRecipe> annealing, directAnnealing, hierarchyAnnealing, tabu;
    private readonly Lazy<ImproverRecipe> lineAnnealing, chainAnnealing, regrowth, refining;
    private readonly Lazy<IBreeder> breeder;
    private TrialResult[] findings = [];
    private Opening[] openings = [];
    private int[]? bestSoFar;
    private bool isTheStartFair = true, isNearlyEmbedded;

    public Strategy(SearchContext context)
    {
        (this.context, run, instance) = (context, context.Run, context.Instance);
        (traits, model, parameters) = (context.Traits, context.Model, run.Parameters.Population);
        directAnnealing = new(() => Annealers.WithoutAField(context));
        annealing = new(() => traits.PaysForAField ? FieldAnnealer.Recipe(context) : Annealers.WithoutAField(context));
        hierarchyAnnealing = new(() => HierarchyAnnealer.Recipe(context, directAnnealing.Value));
        lineAnnealing = new(() => LineAnnealer.Recipe(context, directAnnealing.Value));
        regrowth = new(() => RegionSearch.Recipe(context));
        chainAnnealing = new(() => ChainAnnealer.Recipe(context));
        refining = new(() => MatchRefiner.Recipe(annealing.Value, regrowth.Value));
        tabu = new(() => ShortTabu.Recipe(context));
        breeder = new(ChooseBreeder);
        Budget = new Budget(run, traits.PaysForAField ? model.TableSwap : SparseTrialsPerSwap * model.DirectTrial);
    }

    public Budget Budget { get; }

    public ILayoutMetric Metric => field ??= new PermutationMetric(instance);

    public double FirstEpoch => Math.Max(ShortestEpoch, ChildrenOfFirstEpoch * LeastChildWork);

    /// <summary>On one thread, about a second at n = 30, and two minutes at n = 100.</summary>
    public double LongestEpoch
    {
        get
        {
            double assignments = (double)instance.Size * instance.Problem.FacilityCount;
            return run.Threads * Math.Max(ShortestEpoch, 4000 * Math.Pow(assignments, 1.85));
        }
    }

    public bool OnlyPolishes => run.WarmStart is not null && run.ShareLeft < LeastShareForStarts;

    /// <summary>The work that takes a random layout to a fair one.</summary>
    public double LeastChildWork => traits.PaysForAField
        ? model.Descent
        : SparseTrialsPerSize * instance.Size * model.DirectTrial;

    private bool BreedsClusters => traits.MayHaveClusters && !context.IsOnAHierarchy;

    private double TopGroups => ((HierarchyTree)context.Topology.Tree).Groups(context.Topology.Tree.Root).Count;

    /// <summary>A few cuts then decide all, and annealing cannot carry them far. Fresh layouts do better.</summary>
    private bool HasFewGroups => context.IsOnAHierarchy && TopGroups <= ManyGroups / 2;

    private bool HasFoundACopy => traits.IsAMatching && traits.IsLarge
        && findings is [TrialResult best, ..] && Likeness.IsACopy(instance, best.Layout);

    /// <summary>
    /// On a field a child's work grows with the clusters. Without one, many short children do better.
    /// </summary>
    private double DepthForStructure => (BreedsClusters, traits.PaysForAField) switch
    {
        (true, true) => Math.Max(1, (double)instance.Size / run.Parameters.Sizes.Large),
        (true, false) => parameters.DepthOfSparseClusters,
        (false, false) when context.IsOnAHierarchy =>
            parameters.DepthOnAHierarchy * Math.Min(1, TopGroups / ManyGroups),
        _ => 1,
    };

    public Lazy<ImproverRecipe> ImproverForATry() =>
        !HasTimeForAField(Budget.WorkOfAThread) || instance.Positions.IsSparse ? directAnnealing
        : traits.IsADenseLayout ? new(() => FieldAnnealer.BriefRecipe(context))
        : annealing;

    /// <summary>The starts that did well in their tries will take turns to fill the population.</summary>
    public void OpenWith(TrialResult[] bestFirst, CandidateStarts candidates)
    {
        (findings, bestSoFar) = (bestFirst, run.Incumbent.Layout());
        isNearlyEmbedded =
            traits.MayRegrow && bestSoFar is not null && Likeness.IsNearlyEmbedded(context, bestSoFar);
        List<Opening> chosen =
        [
            .. from finding in findings
               where IsNearlyAsGood(finding.Cost) && !finding.Candidate.IsTriedOnce
               select new Opening(finding.Candidate.Start) { LeastWork = finding.Candidate.Work },
        ];
        bool foundNone = chosen.Count == 0;
        if (foundNone && traits.HasAShape)
        {
            chosen.Add(new Opening(candidates.Spectral.Start) { LeastWork = SpectralStart.WorkOfALayout(instance) });
        }

        // A random layout has nothing to lose by heat.
        if (foundNone || HasFewGroups || !(traits.IsLarge || BreedsClusters))
        {
            chosen.Add(new Opening(new RandomStart(random => random.Permutation(instance.Size)), Heat: 1));
        }

        openings = [.. chosen];

        // A large problem has few jobs, and none to spare for a poor layout.
        isTheStartFair =
            run.Start is null || !traits.IsLarge || findings is [] || IsNearlyAsGood(instance.Cost(run.Start));

        bool IsNearlyAsGood(long cost) =>
            cost - findings[0].Cost <= run.Parameters.Starts.NearlyAsGood * Math.Abs(findings[0].Cost);
    }

    public EpochPlan PlanEpoch(double work)
    {
        double workPerThread = work / run.Threads;
        if (OnlyPolishes)
        {
            return PlanPolishing(workPerThread);
        }

        EpochPlan plan = context.IsOnAnEvenLine ? PlanInsertions(work, lineAnnealing.Value)
            : context.IsATour ? PlanInsertions(work, chainAnnealing.Value)
            : traits.PaysForAField && !HasTimeForAField(workPerThread) ? PlanDescents(workPerThread)
            : HasFoundACopy ? PlanGrafting(workPerThread)
            : PlanBreeding(work);

        // On a hierarchy the first cuts settle much, so they are worth making again if there is time for more care.
        bool cutsAgain = context.IsOnAHierarchy
            && workPerThread >= parameters.TriesToCutAgain * Splitter.WorkOfOneTry(context.Topology.Graph);
        bool isFound = run.WarmStart is not null || (findings.Length > 0 && !cutsAgain);
        return plan with
        {
            Found = isFound ? bestSoFar : null,
            Fallback = bestSoFar,
            TakesTheCallersStart = isTheStartFair,
        };
    }

    private bool HasTimeForAField(double work) => !traits.IsLarge || work >= LoadsToPayForAField * model.Load;

    private EpochPlan PlanPolishing(double workPerThread)
    {
        Arm arm =
            new((HasTimeForAField(workPerThread) ? annealing : directAnnealing).Value, parameters.HeatForPolishing);
        Opening[] warm = [new Opening(new GivenStart(run.WarmStart!))];
        double childWork = Math.Min(workPerThread, LeastChildWork);
        return new EpochPlan(Members: 1, childWork, warm, [arm], Lineage.Reheating, new Crossover(instance.Items, null))
        {
            TakesTheCallersStart = false,
        };
    }

    private EpochPlan PlanDescents(double workPerThread) =>
        new(run.Threads, workPerThread, openings, [new Arm(directAnnealing.Value)], Lineage.None, breeder.Value);

    private EpochPlan PlanGrafting(double workPerThread)
    {
        double childWork = Math.Min(workPerThread, TrialsPerSizeForMatchings * instance.Size * model.DirectTrial);
        Arm arm = traits.MayRegrow && Likeness.IsMostlyRight(instance, findings[0].Layout)
            ? new Arm(refining.Value, parameters.HeatForMatchings, parameters.DepthOfRegrowth)
            : new Arm(annealing.Value, parameters.HeatForMatchings);
        IBreeder grafting = PartitionCrossover.Of(context.Neighbourhood);
        return new EpochPlan(Members: 1, childWork, openings, [arm], Lineage.Grafting, grafting);
    }

    /// <summary>Crossover would scramble an order, so the best of some fresh ones are annealed again.</summary>
    private EpochPlan PlanInsertions(double work, ImproverRecipe recipe)
    {
        double least = LineStart.LeastWork(context.Graph);
        double depth = Math.Max(1, parameters.DepthOfInsertions * Math.Sqrt(work / least));
        double childWork = Math.Min(work / run.Threads / 2, least * depth);
        int members = (int)Math.Clamp(parameters.ShareOfFreshOrders * work / childWork, 1, parameters.MostMembers);
        Arm[] arms = [new(recipe, Heat: 1), new(recipe, parameters.WarmForInsertions) { TakesGivenLayouts = true }];
        return new EpochPlan(members, childWork, openings, arms, Lineage.Reheating, breeder.Value);
    }

    private EpochPlan PlanBreeding(double work)
    {
        // More work goes partly into deeper children, and partly into more members.
        double depth = Math.Max(1, parameters.Depth * Math.Cbrt(work / LeastChildWork));
        double childWork = Math.Min(work / run.Threads, LeastChildWork * depth * DepthForStructure);
        double children = work / childWork;
        bool hasFewChildren = children < parameters.FewestChildrenToBreed;
        Lineage lineage = traits.IsLarge && hasFewChildren ? Lineage.Reheating : Lineage.Breeding;
        Arm[] arms = ChooseArms(childWork, hasFewChildren);
        int members = Population.SizeFor(children, parameters);
        var plan = new EpochPlan(members, childWork, openings, arms, lineage, breeder.Value);
        return BreedsClusters ? plan with { FirstRadius = RadiusForClusters } : plan;
    }

    private IBreeder ChooseBreeder() =>
        (BreedsClusters ? run.Notes.Attempt<IBreeder>(() => new ClusterCrossover(context)) : null)
        ?? new Crossover(instance.Items, traits.IsLarge ? null : Metric);

    /// <summary>The improvers, among which a bandit shares the work.</summary>
    private Arm[] ChooseArms(double childWork, bool hasFewChildren)
    {
        double hot = BreedsClusters ? parameters.HotForClusters : parameters.Hot;
        double warm = BreedsClusters ? parameters.WarmForClusters : parameters.Warm;
        List<Arm> chosen = [new(annealing.Value, hot), new(annealing.Value, warm) { TakesGivenLayouts = true }];
        if (context.IsOnAHierarchy)
        {
            // Parts know of pins, and leave other rules and placement costs to swaps.
            var ofParts = new Arm(hierarchyAnnealing.Value, Heat: 1);
            bool needsSwaps = !traits.IsLarge || instance.Rules is not null || instance.HasLinearTerm;
            chosen = needsSwaps ? [ofParts, .. chosen] : [ofParts];
        }

        if (isNearlyEmbedded)
        {
            chosen.Add(new Arm(regrowth.Value));
        }

        if (context.Chain is not null)
        {
            chosen.Add(new Arm(chainAnnealing.Value, Heat: 1));
        }

        bool hasTimeForTabu = childWork > model.Load + (instance.Size * model.TableSwap);
        bool fitsATable = instance.Size <= run.Parameters.Sizes.LargestForTables && !traits.IsLargeAndSparse;
        if (hasTimeForTabu && fitsATable && !BreedsClusters && !instance.IsCrossed)
        {
            chosen.Add(new Arm(tabu.Value, Depth: hasFewChildren ? 1 : 2));
        }

        return [.. chosen];
    }
}
