using System.Runtime.CompilerServices;
using QapSharp.Model;
using QapSharp.Moves;

namespace QapSharp.Search.Structure;

/// <summary>
/// Items in groups within groups, where any two are about as far apart as the smallest group that holds both. Such a
/// hierarchy is given as a formula, or found in a table of exact or measured distances.
/// </summary>
internal sealed class HierarchyTree : ItemTree
{
    // The distances of one level lie within this factor of each other, but for this share of them.
    private const double SpreadOfALevel = 1.5, ShareOfMisfits = 0.03;
    private const int RowsChecked = 32;

    // By place in the order: the level at which an item parts from the one before, as that level's least distance.
    private readonly long[] gaps;

    private HierarchyTree(int[] order, long[] gaps)
        : base(order.Length)
    {
        order.CopyTo(Order, 0);
        this.gaps = gaps;
    }

    /// <summary>Null if the distances are no hierarchy.</summary>
    public static HierarchyTree? Find(Side items)
    {
        if (items.Formula is HierarchyDistances)
        {
            int[] numbers = Permutations.Identity(items.Size);
            return new HierarchyTree(numbers, Array.ConvertAll(numbers, k => k == 0 ? 0 : items[k - 1, k]));
        }

        if (items.Formula is SeatDistances seats)
        {
            int[] locations = Permutations.Identity(seats.OfLocations.Rows);
            return Find(new Side(seats.OfLocations, items.Factor, locations))?.WithSeats(seats.SeatsAt);
        }

        if (items.Size > Problem.MaxSize || items.Size < 2)
        {
            return null;
        }

        (int[] order, long[] links) = SingleLinkage(items);
        long[] gaps = InLevels(links);
        return Fits(items, order, gaps) ? new HierarchyTree(order, gaps) : null;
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

    /// <summary>Each item becomes a lowest level of its own, or drops out if it has no seat.</summary>
    private HierarchyTree WithSeats(ILookup<int, int> seatsAt)
    {
        List<int> order = [];
        List<long> gapsOfSeats = [];
        long gap = 0;
        for (int k = 0; k < Order.Length; k++)
        {
            gap = Math.Max(gap, gaps[k]);
            foreach (int seat in seatsAt[Order[k]])
            {
                order.Add(seat);
                gapsOfSeats.Add(gap);
                gap = 0;
            }
        }

        return new HierarchyTree([.. order], [.. gapsOfSeats]);
    }

    /// <summary>
    /// Prim's order, in which every cluster of single linkage is a range, and the distance at which each item joined.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int[] Order, long[] Links) SingleLinkage(Side items)
    {
        int[] order = Permutations.Identity(items.Size);
        long[] row = new long[order.Length], links = new long[order.Length];
        links.AsSpan(1).Fill(long.MaxValue);
        for (int k = 0; k + 1 < order.Length; k++)
        {
            items.ReadRow(order[k], row);
            int nearest = k + 1;
            for (int later = k + 1; later < order.Length; later++)
            {
                links[later] = Math.Min(links[later], row[order[later]]);
                nearest = links[later] < links[nearest] ? later : nearest;
            }

            (order[k + 1], order[nearest]) = (order[nearest], order[k + 1]);
            (links[k + 1], links[nearest]) = (links[nearest], links[k + 1]);
        }

        return (order, links);
    }

    /// <summary>
    /// Lowers each link to the least of its level. A level ends where the next link is clearly longer.
    /// </summary>
    private static long[] InLevels(long[] links)
    {
        const double Step = 1.1;
        int[] rising = Permutations.Identity(links.Length)[1..];
        Array.Sort(links[1..], rising);
        var gaps = new long[links.Length];
        for (int k = 0; k < rising.Length; k++)
        {
            bool beginsALevel = k == 0 || links[rising[k]] > Step * links[rising[k - 1]];
            gaps[rising[k]] = beginsALevel ? links[rising[k]] : gaps[rising[k - 1]];
        }

        return gaps;
    }

    /// <summary>Each level must fit by itself, or two distant floors would pass for a hierarchy.</summary>
    private static bool Fits(Side items, int[] order, long[] gaps)
    {
        long[] levels = [.. gaps.Skip(1).Distinct().Order()];
        (int[] pairs, int[] misfits) = (new int[levels.Length], new int[levels.Length]);
        for (int from = 0; from < order.Length; from += 1 + (order.Length / RowsChecked))
        {
            int level = 0;
            for (int to = from + 1; to < order.Length; to++)
            {
                while (levels[level] < gaps[to])
                {
                    level++;
                }

                long distance = items[order[from], order[to]];
                bool reachesTheNext = level + 1 < levels.Length && distance >= levels[level + 1];
                pairs[level]++;
                misfits[level] += reachesTheNext || distance > SpreadOfALevel * levels[level] ? 1 : 0;
            }
        }

        return pairs.Zip(misfits).All(level => level.Second <= ShareOfMisfits * level.First);
    }
}
