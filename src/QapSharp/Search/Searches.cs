using QapSharp.Bounds;
using QapSharp.Moves;
using QapSharp.Search.Annealing;
using QapSharp.Search.Exact;
using QapSharp.Search.Gls;
using QapSharp.Search.Huge;
using QapSharp.Search.Tabu;

namespace QapSharp.Search;

/// <summary>Starts the search that an <see cref="Algorithm"/> names.</summary>
internal static class Searches
{
    private const double ShareForBound = 0.03, LeastWorkForBound = 2e6;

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
        double headroom = options.Algorithm is Algorithm.Gls or Algorithm.EliteGls ? GuidedQap.PenaltyHeadroom * lambda : 0;
        var context =
            new SearchContext(run, Neighbourhood.Create(run.Instance, options.Kernel, run.EarlyPoll, headroom));
        run.Threads = Strategy.PlanMemory(context).Threads(run.Threads);
        if (!options.SkipBound && BoundFits(context))
        {
            run.Floor = GilmoreLawler.OfWhole(run.Instance.Problem, run.Instance.Scaling, run.EarlyPoll);
        }

        switch (options.Algorithm)
        {
            case Algorithm.Auto:
                Strategy.Search(context);
                break;
            case Algorithm.Exact:
                Proof.Pursue(context);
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

    private static bool BoundFits(SearchContext context)
    {
        Stop limits = context.Run.Referee.Limits;
        double bySwaps = (limits.Iterations ?? long.MaxValue) * context.Model.TableSwap;
        double work = Math.Min(WorkModel.ForPreparation(limits), bySwaps);
        return GilmoreLawler.Work(context.Instance.Problem) <= Math.Max(LeastWorkForBound, ShareForBound * work);
    }
}
