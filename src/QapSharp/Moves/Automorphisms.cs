using QapSharp.Common;

namespace QapSharp.Moves;

/// <summary>The permutations of a side that leave every layout's cost as it is, such as the turns of a grid.</summary>
internal static class Automorphisms
{
    private const int MostKept = 48, LargestSize = 400, ChecksPerCell = 20;

    /// <summary>Some of them, without the identity, by backtracking with a bounded effort.</summary>
    public static List<int[]> Of(Instance instance, Side side)
    {
        int n = instance.Size, checks = ChecksPerCell * n * n;
        List<int[]> found = [];
        bool tellsPlacesApart = instance.Problem.Costing.HasLinearTerm || instance.Rules is not null;
        if (n > LargestSize || tellsPlacesApart || instance.GreyBlock > 0)
        {
            return found;
        }

        var signatures = new ulong[n];
        for (int cell = 0; cell < n * n; cell++)
        {
            signatures[cell / n] += SplitMix.Mix((ulong)side.Unrounded(cell / n, cell % n));
        }

        var image = new int[n];
        var taken = new bool[n];
        Extend(0, isIdentity: true);
        return found;

        void Extend(int next, bool isIdentity)
        {
            if (next == n)
            {
                found.AddRange(isIdentity ? [] : [[.. image]]);
                return;
            }

            for (int candidate = 0; candidate < n && checks > 0 && found.Count < MostKept; candidate++)
            {
                // Of twins, only the first that is free is tried: trading them is no disguise.
                if (!taken[candidate]
                    && signatures[candidate] == signatures[next]
                    && !HasFreeTwinBefore(candidate)
                    && Fits(next, candidate))
                {
                    taken[image[next] = candidate] = true;
                    Extend(next + 1, isIdentity && candidate == next);
                    taken[candidate] = false;
                }
            }
        }

        bool HasFreeTwinBefore(int candidate)
        {
            int twin = side.Classes[candidate];
            while (twin < candidate && (taken[twin] || side.Classes[twin] != side.Classes[candidate]))
            {
                twin++;
            }

            checks -= (twin - side.Classes[candidate]) / 16;
            return twin < candidate;
        }

        bool Fits(int next, int candidate)
        {
            int earlier = 0;
            while (earlier < next
                && side.Unrounded(next, earlier) == side.Unrounded(candidate, image[earlier])
                && side.Unrounded(earlier, next) == side.Unrounded(image[earlier], candidate))
            {
                earlier++;
            }

            checks -= earlier + 1;
            return earlier == next;
        }
    }
}
