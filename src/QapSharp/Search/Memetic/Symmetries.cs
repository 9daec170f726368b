using System.Runtime.CompilerServices;
using QapSharp.Common;
using QapSharp.Moves;

namespace QapSharp.Search.Memetic;

/// <summary>
/// The turns and mirror images of a problem, such as a grid's eight. They give a layout disguises of equal cost, and
/// parents in different disguises share nothing, so each newcomer is turned to match the best layout.
/// </summary>
internal sealed class Symmetries(Instance instance)
{
    private const int MostKept = 48, LargestSize = 400, ChecksPerCell = 20;

    private readonly List<int[]> ofPositions = Find(instance, instance.Positions), ofItems = Find(instance, instance.Items);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Align(int[] layout, int[] reference)
    {
        int[] best = layout;
        foreach (int[] map in ofItems)
        {
            best = Closer(best, Compose(map, layout), reference);
        }

        layout = best;
        foreach (int[] map in ofPositions)
        {
            best = Closer(best, Compose(layout, map), reference);
        }

        return best;
    }

    private static int[] Compose(int[] outer, int[] inner)
    {
        var composed = new int[inner.Length];
        for (int i = 0; i < inner.Length; i++)
        {
            composed[i] = outer[inner[i]];
        }

        return composed;
    }

    private static int[] Closer(int[] first, int[] second, int[] reference)
    {
        int lead = 0;
        for (int u = 0; u < reference.Length; u++)
        {
            lead += (second[u] == reference[u] ? 1 : 0) - (first[u] == reference[u] ? 1 : 0);
        }

        return lead > 0 ? second : first;
    }

    /// <summary>Some of the permutations that leave a side's matrix as it is, by backtracking with a bounded effort.</summary>
    private static List<int[]> Find(Instance instance, Side side)
    {
        int n = instance.Size, checks = ChecksPerCell * n * n;
        List<int[]> found = [];
        if (n > LargestSize || instance.HasLinearTerm || instance.Rules is not null || instance.GreyBlock > 0)
        {
            return found;
        }

        var signatures = new ulong[n];
        for (int cell = 0; cell < n * n; cell++)
        {
            signatures[cell / n] += SplitMix.Mix((ulong)side[cell / n, cell % n]);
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
                if (!taken[candidate] && signatures[candidate] == signatures[next] && !HasFreeTwinBefore(candidate) && Fits(next, candidate))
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
            while (earlier < next && side[next, earlier] == side[candidate, image[earlier]] && side[earlier, next] == side[image[earlier], candidate])
            {
                earlier++;
            }

            checks -= earlier + 1;
            return earlier == next;
        }
    }
}
