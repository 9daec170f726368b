using System.Numerics;
using QapSharp.Search.Improvers;
using QapSharp.Stopping;

namespace QapSharp;

/// <summary>Mills and Tsang's extended Guided Local Search, for any problem whose solutions have features.</summary>
public static class GuidedLocalSearch
{
    private const long DefaultPatience = 100_000;

    /// <summary>Searches from the problem's current solution. The answer is the one for which it was last told <c>KeepAsBest</c>.</summary>
    /// <param name="problem">The problem, which the search changes.</param>
    /// <param name="lambdaUnit">λ at a coefficient of 1: about the mean cost of a feature of a good solution.</param>
    /// <param name="options">The coefficient of λ, and the extensions.</param>
    /// <param name="stop">The limits. An iteration is one move.</param>
    /// <param name="seed">The same seed and iteration limit give the same run.</param>
    /// <param name="cancellationToken">Ends the search, which then returns its best so far.</param>
    /// <exception cref="InvalidInputException">A setting is out of range.</exception>
    public static GuidedResult<TCost> Run<TMove, TCost>(
        IGuidedProblem<TMove, TCost> problem, double lambdaUnit, GlsOptions options, Stop stop, long seed, CancellationToken cancellationToken = default)
        where TCost : INumber<TCost>
    {
        ArgumentNullException.ThrowIfNull(problem);
        options.Check();
        stop.Check();
        if (!double.IsFinite(lambdaUnit) || lambdaUnit < 0)
        {
            throw new InvalidInputException("The unit of λ must be a finite number, 0 or more.");
        }

        var stopping = new StoppingCriterion(stop.OrDefault(DefaultPatience), cancellationToken);
        var pace = new Pace(stopping, stop.Iterations ?? long.MaxValue, swapsPerPoll: 1);
        var penalties = new Penalties(problem.FeatureCount, options.Lambda * lambdaUnit);
        TCost best = new GuidedLoop<TMove, TCost>(problem, penalties, options, new RandomSource(seed), pace, OnNewBest).Search();
        return new GuidedResult<TCost>(
            best, pace.Swaps, stopping.Reason ?? (pace.Swaps < pace.Limit ? StopReason.Stall : StopReason.Iterations));

        void OnNewBest(TCost cost)
        {
            pace.Report();
            stopping.NoteNewBest();
            if (decimal.CreateSaturating(cost) <= stop.Target)
            {
                stopping.End(StopReason.Target);
            }
        }
    }
}

/// <summary>How a run of <see cref="GuidedLocalSearch"/> ended.</summary>
/// <typeparam name="TCost">The type of the cost.</typeparam>
public sealed class GuidedResult<TCost>
{
    internal GuidedResult(TCost cost, long iterations, StopReason stopReason) => (Cost, Iterations, StopReason) = (cost, iterations, stopReason);

    /// <summary>The least cost seen.</summary>
    public TCost Cost { get; }

    /// <summary>The number of moves made.</summary>
    public long Iterations { get; }

    /// <summary>The limit that was reached, or <see cref="StopReason.Stall"/> if no move was left.</summary>
    public StopReason StopReason { get; }
}
