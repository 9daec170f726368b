using QapSharp.Search.Constraints;
using QapSharp.Search.Parameters;
using QapSharp.Search.Presolve;

namespace QapSharp.Search.Structure;

/// <summary>Gives null where it has nothing to simplify.</summary>
internal delegate Simplification? Simplifier(Problem problem, SearchParameters parameters);

/// <summary>
/// A simpler problem whose good layouts are good for the true one, and the share of the budget that it deserves.
/// </summary>
internal sealed record Simplification(Problem Problem, double Share)
{
    // A run with only a target or a limit on stalling has no budget, so the share is of this much.
    private static readonly TimeSpan UsualEffort = TimeSpan.FromSeconds(2);

    /// <summary>In the order in which they apply. Each works on the problem that the one before has left.</summary>
    public static Simplifier[] All { get; } =
    [
        HugeValues.Of,
        ConstraintRelaxation.Of,
        Skeleton.WithoutABackground,
        Skeleton.WithoutOutliers,
        Skeleton.OfHeavyEntries,
        Skeleton.OfNearestLocations,
    ];

    /// <summary>The true location for each of the simpler problem's, unless they are the same.</summary>
    public int[]? TrueLocations { get; init; }

    /// <summary>
    /// The first that applies, and the simplifiers after it. An observer is shown only the true problem.
    /// </summary>
    public static (Simplification Simpler, Simplifier[] Later)? FirstOf(Simplifier[] simplifiers, Run run)
    {
        for (int k = 0; k < simplifiers.Length && run.Options.Observer is null && !run.Space.Problem.IsASum; k++)
        {
            Simplifier simplify = simplifiers[k];
            if (run.Notes.Attempt(() => simplify(run.Space.Problem, run.Parameters)) is { } simpler)
            {
                return (simpler, simplifiers[(k + 1)..]);
            }
        }

        return null;
    }

    public int[] ToTruePlaces(int[] places) =>
        TrueLocations is { } locations ? Array.ConvertAll(places, place => locations[place]) : places;

    public Stop LimitsWithin(Run run)
    {
        Stop limits = run.Stopping.Limits;
        return new Stop
        {
            Time = Share * (limits.Time - run.Stopping.Elapsed),
            Effort = Share * (limits.HasABudget ? limits.Effort : UsualEffort),
            // It must stall well before the true problem does, which counts its swaps too.
            Stall = (limits.Stall + 1) / 2,
            Iterations = limits.Iterations is null ? null : (long)(Share * run.Stopping.SwapsLeft),
        };
    }

    /// <summary>The caller's layouts carry over where the locations are the same.</summary>
    public SolveOptions OptionsWithin(Run run) =>
        TrueLocations is null ? run.Options : run.Options with { Start = null, Immigrants = null };
}
