namespace QapSharp.Shapes;

/// <summary>Makes a tree by halving the leaves again and again: at random, or as they lie in a placement.</summary>
internal sealed class FirstTrees(SlicingTree tree, HallModel model, RandomSource random)
{
    private int nextCut;

    public void Plant(IReadOnlyList<Box>? placement)
    {
        int withSlack = tree.Leaves - (model.NeedsSlack ? 0 : model.Size);
        for (int leaf = 0; leaf < tree.Leaves; leaf++)
        {
            bool isSpare = leaf >= model.Size;
            tree.Nodes[leaf] = new Node
            {
                Need = isSpare ? 0 : model.Departments[leaf].Need,
                Slack = isSpare || model.NeedsSlack ? model.Spare / withSlack : 0,
                Across = 1,
                Up = 1,
                Breadth = 1,
            };
        }

        nextCut = tree.Leaves;
        Box[] boxes = [.. Enumerable.Range(0, tree.Leaves).Select(BoxOf)];
        tree.Root = Grow([.. Enumerable.Range(0, tree.Leaves)], boxes, model.Floor.Width, model.Floor.Height);
        tree.Nodes[tree.Root].Parent = SlicingTree.None;
        tree.Keep();

        Box BoxOf(int leaf) => placement is not null && leaf < model.Size
            ? placement[model.FacilityOf[leaf]]
            : new Box(random.NextDouble() * model.Hall.Width, random.NextDouble() * model.Hall.Height, 0, 0);
    }

    /// <summary>Of the cuts that go through the fewest boxes, the most even. On a tie, the long side is cut.</summary>
    private int Grow(int[] leaves, Box[] boxes, double width, double height)
    {
        if (leaves is [int only])
        {
            return only;
        }

        bool isWide = width > height;
        (bool isVertical, int[] order, int count, _) = Cuts(leaves, boxes, isWide).Concat(Cuts(leaves, boxes, !isWide))
            .MinBy(cut => (cut.Overlap, Math.Abs((2 * cut.Count) - leaves.Length)));
        double share = (double)count / leaves.Length;
        (int first, int second, int index) = (Part(order[..count], share), Part(order[count..], 1 - share), nextCut++);
        tree.Nodes[index] = new Node { First = first, Second = second, IsVertical = isVertical, Snaps = true };
        tree.Nodes[first].Parent = tree.Nodes[second].Parent = index;
        tree.Sum(index, upTo: index);
        return index;

        int Part(int[] part, double ofTheSide) =>
            Grow(part, boxes, isVertical ? ofTheSide * width : width, isVertical ? height : ofTheSide * height);
    }

    private IEnumerable<(bool IsVertical, int[] Order, int Count, double Overlap)> Cuts(
        int[] leaves, Box[] boxes, bool isVertical)
    {
        int[] order = [.. leaves.OrderBy(leaf => isVertical ? boxes[leaf].X : boxes[leaf].Y)];
        double reach = 0;
        for (int count = 1; count < order.Length; count++)
        {
            (Box last, Box next) = (boxes[order[count - 1]], boxes[order[count]]);
            reach = Math.Max(reach, isVertical ? last.Right : last.Top);
            double overlap = (reach - (isVertical ? next.X : next.Y)) / model.MeanSide;
            yield return (isVertical, order, count, Math.Max(0, Math.Round(overlap, 6)));
        }
    }
}
