using System.Runtime.CompilerServices;
using QapSharp.Model;
using QapSharp.Moves;

namespace QapSharp.Search.Structure;

/// <summary>
/// Items in groups within groups, where any two are as far apart as the smallest group that holds both. Such a
/// hierarchy is given as a formula, or found in a table.
/// </summary>
internal sealed class HierarchyTree : ItemTree
{
    // By place in the order: the distance from the item before.
    private readonly long[] gaps;

    private HierarchyTree(Side items, int[] order)
        : base(items.Size)
    {
        order.CopyTo(Order, 0);
        gaps = new long[order.Length];
        for (int k = 1; k < order.Length; k++)
        {
            gaps[k] = items[order[k - 1], order[k]];
        }
    }

    /// <summary>Null if the distances are no hierarchy.</summary>
    public static HierarchyTree? Find(Side items)
    {
        if (items.Formula is HierarchyDistances)
        {
            return new HierarchyTree(items, Permutations.Identity(items.Size));
        }

        return items.Profile.IsSymmetric && items.Size <= Problem.MaxSize && OrderOf(items) is { } order
            ? new(items, order)
            : null;
    }

    /// <summary>How far apart the groups of a region of two or more are.</summary>
    public long Spread(Region region) => gaps[region.Cut];

    /// <summary>Whether all items of a region of two or more are equally far apart.</summary>
    public bool IsLowest(Region region) => !gaps.AsSpan((region.From + 1)..region.To).ContainsAnyExcept(Spread(region));

    /// <summary>The groups one level down, in order. They are single items at the lowest level.</summary>
    public List<Region> Groups(Region region)
    {
        List<Region> groups = [];
        Collect(region);
        return groups;

        void Collect(Region part)
        {
            if (part.Count < 2 || Spread(part) != Spread(region))
            {
                groups.Add(part);
                return;
            }

            (Region first, Region second) = Halves(part);
            Collect(first);
            Collect(second);
        }
    }

    /// <summary>Both halves of a region are equally far from anything outside it, so no caller needs more.</summary>
    public override double Distance(Region first, Region second) => 1;

    /// <summary>At the widest gap that is nearest to the middle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override int Divide(int from, int to)
    {
        int middle = (from + to) / 2, best = middle;
        for (int cut = from + 1; cut < to; cut++)
        {
            bool isNearer = Math.Abs(cut - middle) < Math.Abs(best - middle);
            best = gaps[cut] > gaps[best] || (gaps[cut] == gaps[best] && isNearer) ? cut : best;
        }

        return best;
    }

    /// <summary>
    /// Goes from each item on to its nearest that is left. In a hierarchy, and only there, each item is then as far
    /// from every later one as the one before it is, wherever that is farther than the step between the two.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[]? OrderOf(Side items)
    {
        int[] order = Permutations.Identity(items.Size);
        long[] row = new long[order.Length], before = new long[order.Length];
        for (int k = 0; k + 1 < order.Length; k++)
        {
            items.ReadRow(order[k], row);
            int nearest = k + 1;
            for (int later = k + 1; later < order.Length; later++)
            {
                int item = order[later];
                if (k > 0 && before[item] != Math.Max(before[order[k]], row[item]))
                {
                    return null;
                }

                nearest = row[item] < row[order[nearest]] ? later : nearest;
            }

            (order[k + 1], order[nearest]) = (order[nearest], order[k + 1]);
            (row, before) = (before, row);
        }

        return order;
    }
}
