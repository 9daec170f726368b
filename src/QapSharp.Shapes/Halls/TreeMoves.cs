using System.Runtime.CompilerServices;

namespace QapSharp.Shapes;

/// <summary>A part of the tree that has changed, and the node whose cell it now fills.</summary>
internal readonly record struct Changed(int Top, int InCellOf)
{
    public static Changed Nothing => new(SlicingTree.None, SlicingTree.None);

    public static Changed At(int node) => new(node, node);
}

/// <summary>
/// Random changes to a slicing tree. Most stay within a small part of it, which is quick to lay out again.
/// </summary>
internal sealed class TreeMoves(SlicingTree tree, HallModel model, RandomSource random)
{
    private const int MostLevelsUp = 4;
    private const double ShareOfFarMoves = 0.5, ShareOfSlackMoves = 0.25;

    // A transfer of slack is of all, or of a share down to two to the minus this power.
    private const int FinestTransfer = 7;

    private readonly Node[] nodes = tree.Nodes;
    private readonly int firstWithSlack = model.NeedsSlack ? 0 : model.Size;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Changed Draw()
    {
        if (tree.Leaves == 1 || (model.Spare > 0 && random.NextDouble() < ShareOfSlackMoves))
        {
            return tree.Leaves == 1 || (model.NeedsSlack && random.Next(2) == 0) ? Adjust() : TransferSlack();
        }

        const int SwapsOfLeaves = 3, SwapsOfParts = 1, Regrafts = 4, Recuts = 1, Reflections = 1;
        int kind = random.Next(SwapsOfLeaves + SwapsOfParts + Regrafts + Recuts + Reflections);
        if ((kind -= SwapsOfLeaves) < 0)
        {
            int leaf = random.Next(tree.Leaves);
            return Swap(leaf, Partner(leaf, wantsALeaf: true));
        }

        if (kind < SwapsOfParts + Regrafts)
        {
            int part = random.Next(nodes.Length), other = Partner(part, wantsALeaf: false);
            Changed changed = kind < SwapsOfParts ? Swap(part, other) : Regraft(part, other);

            // A part often suits its new cell only if it is turned.
            if (changed.Top != SlicingTree.None && part >= tree.Leaves && random.Next(2) == 0)
            {
                Reflect(part);
            }

            return changed;
        }

        int cut = tree.Leaves + random.Next(tree.Leaves - 1);
        if (kind < SwapsOfParts + Regrafts + Recuts)
        {
            Recut(cut);
        }
        else
        {
            Reflect(cut);
        }

        return Changed.At(cut);
    }

    /// <summary>Turns one cut, trades its parts, or both.</summary>
    private void Recut(int cut)
    {
        ref Node node = ref tree.Change(cut);
        int how = 1 + random.Next(3);
        node.IsVertical ^= (how & 1) != 0;
        (node.First, node.Second) = (how & 2) != 0 ? (node.Second, node.First) : (node.First, node.Second);
    }

