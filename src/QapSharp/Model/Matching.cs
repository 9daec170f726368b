using System.Runtime.CompilerServices;

namespace QapSharp.Model;

/// <summary>Indices that between them may take fewer values than they are in number.</summary>
internal sealed record Conflict(IReadOnlyList<int> Indices, IReadOnlyList<int> Values);

/// <summary>Makes permutations legal, by augmenting paths.</summary>
internal static class Matching
{
    /// <summary>
    /// Keeps what it can of <paramref name="permutation"/> and moves the rest, along cycles of any length, until the rules hold.
    /// Entries of -1 are open. Gives the conflict if no legal permutation exists.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Conflict? Repair(Rules rules, int[] permutation, RandomSource random)
    {
        int n = rules.Size;
        int[] holder = new int[n], reachedFrom = new int[n], queue = new int[n];
        Array.Fill(holder, -1);
        for (int i = 0; i < n; i++)
        {
            if (permutation[i] >= 0 && rules.Allows(i, permutation[i]))
            {
                holder[permutation[i]] = i;
            }
            else
            {
                permutation[i] = -1;
            }
        }

        // Values that the search has not reached stand first in this list, so a row scan skips the rest.
        int[] values = random.Permutation(n);

        // In a fixed order, some legal permutations would be far likelier than others.
        foreach (int root in random.Permutation(n))
        {
            if (permutation[root] >= 0)
            {
                continue;
            }

            int unreached = n, queued = 0, free = -1;
            queue[queued++] = root;
            for (int head = 0; head < queued && free < 0; head++)
            {
                ReadOnlySpan<bool> row = rules.Row(queue[head]);
                for (int k = unreached - 1; k >= 0 && free < 0; k--)
                {
                    int value = values[k];
                    if (!row[value])
                    {
                        continue;
                    }

                    values[k] = values[--unreached];
                    values[unreached] = value;
                    reachedFrom[value] = queue[head];
                    if (holder[value] < 0)
                    {
                        free = value;
                    }
                    else
                    {
                        queue[queued++] = holder[value];
                    }
                }
            }

            if (free < 0)
            {
                return new Conflict(queue[..queued], values[unreached..]);
            }

            while (free >= 0)
            {
                int index = holder[free] = reachedFrom[free];
                (permutation[index], free) = (free, permutation[index]);
            }
        }

        return null;
    }
}
