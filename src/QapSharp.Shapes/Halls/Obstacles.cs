using System.Runtime.CompilerServices;

namespace QapSharp.Shapes;

/// <summary>The floor that fixed facilities take with their aisles, as rectangles that do not overlap.</summary>
internal static class Obstacles
{
    // The search for a free rectangle in a cell gives up after so many.
    private const int MostRectangles = 200;

    public static Rect FloorOf(Hall hall) => Rect.WithAisle(new Box(0, 0, hall.Width, hall.Height), hall.Aisle);

    public static Rect[] Of(ShapeProblem problem, double aisle)
    {
        List<Rect> pieces = [];
        foreach (Box box in problem.Facilities.Select(each => each.Fixed).OfType<Box>().Where(box => box.Area > 0))
        {
            IEnumerable<Rect> whole = [Rect.WithAisle(box, aisle)];
            pieces.AddRange(
                [.. pieces.Aggregate(whole, (parts, taken) => [.. parts.SelectMany(part => part.Without(taken))])]);
        }

        return [.. pieces];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double FreeArea(in Rect cell, ReadOnlySpan<Rect> obstacles)
    {
        double free = cell.Area;
        foreach (ref readonly Rect obstacle in obstacles)
        {
            free -= cell.Overlaps(obstacle) ? cell.Within(obstacle).Area : 0;
        }

        return free;
    }

    /// <summary>
    /// The x that has this much of a cell's free floor on its left. The obstacles lie within the cell.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double CutFor(double area, in Rect cell, ReadOnlySpan<Rect> obstacles)
    {
        for (double x = cell.Left; x < cell.Right;)
        {
            (double height, double next) = (cell.Height, cell.Right);
            foreach (ref readonly Rect obstacle in obstacles)
            {
                double edge = obstacle.Left > x ? obstacle.Left : obstacle.Right;
                next = edge > x ? double.MinNative(next, edge) : next;
                height -= obstacle.Left <= x && x < obstacle.Right ? obstacle.Height : 0;
            }

            if (height * (next - x) > area)
            {
                return area > 0 ? x + (area / height) : x;
            }

            (area, x) = (area - (height * (next - x)), next);
        }

        return cell.Right;
    }

    /// <summary>The edge of an obstacle that is nearest to x, among those from low to high. Otherwise x.</summary>
    public static double NearestEdge(double x, double low, double high, ReadOnlySpan<Rect> obstacles)
    {
        (double best, double distance) = (x, double.PositiveInfinity);
        foreach (ref readonly Rect obstacle in obstacles)
        {
            foreach (double edge in (ReadOnlySpan<double>)[obstacle.Left, obstacle.Right])
            {
                if (edge >= low && edge <= high && Math.Abs(edge - x) < distance)
                {
                    (best, distance) = (edge, Math.Abs(edge - x));
                }
            }
        }

        return best;
    }

    /// <summary>The free rectangle in a cell of which a department can use the most.</summary>
    public static Rect BestFree(
        in Department department, in Rect cell, ReadOnlySpan<Rect> obstacles, int tries = MostRectangles)
    {
        Rect best = cell with { Right = cell.Left, Top = cell.Bottom };
        Narrow(department, cell, obstacles, ref best, ref tries);
        return best;
    }

    /// <summary>A free rectangle lies wholly on one side of each obstacle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Narrow(
        in Department department, in Rect cell, ReadOnlySpan<Rect> obstacles, ref Rect best, ref int tries)
    {
        if (department.UseOf(cell) <= department.UseOf(best) || --tries < 0)
        {
            return;
        }

        while (obstacles.Length > 0 && !cell.Overlaps(obstacles[0]))
        {
            obstacles = obstacles[1..];
        }

        if (obstacles is not [Rect first, .. var rest])
        {
            best = cell;
            return;
        }

        Narrow(department, cell with { Right = first.Left }, rest, ref best, ref tries);
        Narrow(department, cell with { Left = first.Right }, rest, ref best, ref tries);
        Narrow(department, cell with { Top = first.Bottom }, rest, ref best, ref tries);
        Narrow(department, cell with { Bottom = first.Top }, rest, ref best, ref tries);
    }
}
