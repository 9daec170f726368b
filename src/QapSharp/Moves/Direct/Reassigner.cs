using QapSharp.Model;

namespace QapSharp.Moves;

/// <summary>A layout in which several positions take new items at once. That is priced as a series of swaps.</summary>
internal sealed class Reassigner(Couplings couplings)
{
    private readonly Stack<Swap> made = [];

    public int[] Layout { get; private set; } = [];

    /// <summary>The position of each item.</summary>
    public int[] Holder { get; private set; } = [];

    public void Load(int[] layout) => (Layout, Holder) = ([.. layout], Permutations.Inverse(layout));

    /// <summary>Gives the change in cost. If that is above the tolerance, it undoes all and gives 0.</summary>
    public long Reassign(ReadOnlySpan<int> positions, ReadOnlySpan<int> items, double tolerance)
    {
        long change = 0;
        made.Clear();
        for (int k = 0; k < positions.Length; k++)
        {
            var swap = new Swap(positions[k], Holder[items[k]]);
            if (swap.First != swap.Second)
            {
                change += couplings.Delta(Layout, swap.First, swap.Second);
                made.Push(swap);
                Exchange(swap);
            }
        }

        while (change > tolerance && made.TryPop(out Swap swap))
        {
            Exchange(swap);
        }

        return change > tolerance ? 0 : change;
    }

    private void Exchange(Swap swap)
    {
        (int u, int v) = swap;
        (Layout[u], Layout[v]) = (Layout[v], Layout[u]);
        (Holder[Layout[u]], Holder[Layout[v]]) = (u, v);
    }
}
