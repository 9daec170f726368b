using QapSharp.Bounds;
using QapSharp.Moves;
using QapSharp.Search.Annealing;
using QapSharp.Search.Gls;
using QapSharp.Search.Huge;
using QapSharp.Search.Tabu;

namespace QapSharp.Search;

/// <summary>Starts the search that an <see cref="Algorithm"/> names.</summary>
internal static class Searches
{
    private const double ShareForBound = 0.03, LeastWorkForBound = 2e6, MostWorkToImproveABound = 1.5e8;

    public static void Start(Run run)
    {
        SolveOptions options = run.Options;
        if (run.Instance.Problem.IsHuge)
        {
            new HugeSearch(new SearchContext(run, Neighbourhood.Create(run.Instance, options.Kernel, run.EarlyPoll)))
                .Search();
            return;
        }

        double lambda = options.Gls.Lambda * GuidedQap.LambdaUnit(run.Instance);
        double headroom =
            options.Algorithm is Algorithm.Gls or Algorithm.EliteGls ? GuidedQap.PenaltyHeadroom * lambda : 0;
        var context =
            new SearchContext(run, Neighbourhood.Create(run.Instance, options.Kernel, run.EarlyPoll, headroom));
        run.Threads = Strategy.PlanMemory(context).Threads(run.Threads);
        if (!options.SkipBound)
        {
            FindABound(context);
        }

        switch (options.Algorithm)
        {
            case Algorithm.Auto:
                Strategy.Search(context);
                break;
            case Algorithm.Exact:
                Strategy.Prove(context);
                break;
            case Algorithm.Annealing:
                ImproverRecipe annealing = Strategy.Annealing(context);
                IndependentWalks.Search(run, () => new RepeatedAnnealing(context, annealing));
                break;
            case Algorithm.ShortTabu:
                ImproverRecipe tabu = ShortTabu.Recipe(context);
                IndependentWalks.Search(run, () => tabu.Create(context.NewField()), getsStuck: true);
                break;
            default:
                context.Neighbourhood.PrepareFields();
                IndependentWalks.Search(run, () => CreateWalker(context.Neighbourhood, options, lambda));
                break;
        }
    }

    private static IImprover CreateWalker(Neighbourhood neighbourhood, SolveOptions options, double lambda)
    {
        return options.Algorithm switch
        {
            Algorithm.RobustTabu => new RobustTabu(neighbourhood),
            Algorithm.ReactiveTabu => new ReactiveTabu(neighbourhood),
            Algorithm.EliteGls => new RestartingGls(Guided(), neighbourhood.Instance),
            _ => Guided(),
        };

        GuidedQap Guided() => new(neighbourhood, SwapFilter.ForRules(neighbourhood.Instance), options.Gls, lambda);
    }

    /// <summary>Takes the best of the bounds that a small share of the budget allows.</summary>
    private static void FindABound(SearchContext context)
    {
        (Run run, Problem problem) = (context.Run, context.Instance.Problem);
        double bySwaps = (run.Referee.Limits.Iterations ?? long.MaxValue) * context.Model.TableSwap;
        double budget = Math.Min(WorkModel.ForPreparation(run.Referee.Limits), bySwaps);
        double allowed = Math.Max(LeastWorkForBound, ShareForBound * budget);
        if ((allowed -= GilmoreLawler.Work(problem)) < 0)
        {
            return;
        }

        DoubledCosts costs = context.Costs;
        long simple = new GilmoreLawler(costs, run.EarlyPoll).Bound(costs.Rules);
        run.RaiseFloor(costs.ToSearchCost(simple));
        if ((allowed -= Projection.Work(problem)) < 0)
        {
            return;
        }

        // Where it starts behind, it rarely catches up. A run with a target may be over long before its limit.
        var projection = new Projection(costs, run.EarlyPoll);
        if (projection.Bound > simple)
        {
            projection.Improve(run.Referee.Limits.Target is null ? Math.Min(allowed, MostWorkToImproveABound) : 0);
            run.RaiseFloor(costs.ToSearchCost(projection.Bound));
        }
    }
}
