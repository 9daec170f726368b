using QapSharp.Moves;

namespace QapSharp.Search.Starts;

/// <summary>
/// The nodes from which an embedding grows. The first of a run is one of a few in the largest component, and each keeps
/// the items that no run has refuted yet. It serves one thread.
/// </summary>
internal sealed class Roots
{
    private const int OfHighestDegree = 6, AtRandom = 8, Contenders = 3;

    private readonly PartialEmbedding partial;
    private readonly RandomSource random;
    private readonly int[] items;

    // For each component, the largest first: its hub, and the number of nodes in those before it.
    private readonly int[] hubs, nodesBefore;
    private readonly (int Node, List<int> Items)[] firsts;
    private List<int> itemsOfTheFirst = [];

    public Roots(WeightedGraph pattern, PartialEmbedding partial, RandomSource random)
    {
        (this.partial, this.random) = (partial, random);
        items = random.Permutation(pattern.Count);
        int[][] components =
            [.. pattern.Components().Where(nodes => nodes.Length > 1).OrderByDescending(nodes => nodes.Length)];
        hubs = Array.ConvertAll(components, nodes => nodes.MaxBy(pattern.Degree));
        nodesBefore = new int[components.Length];
        for (int k = 1; k < components.Length; k++)
        {
            nodesBefore[k] = nodesBefore[k - 1] + components[k - 1].Length;
        }

        int[] shuffled = components[0];
        random.Shuffle(shuffled);
        int[] byDegree = [.. shuffled.OrderByDescending(pattern.Degree)];
        int[] chosen =
            [.. byDegree.TakeLast(1).Union(byDegree.Take(OfHighestDegree)).Union(shuffled.Take(AtRandom))];
        firsts = Array.ConvertAll(chosen, node => (node, items.Where(item => partial.Admits(node, item)).ToList()));
    }

    /// <summary>Whether some node has no item left.</summary>
    public bool AreExhausted => Array.Exists(firsts, first => first.Items.Count == 0);

    /// <summary>It has few items left or, <paramref name="atTheRim"/>, the fewest neighbours.</summary>
    public void OpenTheFirst(bool atTheRim)
    {
        (int node, itemsOfTheFirst) = atTheRim
            ? firsts[0]
            : Enumerable.Range(0, Contenders)
                .Select(_ => firsts[random.Next(firsts.Length)])
                .MinBy(first => first.Items.Count);
        partial.Open(node, itemsOfTheFirst, most: int.MaxValue);
    }

    /// <summary>No embedding has the first root on this item.</summary>
    public void Refute(int item) => itemsOfTheFirst.Remove(item);

    /// <summary>Opens the next component, and gives its root.</summary>
    public int OpenAnother(int mostOptions)
    {
        // Components are placed in their order, so the depth tells which is next.
        int node = hubs[Array.BinarySearch(nodesBefore, partial.Depth)];
        int from = random.Next(items.Length);
        partial.Open(node, items.Skip(from).Concat(items.Take(from)), mostOptions);
        return node;
    }
}
