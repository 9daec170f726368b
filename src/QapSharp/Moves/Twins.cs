using System.Runtime.CompilerServices;
using QapSharp.Common;
using QapSharp.Model;

namespace QapSharp.Moves;

/// <summary>
/// Finds interchangeable facilities, or locations: those that can trade places in any layout with no effect on its cost
/// or on the rules. Each is labelled with the first member of its class.
/// </summary>
internal static class Twins
{
    public static int[] OfFacilities(Problem problem) => Classify(
        problem.Flows,
        problem.Flows.Profile,
        problem.Distances.Profile,
        problem,
        (facility, place) => Placement(problem, facility, place));

    public static int[] OfLocations(Problem problem) => Classify(
        problem.Distances,
        problem.Distances.Profile,
        problem.Flows.Profile,
        problem,
        (place, facility) => Placement(problem, facility, place));

    private static long Placement(Problem problem, int facility, int place) =>
        problem.Rules?.Allows(facility, place) == false ? long.MinValue
        : facility < problem.FacilityCount ? problem.PlacementCosts?[facility, place] ?? 0 : 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Classify(Matrix matrix, MatrixProfile profile, MatrixProfile other, Problem problem, Func<int, int, long> placement)
    {
        int n = problem.LocationCount, leaderCount = 0;
        bool hasPlacements = problem.Rules is not null || problem.PlacementCosts is not null;
        long[] weights = new long[n], hashes = new long[n], row = new long[n];
        int[] classes = new int[n], leaders = new int[n];
        for (int k = 0; k < n; k++)
        {
            weights[k] = (long)SplitMix.Mix((ulong)k);
        }

        for (int i = 0; i < n; i++)
        {
            Array.Clear(row);
            if (i < matrix.Rows)
            {
                matrix.ReadRow(i, row);
            }

            long hash = other.LargestOnDiagonal == 0 ? 0 : row[i];
            row[i] = 0;
            for (int k = 0; k < n; k++)
            {
                hash += (weights[k] * row[k]) + (hasPlacements ? (long)SplitMix.Mix((ulong)(weights[k] ^ placement(i, k))) : 0);
            }

            // The rows of twins differ only in where each holds the entry between them.
            hashes[i] = hash;
            classes[i] = i;
            foreach (int leader in leaders.AsSpan(0, leaderCount))
            {
                if (hash - hashes[leader] == (weights[leader] - weights[i]) * row[leader] && AreTwins(i, leader))
                {
                    classes[i] = leader;
                    break;
                }
            }

            if (classes[i] == i)
            {
                leaders[leaderCount++] = i;
            }
        }

        return classes;

        long Entry(int i, int j) => Math.Max(i, j) < matrix.Rows ? matrix[i, j] : 0;

        bool AreTwins(int i, int j)
        {
            bool same = Entry(i, j) == Entry(j, i) && (other.LargestOnDiagonal == 0 || Entry(i, i) == Entry(j, j));
            for (int k = 0; same && k < n; k++)
            {
                same = (k == i || k == j || (Entry(i, k) == Entry(j, k) && (profile.IsSymmetric || Entry(k, i) == Entry(k, j))))
                    && (!hasPlacements || placement(i, k) == placement(j, k));
            }

            return same;
        }
    }
}
