using QapSharp.Bounds;
using QapSharp.Moves;
using QapSharp.Search.Annealing;
using QapSharp.Search.Exact;
using QapSharp.Search.Gls;
using QapSharp.Search.Memetic;
using QapSharp.Search.Tabu;

namespace QapSharp.Search;

/// <summary>Starts the search that an <see cref="Algorithm"/> names.</summary>
internal static class Searches
{
    private const double ShareForBound = 0.03, LeastWorkForBound = 2e6;

    public static void Start(Run run)
    {
        SolveOptions options = run.Options;
        double lambda = options.Gls.Lambda * GuidedQap.LambdaUnit(run.Instance);
        var neighbourhood = Neighbourhood.Create(run.Instance, options.Kernel, run.Poll, options.Algorithm == Algorithm.Gls ? GuidedQap.PenaltyHeadroom * lambda : 0);
        if (BoundFits(run, WorkModel.Of(neighbourhood)))
        {
            run.Floor = GilmoreLawler.OfWhole(run.Instance.Problem, run.Instance.Scaling, run.Poll);
        }

        switch (options.Algorithm)
        {
            case Algorithm.Auto:
                Proof.TryBriefly(run, neighbourhood);
                run.Poll();
                new MemeticSearch(run, neighbourhood).Search();
                break;
            case Algorithm.Exact:
                Proof.Pursue(run, neighbourhood);
                break;
            default:
                IndependentWalks.Search(run, () => CreateImprover(run, neighbourhood, lambda));
                break;
        }
    }

    private static IImprover CreateImprover(Run run, Neighbourhood neighbourhood, double lambda) => run.Options.Algorithm switch
    {
        Algorithm.RobustTabu => new RobustTabu(neighbourhood),
        Algorithm.ReactiveTabu => new ReactiveTabu(neighbourhood),
        Algorithm.ShortTabu => new ShortTabu(neighbourhood, neighbourhood.CreateField(), SwapFilter.ForRulesAndTwins(run.Instance)),
        Algorithm.Annealing => new RepeatedAnnealing(run, neighbourhood),
        _ => new GuidedQap(neighbourhood, neighbourhood.CreateField(), SwapFilter.ForRules(run.Instance), run.Options.Gls, lambda),
    };

    private static bool BoundFits(Run run, WorkModel model)
    {
        Stop limits = run.Referee.Limits;
        double work = Math.Min(Math.Min(limits.Time?.TotalSeconds ?? 10, 60) * WorkModel.PerSecond, (limits.Iterations ?? long.MaxValue) * model.TableSwap);
        return !run.Options.SkipBound && GilmoreLawler.Work(run.Instance.Problem) <= Math.Max(LeastWorkForBound, ShareForBound * work);
    }
}
