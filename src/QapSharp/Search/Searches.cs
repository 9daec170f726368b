using QapSharp.Moves;
using QapSharp.Search.Gls;
using QapSharp.Search.Tabu;

namespace QapSharp.Search;

/// <summary>Starts the search that an <see cref="Algorithm"/> names.</summary>
internal static class Searches
{
    public static void Start(Run run)
    {
        SolveOptions options = run.Options;
        double lambda = options.Gls.Lambda * GuidedQap.LambdaUnit(run.Instance);
        var neighbourhood = Neighbourhood.Create(run.Instance, options.Kernel, run.Poll, options.Algorithm == Algorithm.Gls ? GuidedQap.PenaltyHeadroom * lambda : 0);
        IndependentWalks.Search(run, () => options.Algorithm switch
        {
            Algorithm.RobustTabu => new RobustTabu(neighbourhood),
            Algorithm.ReactiveTabu => new ReactiveTabu(neighbourhood),
            _ => new GuidedQap(neighbourhood, neighbourhood.CreateField(), SwapFilter.ForRules(run.Instance), options.Gls, lambda),
        });
    }
}
