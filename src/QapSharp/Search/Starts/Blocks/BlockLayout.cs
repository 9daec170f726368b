using QapSharp.Bounds;

namespace QapSharp.Search.Starts;

/// <summary>
/// A layout that gives each block of positions one block of items. It remembers the best order of each pair of blocks,
/// for the next time that they meet. It serves one thread.
/// </summary>
internal sealed class BlockLayout
{
    private readonly int[][] positions;
    private readonly int[][][] orders;
    private readonly int[] pairing;

    /// <summary>
    /// It follows a guide, any layout, as far as that keeps the blocks whole. The few in no block stay put.
    /// </summary>
    public BlockLayout(int[][] positions, int[][] items, int[] guide)
    {
        (this.positions, pairing) = (positions, PairingOf(positions, items, guide));
        orders = Array.ConvertAll(positions, _ => items.ToArray());
        Layout = new int[guide.Length];
        foreach ((int position, int item) in Outside(positions).Zip(Outside(items)))
        {
            Layout[position] = item;
        }

        for (int block = 0; block < positions.Length; block++)
        {
            int[] own = items[pairing[block]], guided = Array.ConvertAll(positions[block], position => guide[position]);
            var missing = new Queue<int>(own.Except(guided));
            Lay(block, Array.ConvertAll(guided, item => own.Contains(item) ? item : missing.Dequeue()));
        }

        IEnumerable<int> Outside(int[][] blocks) =>
            Enumerable.Range(0, guide.Length).Except(blocks.SelectMany(block => block));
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

    /// <summary>The pairing that leaves the most items where the guide has them.</summary>
    private static int[] PairingOf(int[][] positions, int[][] items, int[] guide)
    {
        var blockOf = new int[guide.Length];
        var assignment = new LinearAssignment(items.Length, items.Length);
        for (int block = 0; block < items.Length; block++)
        {
            Array.ForEach(items[block], item => blockOf[item] = block);
        }

        for (int block = 0; block < positions.Length; block++)
        {
            Array.ForEach(positions[block], position => assignment.Costs[block][blockOf[guide[position]]]--);
        }

        assignment.Solve(items.Length, items.Length, poll: () => { });
        return assignment.ColumnOf;
    }
}
