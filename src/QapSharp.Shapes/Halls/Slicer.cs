using System.Runtime.CompilerServices;

namespace QapSharp.Shapes;

/// <summary>Cuts the floor as a tree says, by free area, and sets each department in its cell.</summary>
internal sealed class Slicer(SlicingTree tree, HallModel model, Trial trial)
{
    // A cell thinner than this share of a department's side is no worse a misfit.
    private const double Thinnest = 0.05;

    private readonly Node[] nodes = tree.Nodes;
    private readonly Department[] departments = model.Departments;
    private readonly int leaves = tree.Leaves;
    private readonly Rect[] keptCells = new Rect[tree.Nodes.Length], cells = new Rect[tree.Nodes.Length];
    private readonly int[] cutAnew = new int[tree.Nodes.Length];

    // The obstacles within each cell on the way down, end to end.
    private readonly Rect[] stack = new Rect[model.Blocked.Length * (tree.Leaves + 2)];
    private int cutCount;

    /// <summary>How many nodes the last call visited.</summary>
    public int Visited => cutCount;

    public void LayAll()
    {
        cutCount = 0;
        Lay(tree.Root, model.Floor, model.Blocked, 0);
    }

    public void Lay(Changed changed)
    {
        cutCount = 0;
        Lay(changed.Top, keptCells[changed.InCellOf], model.Blocked, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Keep()
    {
        foreach (int node in cutAnew.AsSpan(0, cutCount))
        {
            keptCells[node] = cells[node];
        }
    }

    /// <summary>What the first part takes of the free floor: its need, and its share of the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double AreaOfFirst(in Node cut, in Node first, double free) =>
        cut.Slack > 0 && free > cut.Need ? first.Need + ((free - cut.Need) * first.Slack / cut.Slack)
        : cut.Need > 0 ? free * first.Need / cut.Need
        : 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Lay(int index, in Rect cell, ReadOnlySpan<Rect> around, int depth)
    {
        Span<Rect> inside = stack.AsSpan(depth);
        int count = 0;
        foreach (ref readonly Rect obstacle in around)
        {
            if (cell.Overlaps(obstacle))
            {
                inside[count++] = obstacle.Within(cell);
            }
        }

        if (count == 0)
        {
            LayInTheOpen(index, cell.Left, cell.Bottom, cell.Right, cell.Top);
            return;
        }

        inside = inside[..count];
        cells[cutAnew[cutCount++] = index] = cell;
        ref Node node = ref nodes[index];
        if (index < departments.Length)
        {
            Set(index, Obstacles.BestFree(departments[index], cell, inside), cell);
        }
        else if (index >= leaves)
        {
            double at = CutAmong(node, cell, inside);
            (Rect first, Rect second) = node.IsVertical
                ? (cell with { Right = at }, cell with { Left = at })
                : (cell with { Top = at }, cell with { Bottom = at });
            Lay(node.First, first, inside, depth + count);
            Lay(node.Second, second, inside, depth + count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double CutAmong(in Node cut, Rect cell, Span<Rect> obstacles)
    {
        Transpose(!cut.IsVertical, ref cell, obstacles);
        double free = Obstacles.FreeArea(cell, obstacles);
        double at = Obstacles.CutFor(AreaOfFirst(cut, nodes[cut.First], free), cell, obstacles);
        if (cut.Snaps)
        {
            double hair = Department.Rounding / 100 * cut.Need;
            double low = Obstacles.CutFor(nodes[cut.First].Need - hair, cell, obstacles);
            double high = Obstacles.CutFor(free - nodes[cut.Second].Need + hair, cell, obstacles);
            at = Obstacles.NearestEdge(at, low, high, obstacles);
        }

        Transpose(!cut.IsVertical, ref cell, obstacles);
        return at;

        static void Transpose(bool isWanted, ref Rect cell, Span<Rect> obstacles)
        {
            cell = isWanted ? cell.Transposed() : cell;
            foreach (ref Rect obstacle in isWanted ? obstacles : [])
            {
                obstacle = obstacle.Transposed();
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LayInTheOpen(int index, double left, double bottom, double right, double top)
    {
        for (; index >= leaves; index = nodes[index].Second)
        {
            cells[cutAnew[cutCount++] = index] = new Rect(left, bottom, right, top);
            ref Node cut = ref nodes[index];
            double free = (right - left) * (top - bottom);
            double share = cut.Slack == 0 ? (cut.Need > 0 ? nodes[cut.First].Need / cut.Need : 0)
                : free > 0 ? AreaOfFirst(cut, nodes[cut.First], free) / free
                : 0;
            if (cut.IsVertical)
            {
                LayInTheOpen(cut.First, left, bottom, left += share * (right - left), top);
            }
            else
            {
                LayInTheOpen(cut.First, left, bottom, right, bottom += share * (top - bottom));
            }
        }

        var cell = new Rect(left, bottom, right, top);
        cells[cutAnew[cutCount++] = index] = cell;
        if (index < departments.Length)
        {
            Set(index, cell, cell);
        }
    }

    /// <summary>One that does not fit fills what there is. Its misfit is the length that it lacks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Set(int index, in Rect free, in Rect cell)
    {
        ref readonly Department department = ref departments[index];
        (double width, double height) = (department.SideOn(free.Width), department.SideOn(free.Height));
        double lack = department.Area - (width * height), rounding = Department.Rounding * department.Area;
        double surplus = ((free.Width - department.Aisle) * (free.Height - department.Aisle)) - department.Area;
        if (lack > rounding || surplus <= rounding)
        {
            Rect filled = width * height > 0 ? free : cell;
            double side = double.MaxNative(double.MinNative(width, height), Thinnest * model.MeanSide);
            trial.Put(
                index,
                filled with { Right = filled.Right - department.Aisle, Top = filled.Top - department.Aisle },
                lack > rounding ? lack / side : 0);
            return;
        }

        ref Node node = ref nodes[index];
        (double narrowest, double widest) = (double.MinNative(department.Area / height, width), width);
        width = node.Breadth == 1
            ? Math.Clamp(Math.Sqrt(department.Area), narrowest, widest)
            : node.Breadth == 0 ? narrowest : widest;
        height = department.Area / width;
        double x = free.Left + (0.5 * node.Across * (free.Width - department.Aisle - width));
        double y = free.Bottom + (0.5 * node.Up * (free.Height - department.Aisle - height));
        trial.Put(index, new Rect(x, y, x + width, y + height), misfit: 0);
    }
}
