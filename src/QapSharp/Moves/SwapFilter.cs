using System.Numerics;
using System.Runtime.CompilerServices;
using QapSharp.Model;

namespace QapSharp.Moves;

/// <summary>The swaps that a search leaves out: those against the rules, and those that only trade interchangeable things.</summary>
internal sealed class SwapFilter
{
    private readonly int[] positionClasses, itemClasses;
    private readonly PositionRules? rules;

    private SwapFilter(int[] positionClasses, int[] itemClasses, PositionRules? rules)
    {
        this.positionClasses = positionClasses;
        this.itemClasses = itemClasses;
        this.rules = rules;
    }

    /// <summary>For the published searches, which know of no twins: only two empty locations never swap. Null if nothing is left out.</summary>
    public static SwapFilter? ForRules(Instance instance) => Create(instance, SpareClass(instance.Positions), SpareClass(instance.Items));

    public static SwapFilter? ForRulesAndTwins(Instance instance) =>
        Create(instance, instance.GreyBlock > 0 ? Permutations.Identity(instance.Size) : instance.Positions.Classes, instance.Items.Classes);

    /// <summary>Whether to leave out the swap of item f at u with item g at v.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Blocks(int u, int v, int f, int g) =>
        positionClasses[u] == positionClasses[v] || itemClasses[f] == itemClasses[g] || (rules is not null && !(rules.Allows(u, g) && rules.Allows(v, f)));

    /// <summary>
    /// Sets the greatest T for each v whose swap with u is left out. It is for searches
    /// with a field, whose rules are tabulated.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MarkBlocked<T>(int u, int[] permutation, Span<T> marks)
        where T : IMinMaxValue<T>
    {
        (int[] positions, int[] items) = (positionClasses, itemClasses);
        int f = permutation[u];
        (int positionClass, int itemClass) = (positions[u], items[f]);
        for (int v = 0; v < marks.Length; v++)
        {
            if (positions[v] == positionClass || items[permutation[v]] == itemClass)
            {
                marks[v] = T.MaxValue;
            }
        }

        if (rules is null)
        {
            return;
        }

        int n = permutation.Length;
        ReadOnlySpan<bool> table = rules.Table, allowedAtU = table.Slice(u * n, n);
        for (int v = 0; v < marks.Length; v++)
        {
            if (!(allowedAtU[permutation[v]] & table[(v * n) + f]))
            {
                marks[v] = T.MaxValue;
            }
        }
    }

    public bool BlocksAll(int[] permutation)
    {
        for (int v = 1; v < permutation.Length; v++)
        {
            for (int u = 0; u < v; u++)
            {
                if (!Blocks(u, v, permutation[u], permutation[v]))
                {
                    return false;
                }
            }
        }

        return true;
    }

    private static int[] SpareClass(Side side) => Array.ConvertAll(side.Original, original => Math.Min(original, side.RealCount));

    private static SwapFilter? Create(Instance instance, int[] positionClasses, int[] itemClasses) =>
        instance.Rules is null && AllDiffer(positionClasses) && AllDiffer(itemClasses) ? null : new(positionClasses, itemClasses, instance.Rules);

    private static bool AllDiffer(int[] classes)
    {
        var seen = new bool[classes.Length];
        return Array.TrueForAll(classes, member => seen[member] = !seen[member]);
    }
}
