using QapSharp.Model;

namespace QapSharp.Search.Constraints;

/// <summary>Layouts for a cooling to begin from.</summary>
internal static class FreshLayouts
{
    /// <summary>A random one. Under a limit on moves, only today's layout is near a legal one.</summary>
    public static int[] Draw(Problem problem, RandomSource random) => problem.MoveLimit is { From: var today }
        ? WithinRulesOnPlaces(problem, [.. today], random)
        : RandomLayouts.Draw(problem, random);

    /// <summary>Mends a layout where it breaks a rule on places. With shared locations, the model does that.</summary>
    public static int[] WithinRulesOnPlaces(Problem problem, int[] places, RandomSource random)
    {
        if (problem.Shares || problem.Allowed is null)
        {
            return places;
        }

        int[] mended = Permutations.Complete(places, problem.LocationCount);
        problem.Allowed.Mend(mended, random);
        return mended[..problem.FacilityCount];
    }
}
