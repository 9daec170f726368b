using QapSharp.Moves;
using QapSharp.Search.Annealing;
using QapSharp.Search.Exact;
using QapSharp.Search.Memetic;
using QapSharp.Search.Starts;
using QapSharp.Search.Tabu;

namespace QapSharp.Search;

/// <summary>
/// What <see cref="Algorithm.Auto"/> is made of. Every choice by a problem's size and sparsity, and by the budget, is
/// made here. Amounts of work are in the units of <see cref="WorkModel"/>.
/// </summary>
internal sealed class Strategy : IPlanner
{
    // From this size on, sparsity and overall shape matter more than sweeps over all pairs.
    private const int LargeFrom = 200;
    private const int LargestForTabu = 1000;
    private const int MostFacilitiesToProve = 26;

    private const double Hot = 0.9, Warm = 0.5;
    private const double LoadsToPayForAField = 3;
    private const double SparseTrialsPerSize = 10_000, SparseTrialsPerSwap = 30;
    private const double SpectrumShare = 0.05, LeastSpectrumWork = 3e7;

    private const double ShortestEpoch = 3e7, ChildrenOfFirstEpoch = 300;
    private const int MostMembers = 200, FewestChildrenToBreed = 100;

    private readonly SearchContext context;
    private readonly Instance instance;
    private readonly WorkModel model;
    private readonly int threads;
    private readonly Opening[] openings;
    private readonly Lazy<ImproverRecipe> annealing, directAnnealing, tabu;

    public Strategy(SearchContext context)
    {
        this.context = context;
        (instance, model, threads) = (context.Instance, context.Model, context.Run.Threads);
        double workPerSwap = IsLargeAndSparse(instance) ? SparseTrialsPerSwap * model.DirectTrial : model.TableSwap;
        Budget = new Budget(context.Run, workPerSwap);
        openings = ChooseOpenings();
        annealing = new(() => Annealing(context));
        directAnnealing = new(() => DirectAnnealing(context));
        tabu = new(() => ShortTabu.Recipe(context));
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

    private bool IsLarge => instance.Size >= LargeFrom;

    /// <summary>The work that takes a random layout to a fair one.</summary>
    private double LeastChildWork => IsLargeAndSparse(instance)
        ? SparseTrialsPerSize * instance.Size * model.DirectTrial
        : model.Load + (3 * instance.Size * model.FieldSwap) + (20 * model.Sweep);

    /// <summary>Tries for a proof where one is in reach, and then breeds.</summary>
    public static void Search(SearchContext context)
    {
        if (MayBeProven(context.Instance.Problem))
        {
            Proof.TryBriefly(context);
        }

        context.Run.Poll();
        new MemeticSearch(context, new Strategy(context)).Search();
    }

    public static bool UsesFields(Run run) =>
        !(run.Options.Algorithm is Algorithm.Auto or Algorithm.Annealing && IsLargeAndSparse(run.Instance));

    /// <summary>The annealer that suits the problem, however long the search.</summary>
    public static ImproverRecipe Annealing(SearchContext context) =>
        IsLargeAndSparse(context.Instance) ? DirectAnnealing(context) : FieldAnnealer.Recipe(context);

    public Plan PlanEpoch(double work)
    {
        double workPerThread = work / threads;
        bool hasTimeForAField = workPerThread >= LoadsToPayForAField * model.Load;
        if (IsLarge && !IsLargeAndSparse(instance) && !hasTimeForAField)
        {
            return new Plan(threads, workPerThread, openings, [new Arm(directAnnealing.Value)], Lineage.None);
        }

        // More work goes partly into deeper children, and partly into more members.
        double depth = Math.Max(1, 0.15 * Math.Cbrt(work / LeastChildWork));
        double childWork = Math.Min(workPerThread, LeastChildWork * depth);
        double children = work / childWork;
        Lineage lineage = IsLarge && children < FewestChildrenToBreed ? Lineage.Reheating : Lineage.Breeding;
        return new Plan(Members(children), childWork, openings, ChooseArms(childWork, children), lineage)
        {
            MutatesChildrenOfLikeParents = !IsLarge,
        };
    }

    private static bool HasAShape(Instance instance) => instance.Size >= LargeFrom && instance.GreyBlock == 0;

    private static bool IsLargeAndSparse(Instance instance) => HasAShape(instance) && instance.Positions.IsSparse;

    private static bool MayBeProven(Problem problem)
    {
        IEnumerable<int> unpinned =
            Enumerable.Range(0, problem.FacilityCount).Where(facility => problem.Allowed?.OnlyPlace(facility) is null);
        return problem.LocationCount <= BranchAndBound.MostLocations && unpinned.Count() <= MostFacilitiesToProve;
    }

    /// <summary>On a dense problem a trial is so dear that there is only time to descend.</summary>
    private static ImproverRecipe DirectAnnealing(SearchContext context) =>
        DirectAnnealer.Recipe(context, climbs: context.Instance.Positions.IsSparse);

    private static int Members(double children)
    {
        double fewest = Math.Min(children / 3, 8);
        return (int)Math.Clamp(Math.Max(fewest, 0.7 * Math.Sqrt(children)), 1, MostMembers);
    }

    /// <summary>The starts, which take turns to fill the population.</summary>
    private Opening[] ChooseOpenings()
    {
        List<Opening> chosen = [];
        if (HasAShape(instance))
        {
            double spectrumWork = Math.Max(LeastSpectrumWork, SpectrumShare * Budget.Total / threads);
            chosen.Add(new Opening(new DeferredStart(() => new SpectralStart(context, spectrumWork))));
        }

        // A random layout has nothing to lose by heat.
        chosen.Add(new Opening(new RandomStart(instance.Size), Heat: 1));
        return [.. chosen];
    }

    /// <summary>The improvers, among which a bandit shares the work.</summary>
    private Arm[] ChooseArms(double childWork, double children)
    {
        List<Arm> chosen = [new(annealing.Value, Hot), new(annealing.Value, Warm) { TakesGivenLayouts = true }];
        bool hasTimeForTabu = childWork > model.Load + (instance.Size * model.TableSwap);
        if (hasTimeForTabu && instance.Size <= LargestForTabu && !IsLargeAndSparse(instance))
        {
            chosen.Add(new Arm(tabu.Value, Depth: children < FewestChildrenToBreed ? 1 : 2));
        }

        return [.. chosen];
    }
}
