using QapSharp.Model;

namespace QapSharp.Search;

/// <summary>Problems without constraints that need no search: at most three locations, or one cost for all.</summary>
internal static class TrivialProblems
{
    private const int LargestEnumerated = 3;

    /// <summary>If the problem is trivial, it offers the optimum and ends the run.</summary>
    public static bool TrySolve(Run run)
    {
        Problem problem = run.Space.Problem;
        int n = problem.LocationCount;
        bool hasOneCost = problem.Costing is { QuadraticReach: 0, LinearReach: 0, Further: [] };
        if (problem.IsConstrained || (n > LargestEnumerated && !hasOneCost))
        {
            return false;
        }

        run.Offer(run.Space.RandomLayout(new RandomSource(run.Seed)));

        // Up to three things, the rotations of the identity and of its reverse are all the permutations.
        for (int turn = 0; turn < 2 * n && !hasOneCost; turn++)
        {
            int[] facilities = Permutations.Identity(problem.FacilityCount);
            int[] places = Array.ConvertAll(facilities, i => (turn + (turn < n ? i : n - i)) % n);
            if (problem.BrokenRules(places) is [])
            {
                run.Offer(run.Space.FromPlaces(places));
            }
        }

        run.Stopping.End(StopReason.Optimal);
        return true;
    }
}
