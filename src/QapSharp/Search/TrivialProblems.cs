using QapSharp.Model;

namespace QapSharp.Search;

/// <summary>Problems that need no search: at most three locations, or one cost for every layout.</summary>
internal static class TrivialProblems
{
    private const int LargestEnumerated = 3;

    /// <summary>An optimal layout, or null if the problem is not trivial.</summary>
    public static int[]? Solve(Problem problem, int[] legal)
    {
        if (problem.Costing.QuadraticReach == 0 && problem.Costing.LinearReach == 0)
        {
            return legal;
        }

        int n = problem.LocationCount;
        if (n > LargestEnumerated)
        {
            return null;
        }

        // Up to three things, the rotations of the identity and of its reverse are all the permutations.
        int[] best = legal;
        for (int turn = 0; turn < 2 * n; turn++)
        {
            int[] places = Array.ConvertAll(Permutations.Identity(problem.FacilityCount), i => (turn + (turn < n ? i : n - i)) % n);
            if (problem.BrokenRules(places) is [] && problem.IsBetter(problem.Cost(places), problem.Cost(best)))
            {
                best = places;
            }
        }

        return best;
    }
}
