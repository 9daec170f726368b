using System.Runtime.CompilerServices;

namespace QapSharp.Model;

/// <summary>Which entries a permutation may hold.</summary>
internal interface IAllowedEntries
{
    /// <summary>Whether p[index] may be this value.</summary>
    bool Allows(int index, int value);

    /// <summary>A set that has all the index's values, if there is one. Indices that share it are alike.</summary>
    PlaceSet? SetOf(int index) => null;
}

/// <summary>Indices that between them may take fewer values than they are in number.</summary>
internal sealed record Conflict(IReadOnlyList<int> Indices, IReadOnlyList<int> Values);

/// <summary>Makes a permutation legal, by augmenting paths.</summary>
internal sealed class Matching
{
    /// <summary>An entry that has no value yet, or a value that no entry holds.</summary>
    public const int Open = -1;

    // Many indices may share their values, as in a zone. In turn, all of them would be tried before any that leads on.
    private const int MostTriedInTurn = 32;

    private readonly IAllowedEntries rules;
    private readonly RandomSource random;
    private readonly int[] permutation, holder, reachedFrom, queue;

    // Values that the search has not reached stand first in this list, so a scan skips the rest.
    private readonly int[] values, slotOf;
    private int unreached, queued;

    // Null for a small permutation, where a scan of all values is quick, and favours none.
    private readonly HashSet<PlaceSet>? setsSearched;

    private Matching(IAllowedEntries rules, int[] permutation, RandomSource random)
    {
        this.rules = rules;
        this.random = random;
        this.permutation = permutation;

        // In a fixed order, some legal permutations would be far likelier than others.
        values = random.Permutation(permutation.Length);
        slotOf = Permutations.Inverse(values);
        setsSearched = QuickRepair.Pays(values.Length) ? [] : null;
        holder = new int[values.Length];
        reachedFrom = new int[values.Length];
        queue = new int[values.Length];
    }

    /// <summary>
    /// Keeps what it can of <paramref name="permutation"/> and moves the rest, along cycles of any length, until the
    /// rules hold. Gives the conflict if no legal permutation exists.
    /// </summary>
    public static Conflict? Repair(IAllowedEntries rules, int[] permutation, RandomSource random) =>
        new Matching(rules, permutation, random).Repair(roots: random.Permutation(permutation.Length));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Conflict? Repair(int[] roots)
    {
        OpenIllegalEntries();
        foreach (int root in roots)
        {
            if (permutation[root] != Open)
            {
                continue;
            }

            int free = FindFreeValue(root);
            if (free == Open)
            {
                return new Conflict(queue[..queued], values[unreached..]);
            }

            ShiftAlongPathTo(free);
        }

        return null;
    }

    private void OpenIllegalEntries()
    {
        Array.Fill(holder, Open);
        for (int index = 0; index < permutation.Length; index++)
        {
            if (permutation[index] != Open && rules.Allows(index, permutation[index]))
            {
                holder[permutation[index]] = index;
            }
            else
            {
                permutation[index] = Open;
            }
        }
    }

    /// <summary>Searches from each index on to the holders of the values that it may take.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindFreeValue(int root)
    {
        unreached = values.Length;
        queue[0] = root;
        queued = 1;
        setsSearched?.Clear();
        for (int head = 0; head < queued; head++)
        {
            int next = head < MostTriedInTurn ? head : head + random.Next(queued - head);
            int index = queue[next];
            (queue[next], queue[head]) = (queue[head], index);
            ReadOnlySpan<int> candidates = CandidatesOf(index);
            for (int k = candidates.Length - 1; k >= 0; k--)
            {
                int value = candidates[k];
                if (slotOf[value] >= unreached || !rules.Allows(index, value))
                {
                    continue;
                }

                Reach(value, index);
                if (holder[value] == Open)
                {
                    return value;
                }

                queue[queued++] = holder[value];
            }
        }

        return Open;
    }

    /// <summary>They include every value that the index may take and the search has not reached.</summary>
    private ReadOnlySpan<int> CandidatesOf(int index)
    {
        if (setsSearched is null || rules.SetOf(index) is not { } set)
        {
            return values.AsSpan(0, unreached);
        }

        return !setsSearched.Add(set) ? []
            : set.Candidates.Length < unreached ? set.Candidates
            : values.AsSpan(0, unreached);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reach(int value, int index)
    {
        (int slot, int last) = (slotOf[value], values[--unreached]);
        (values[slot], slotOf[last]) = (last, slot);
        (values[unreached], slotOf[value]) = (value, unreached);
        reachedFrom[value] = index;
    }

    private void ShiftAlongPathTo(int free)
    {
        while (free != Open)
        {
            int index = reachedFrom[free];
            holder[free] = index;
            (permutation[index], free) = (free, permutation[index]);
        }
    }
}
