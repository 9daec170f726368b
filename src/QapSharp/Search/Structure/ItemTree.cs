using QapSharp.Model;
using QapSharp.Moves;

namespace QapSharp.Search.Structure;

/// <summary>The items, halved again and again into regions that lie together. Threads share it.</summary>
internal abstract class ItemTree(int count)
{
    // By where a region is cut: where its halves are.
    private readonly int[] firstCuts = new int[count], secondCuts = new int[count];

    /// <summary>The items, so that each region is a range.</summary>
    public int[] Order { get; } = Permutations.Identity(count);

    public Region Root { get; private set; }

    public static ItemTree Of(Side items, Action poll)
    {
        ItemTree tree = items.Formula?.Axes is { } axes
            ? new SpaceTree(axes, items.Formula.EuclideanAxes)
            : HierarchyTree.Find(items) ?? (ItemTree)new TableTree(items);
        tree.Root = new Region(0, items.Size, tree.Build(0, items.Size, poll));
        tree.Finish();
        return tree;
    }

    /// <summary>For a region of two or more.</summary>
    public (Region First, Region Second) Halves(Region region) => (
        new Region(region.From, region.Cut, firstCuts[region.Cut]),
        new Region(region.Cut, region.To, secondCuts[region.Cut]));

    /// <summary>A typical distance between two regions that have no item in common, in any unit.</summary>
    public abstract double Distance(Region first, Region second);

    /// <summary>Reorders a range of two or more, and gives where to cut it.</summary>
    protected abstract int Divide(int from, int to);

    protected virtual void Finish()
    {
    }

    /// <summary>
    /// A cut near the middle that falls between rows, since one through equal keys would split them by chance.
    /// </summary>
    protected static int WidestGap(ReadOnlySpan<double> sorted)
    {
        int middle = sorted.Length / 2, best = middle;
        for (int step = 1; step <= sorted.Length / 4; step++)
        {
            foreach (int cut in (ReadOnlySpan<int>)[middle + step, middle - step])
            {
                bool isFarWider = sorted[cut] - sorted[cut - 1] > 1.5 * (sorted[best] - sorted[best - 1]);
                best = isFarWider ? cut : best;
            }
        }

        return best;
    }

    private int Build(int from, int to, Action poll)
    {
        const int PolledFrom = 1000;
        if (to - from < 2)
        {
            return from;
        }

        if (to - from >= PolledFrom)
        {
            poll();
        }

        int cut = Divide(from, to);
        firstCuts[cut] = Build(from, cut, poll);
        secondCuts[cut] = Build(cut, to, poll);
        return cut;
    }
}