    /// <summary>By any symmetry of a square but the identity.</summary>
    private void Reflect(int part)
    {
        int how = 1 + random.Next(7);
        Reflect(part, across: (how & 1) != 0, up: (how & 2) != 0, transposes: (how & 4) != 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Partner(int node, bool wantsALeaf)
    {
        if (random.NextDouble() < ShareOfFarMoves)
        {
            return random.Next(wantsALeaf ? tree.Leaves : nodes.Length);
        }

        int from = node;
        for (int up = 1 + random.Next(MostLevelsUp); up > 0 && nodes[node].Parent != SlicingTree.None; up--)
        {
            (from, node) = (node, nodes[node].Parent);
        }

        while (node >= tree.Leaves && (wantsALeaf || random.Next(4) > 0))
        {
            (int first, int second) = (nodes[node].First, nodes[node].Second);
            node = first == from || (second != from && random.Next(2) == 0) ? second : first;
        }

        return node;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Changed Swap(int first, int second)
    {
        int top = tree.Meeting(first, second);
        if (top == first || top == second)
        {
            return Changed.Nothing;
        }

        (int aboveFirst, int aboveSecond) = (nodes[first].Parent, nodes[second].Parent);
        if (aboveFirst == aboveSecond)
        {
            ref Node cut = ref tree.Change(top);
            (cut.First, cut.Second) = (cut.Second, cut.First);
            return Changed.At(top);
        }

        tree.Hang(first, aboveSecond, inPlaceOf: second);
        tree.Hang(second, aboveFirst, inPlaceOf: first);
        tree.Sum(aboveFirst, top);
        tree.Sum(aboveSecond, top);
        return Changed.At(top);
    }

    /// <summary>Takes a part out with its cut, and puts it on any side of the target.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Changed Regraft(int part, int target)
    {
        int cut = nodes[part].Parent, top = tree.Meeting(part, target);
        if (top == part || target == cut)
        {
            return Changed.Nothing;
        }

        int sibling = nodes[cut].First == part ? nodes[cut].Second : nodes[cut].First;
        tree.Hang(sibling, nodes[cut].Parent, inPlaceOf: cut);
        tree.Hang(cut, nodes[target].Parent, inPlaceOf: target);
        tree.Change(target).Parent = cut;
        ref Node node = ref tree.Change(cut);
        int side = random.Next(4);
        (node.First, node.Second) = (side & 1) == 0 ? (part, target) : (target, part);
        node.IsVertical = (side & 2) == 0;

        // The cut has risen above the top, or it was the top, and has sunk into the sibling.
        int newTop = top == target ? cut : top == cut && sibling != target ? sibling : top;
        tree.Sum(sibling, newTop);
        tree.Sum(cut, newTop);
        return new Changed(newTop, top);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reflect(int index, bool across, bool up, bool transposes)
    {
        ref Node node = ref tree.Change(index);
        if (index < tree.Leaves)
        {
            node.Across = (byte)(across ? 2 - node.Across : node.Across);
            node.Up = (byte)(up ? 2 - node.Up : node.Up);
            return;
        }

        if (node.IsVertical ? across : up)
        {
            (node.First, node.Second) = (node.Second, node.First);
        }

        node.IsVertical ^= transposes;
        Reflect(node.First, across, up, transposes);
        Reflect(node.Second, across, up, transposes);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Changed TransferSlack()
    {
        int giver = firstWithSlack + random.Next(tree.Leaves - firstWithSlack);
        int taker = model.NeedsSlack
            ? Partner(giver, wantsALeaf: true)
            : firstWithSlack + random.Next(tree.Leaves - firstWithSlack);
        (giver, taker) = random.Next(2) == 0 ? (giver, taker) : (taker, giver);
        if (giver == taker || nodes[giver].Slack == 0)
        {
            return Changed.Nothing;
        }

        int fineness = random.Next(FinestTransfer + 1), top = tree.Meeting(giver, taker);
        double slack = nodes[giver].Slack * (fineness == 0 ? 1 : random.NextDouble() * 2 / (1 << fineness));
        tree.Change(giver).Slack -= slack;
        tree.Change(taker).Slack += slack;
        tree.Sum(giver, top);
        tree.Sum(taker, top);
        return Changed.At(top);
    }

    /// <summary>Moves a department within its cell, or a cut to an obstacle or from it.</summary>
    private Changed Adjust()
    {
        if (tree.Leaves > 1 && model.Blocked.Length > 0 && random.Next(4) == 0)
        {
            int cut = tree.Leaves + random.Next(tree.Leaves - 1);
            tree.Change(cut).Snaps ^= true;
            return Changed.At(cut);
        }

        int department = random.Next(model.Size);
        ref Node node = ref tree.Change(department);
        (node.Across, node.Up, node.Breadth) = ((byte)random.Next(3), (byte)random.Next(3), (byte)random.Next(3));
        return Changed.At(department);
    }
}
