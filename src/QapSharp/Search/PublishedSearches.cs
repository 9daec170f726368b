using QapSharp.Moves;
using QapSharp.Search.Improvers;

namespace QapSharp.Search;

/// <summary>The searches that run on their own: on the problem as it was given, and from a random layout.</summary>
internal static class PublishedSearches
{
    public static void Search(Run run, Instance instance)
    {
        SolveOptions options = run.Options;
        double lambda = options.Gls.Lambda * GuidedQap.LambdaUnit(instance);
        bool isGuided = options.Algorithm is Algorithm.Gls or Algorithm.EliteGls;
        var context = SearchContext.Of(run, instance, headroom: isGuided ? GuidedQap.PenaltyHeadroom * lambda : 0);
        run.Poll();
        bool usesFields = options.Algorithm != Algorithm.Annealing || !context.Traits.IsLargeAndSparse;
        run.Threads = MemoryPlan.Of(context.Neighbourhood, usesFields).Threads(run.Threads);
        if (!options.SkipBound)
        {
            FirstBound.Find(run, instance.Problem, () => context.Costs, context.Model.TableSwap);
        }

        switch (options.Algorithm)
        {
            case Algorithm.Annealing:
                ImproverRecipe annealing = Annealers.Suiting(context);
                IndependentWalks.Search(run, () => new RepeatedAnnealing(context, annealing));
                break;
            case Algorithm.ShortTabu:
                ImproverRecipe tabu = ShortTabu.Recipe(context);
                IndependentWalks.Search(run, () => tabu.Create(new Workspace()), getsStuck: true);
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
