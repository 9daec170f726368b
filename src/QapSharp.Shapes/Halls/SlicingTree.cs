using System.Runtime.CompilerServices;

namespace QapSharp.Shapes;

/// <summary>A cut and its two parts, or a leaf: a department or a piece of spare floor.</summary>
internal struct Node
{
    public int Parent, First, Second;

    /// <summary>Whether the parts stand side by side, and not one above the other.</summary>
    public bool IsVertical;

    /// <summary>Whether the cut moves to an obstacle's edge, where both parts can afford that.</summary>
    public bool Snaps;

    /// <summary>Where a department stands in a cell with room to spare, and how wide it is: 0, 1 or 2 halves.</summary>
    public byte Across, Up, Breadth;

    /// <summary>The floor that its leaves must have, and their claim on what is spare.</summary>
    public double Need, Slack;
}

/// <summary>
/// A floor that is cut in two again and again. The departments are the first nodes, then come the spare leaves, and
/// then the cuts. Changes can be taken back.
/// </summary>
internal sealed class SlicingTree(int leaves)
{
    public const int None = -1;

    private readonly List<(int Index, Node Was)> log = [];
    private int rootWas;

    public Node[] Nodes { get; } = new Node[(2 * leaves) - 1];

    public int Leaves => leaves;

    public int Root { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Node Change(int index)
    {
        log.Add((index, Nodes[index]));
        return ref Nodes[index];
    }

    public void Keep()
    {
        log.Clear();
        rootWas = Root;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TakeBack()
    {
        for (int k = log.Count - 1; k >= 0; k--)
        {
            Nodes[log[k].Index] = log[k].Was;
        }

        log.Clear();
        Root = rootWas;
    }

    /// <summary>The lowest node that has both beneath it or is one of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Meeting(int first, int second)
    {
        // Each goes on from the other's start once it has passed the root, so both walk equally far.
        (int here, int there) = (first, second);
        while (here != there)
        {
            here = here == None ? second : Nodes[here].Parent;
            there = there == None ? first : Nodes[there].Parent;
        }

        return here;
    }

    /// <summary>Puts a node where another hangs, and leaves that one's own link as it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Hang(int node, int parent, int inPlaceOf)
    {
        Change(node).Parent = parent;
        if (parent == None)
        {
            Root = node;
            return;
        }

        ref Node above = ref Change(parent);
        (above.First == inPlaceOf ? ref above.First : ref above.Second) = node;
    }

    /// <summary>Adds up again from a node to another above it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sum(int from, int upTo)
    {
        for (int index = from; index != None; index = index == upTo ? None : Nodes[index].Parent)
        {
            if (index >= leaves)
            {
                ref Node node = ref Change(index);
                node.Need = Nodes[node.First].Need + Nodes[node.Second].Need;
                node.Slack = Nodes[node.First].Slack + Nodes[node.Second].Slack;
            }
        }
    }
}
