namespace QapSharp.Shapes;

/// <summary>Lines machines up in the order of a sketch, and puts each that it lacks where it costs least.</summary>
internal sealed class RowFit(ShapeProblem problem, IReadOnlyList<Box?> sketch)
{
    // Each place that is tried takes a pass over the flows.
    private const int MostPlacesTried = 400;

    private readonly Rows site = (Rows)problem.Site;

    public Box[] Find()
    {
        int[] all = [.. Enumerable.Range(0, sketch.Count)], newcomers = [.. all.Where(i => sketch[i] is null)];
        ILookup<int, int> byRow = all.OrderBy(i => sketch[i]?.MiddleX ?? double.MaxValue)
            .ToLookup(i => Math.Clamp(sketch[i]?.Row ?? 1, 1, site.Count));
        List<int>[] rows = [.. Enumerable.Range(1, site.Count).Select(row => byRow[row].ToList())];
        int stride = 1 + (all.Length * newcomers.Length / MostPlacesTried);
        foreach (int newcomer in newcomers)
        {
            rows[0].Remove(newcomer);
            IEnumerable<(List<int> Row, int Place)> places =
                from row in rows
                from place in Enumerable.Range(0, row.Count + 1)
                where place % stride == 0 || place == row.Count
                select (row, place);
            (List<int> best, int at) = places.MinBy(each => PriceWith(rows, each.Row, each.Place, newcomer));
            best.Insert(at, newcomer);
        }

        return Pack(rows);
    }

    private (int Breaches, decimal Cost) PriceWith(List<int>[] rows, List<int> row, int place, int machine)
    {
        row.Insert(place, machine);
        Box[] boxes = Pack(rows);
        row.RemoveAt(place);
        return (problem.BrokenRules(boxes).Count, problem.Cost(boxes));
    }

    private Box[] Pack(List<int>[] rows)
    {
        var boxes = new Box[sketch.Count];
        foreach ((int row, List<int> machines) in rows.Index())
        {
            double x = 0;
            foreach (int machine in machines)
            {
                double length = problem.Facilities[machine].Length!.Value;
                boxes[machine] = new Box(Digits.Tidy(x), 0, length, 0) { Row = row + 1 };
                x += length + site.Clearance;
            }
        }

        return boxes;
    }
}
