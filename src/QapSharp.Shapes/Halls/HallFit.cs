namespace QapSharp.Shapes;

/// <summary>Fits departments to a sketch, by a search in which each is drawn to a point at its middle there.</summary>
internal sealed class HallFit(ShapeProblem problem, Hall hall, IReadOnlyList<Box?> sketch)
{
    // A box that is not the department's own size is what the user has just changed, so the others give way to it.
    private const decimal PullOfAChange = 10;
    private const double SameArea = 1e-6;
    private const double SecondsPerDepartment = 0.03, LeastSeconds = 0.3, MostSeconds = 3;

    private readonly int count = problem.Facilities.Count;

    public Box[] Find(CancellationToken cancellation)
    {
        var middle = new Box(hall.Width / 2, hall.Height / 2, 0, 0);
        Box[] like = [.. problem.Facilities.Select((facility, i) => facility.Fixed ?? sketch[i] ?? middle)];
        if (problem.BrokenRules(like) is [])
        {
            return like;
        }

        int[] loose = [.. Enumerable.Range(0, count).Where(i => problem.Facilities[i].Fixed is null)];
        int[] drawn = [.. loose.Where(i => sketch[i] is not null)];
        Box[] points = [.. drawn.Select(i => new Box(like[i].MiddleX, like[i].MiddleY, 0, 0))];
        IEnumerable<(int, int, decimal)> pulls =
            [.. drawn.Select((i, k) => (i, count + k, PullOn(i))), .. loose.Except(drawn).SelectMany(FlowsOf)];
        ShapeProblem anchored = problem.With(
            points.Select(point => new Facility("") { Fixed = point }),
            ProblemMatrix.FromEntries(count + points.Length, count + points.Length, pulls));
        double seconds = Math.Clamp(SecondsPerDepartment * loose.Length, LeastSeconds, MostSeconds);
        var options =
            new ShapeOptions { Stop = new() { Effort = TimeSpan.FromSeconds(seconds) }, Seed = 1, Threads = 1 };
        try
        {
            return [.. ShapeSolver.Search(anchored, options, [.. like, .. points], cancellation).Placement.Take(count)];
        }
        catch (NoLegalPlacementException none)
        {
            return [.. none.Nearest.Take(count)];
        }
    }

    private decimal PullOn(int facility) =>
        Math.Abs((sketch[facility]!.Value.Area / problem.Facilities[facility].Area!.Value) - 1) > SameArea
            ? PullOfAChange
            : 1;

    /// <summary>Together they pull as hard as one point does.</summary>
    private IEnumerable<(int, int, decimal)> FlowsOf(int newcomer)
    {
        const int Decimals = 6;
        decimal[] flows =
            [.. Enumerable.Range(0, count).Select(i => problem.Flows[newcomer, i] + problem.Flows[i, newcomer])];
        decimal total = flows.Sum(Math.Abs);
        return from other in Enumerable.Range(0, count)
               where flows[other] != 0
               select (newcomer, other, Math.Round(flows[other] / total, Decimals));
    }
}
