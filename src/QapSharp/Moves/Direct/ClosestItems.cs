using System.Runtime.CompilerServices;
using QapSharp.Model;

namespace QapSharp.Moves;

/// <summary>Finds, for each item, the few others with which it makes a coupling cheapest.</summary>
internal static class ClosestItems
{
    private const int Count = 8;

    // From this size on, a look at every pair is felt.
    private const int LargeFrom = 2000;

    public static int[][] Find(Instance instance, Lookup items)
    {
        int n = instance.Size;
        long sign = instance.Positions.Sum < 0 ? -1 : 1;
        if (instance.IsAMatching && instance.Items.IsSparse)
        {
            // A few would leave out most places around a hub.
            return [.. instance.Items.FindPartners().Select((others, item) => others.Length > 0 ? others : [item])];
        }

        if (n >= LargeFrom && Candidates(instance) is { } candidatesOf)
        {
            return Array.ConvertAll(Permutations.Identity(n), item => Least(candidatesOf(item), items, item, sign));
        }

        var row = new long[n];
        var lists = new int[n][];
        for (int item = 0; item < n; item++)
        {
            items.ReadRow(item, row);
            lists[item] = Least(row, item, sign, Count);
        }

        return lists;
    }

    /// <summary>Null if only a look at every pair can tell.</summary>
    private static Func<int, int[]>? Candidates(Instance instance)
    {
        if (instance.Items.Formula is { } formula && (instance.IsAttractive || instance.Problem.IsHuge))
        {
            return formula.Surroundings();
        }

        int[][]? partners = instance.Problem.IsHuge ? instance.Items.FindPartners() : null;
        return partners is null ? null : item => partners[item];
    }

    private static int[] Least(int[] candidates, Lookup items, int item, long sign)
    {
        if (candidates.Length <= Count)
        {
            return candidates.Length > 0 ? candidates : [item];
        }

        int[] sorted = [.. candidates];
        Array.Sort(Array.ConvertAll(sorted, other => sign * items[item, other]), sorted);
        return sorted[..Count];
    }

    /// <summary>The others with the least entries in an item's row, once those are multiplied by a sign.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Least(long[] row, int item, long sign, int count)
    {
        int n = row.Length;
        var others = new int[Math.Min(count, n - 1)];
        var keys = new long[others.Length];
        Array.Fill(keys, long.MaxValue);

        // Each item's scan starts just after it, so that ties do not all fall on the same few items.
        for (int step = 1; step < n; step++)
        {
            int other = item + step < n ? item + step : item + step - n;
            long key = sign * row[other];
            if (key < keys[^1])
            {
                Insert(keys, others, key, other);
            }
        }

        return others;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Insert(long[] keys, int[] others, long key, int other)
    {
        int at = keys.Length - 1;
        for (; at > 0 && key < keys[at - 1]; at--)
        {
            keys[at] = keys[at - 1];
            others[at] = others[at - 1];
        }

        keys[at] = key;
        others[at] = other;
    }
}
