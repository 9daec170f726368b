using QapSharp.Moves;
using QapSharp.Search.FirstLayouts;
using QapSharp.Search.Improvers;

namespace QapSharp.Search;

/// <summary>Starts the search that an <see cref="Algorithm"/> names.</summary>
internal static class Searches
{
    public static void Start(Run run)
    {
        SolveOptions options = run.Options;
        double lambda = options.Gls.Lambda * GuidedQap.LambdaUnit(run.Instance);
        double headroom =
            options.Algorithm is Algorithm.Gls or Algorithm.EliteGls ? GuidedQap.PenaltyHeadroom * lambda : 0;
        var context = new SearchContext(run, Neighbourhood.Create(run.Instance, options.Kernel, run.Poll, headroom));
        bool keepsTheStart = run.Start is not null && run.Stopping.SwapsLeft == 0;
        if (FirstLayout.IsUsedBy(options.Algorithm) && !keepsTheStart)
        {
            FirstLayout.Offer(context);
        }

        run.Stopping.OwesALayout = false;
        run.Poll();
        if (run.Instance.Problem.IsHuge)
        {
            HugeSearch.Search(context);
            return;
        }

        run.Threads = Strategy.PlanMemory(context).Threads(run.Threads);
        if (!options.SkipBound)
        {
            FirstBound.Find(context);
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
}
