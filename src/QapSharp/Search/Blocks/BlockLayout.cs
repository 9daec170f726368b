namespace QapSharp.Search.Blocks;

/// <summary>
/// A layout that gives each block of positions one block of items. It remembers the best order of each pair of blocks,
/// for the next time that they meet. It serves one thread.
/// </summary>
internal sealed class BlockLayout
{
    private readonly int[][] positions;
    private readonly int[][][] orders;
    private readonly int[] pairing;

    public BlockLayout(int[][] positions, int[][] items, int[] pairing)
    {
        (this.positions, this.pairing) = (positions, [.. pairing]);
        orders = Array.ConvertAll(positions, _ => items.ToArray());
        Layout = new int[positions.Sum(block => block.Length)];
        Pair(pairing);
    }

    public int[] Layout { get; }

    public int[] Pairing => [.. pairing];

    public int[] OrderIn(int block) => orders[block][pairing[block]];

    public void Lay(int block, int[] order)
    {
        orders[block][pairing[block]] = order;
        foreach ((int position, int item) in positions[block].Zip(order))
        {
            Layout[position] = item;
        }
    }

    public void Pair(int[] wanted)
    {
        for (int block = 0; block < wanted.Length; block++)
        {
            pairing[block] = wanted[block];
            Lay(block, OrderIn(block));
        }
    }

    public void Trade(int first, int second)
    {
        (pairing[first], pairing[second]) = (pairing[second], pairing[first]);
        Lay(first, OrderIn(first));
        Lay(second, OrderIn(second));
    }
}
