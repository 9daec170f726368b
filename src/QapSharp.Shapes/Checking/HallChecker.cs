using static QapSharp.Shapes.Digits;

namespace QapSharp.Shapes;

/// <summary>Judges a placement in a hall by its rectangles alone. It shares no code with the search.</summary>
internal sealed class HallChecker(ShapeProblem problem, Hall hall, Box[] boxes)
{
    // As a share of a size. It allows for coordinates that were written with nine digits.
    private const double Tolerance = 1e-7;

    private readonly double slack = Tolerance / 10 * Math.Max(hall.Width, hall.Height);

    public IEnumerable<string> Breaches() =>
    [
        .. Enumerable.Range(0, boxes.Length).Select(OwnBreach).OfType<string>(),
        .. Collisions(),
        .. problem.Rules.Where(rule => !Holds(rule)).Select(rule => $"{problem.Describe(rule)} does not hold"),
    ];

    public bool Holds(ShapeRule rule)
    {
        (Box box, Box other) = (boxes[rule.Facility], boxes[rule.Other ?? rule.Facility]);
        return rule.Kind switch
        {
            ShapeRuleKind.Together => AreTogether(box, other),
            ShapeRuleKind.Apart => !AreTogether(box, other),
            ShapeRuleKind.Within => problem.Distance(box, other) <= rule.Distance + slack,
            ShapeRuleKind.Beyond => problem.Distance(box, other) > rule.Distance,
            _ => new[] { box.X, box.Y, hall.Width - box.Right, hall.Height - box.Top }.Min() <= slack,
        };
    }

    /// <summary>On each axis. Where two overlap on one, it is negative.</summary>
    private static (double Across, double Up) Gaps(Box first, Box second) => (
        Math.Max(first.X, second.X) - Math.Min(first.Right, second.Right),
        Math.Max(first.Y, second.Y) - Math.Min(first.Top, second.Top));

    private string? OwnBreach(int i)
    {
        (Facility facility, Box box) = (problem.Facilities[i], boxes[i]);
        (double shorter, double longer) = (Math.Min(box.Width, box.Height), Math.Max(box.Width, box.Height));
        string? breach = facility switch
        {
            { Fixed: { } place } => IsAt(box, place) ? null : $"is fixed at {Show(place.X)}, {Show(place.Y)}",
            _ when Math.Min(box.X, box.Y) < -slack || box.Right > hall.Width + slack || box.Top > hall.Height + slack =>
                "lies outside the hall",
            { MinSide: { } least } when shorter < (1 - Tolerance) * least =>
                $"has a side of {Exact(shorter)}, and needs {Exact(least)}",
            _ when problem.MaxRatioOf(facility) is { } most && longer > (1 + Tolerance) * most * shorter =>
                $"has a ratio of {Exact(longer / shorter)}, and may have {Exact(most)}",
            { Area: { } area } when Math.Abs(box.Area - area) > Tolerance * area =>
                $"has an area of {Exact(box.Area)}, and needs {Exact(area)}",
            _ => null,
        };
        return breach is null ? null : $"{facility.Name} {breach}";
    }

    private bool IsAt(Box box, Box place) =>
        new[] { box.X - place.X, box.Y - place.Y, box.Width - place.Width, box.Height - place.Height }
            .All(difference => Math.Abs(difference) <= slack);

    private IEnumerable<string> Collisions() =>
        from i in Enumerable.Range(0, boxes.Length)
        from j in Enumerable.Range(0, i)
        where problem.Facilities[i].Fixed is null || problem.Facilities[j].Fixed is null
        where boxes[i].Area > 0 && boxes[j].Area > 0
        let gaps = Gaps(boxes[i], boxes[j])
        let gap = Math.Max(gaps.Across, gaps.Up)
        where gap < hall.Aisle - slack
        select $"{problem.Facilities[j].Name} and {problem.Facilities[i].Name} "
            + (gap < -slack ? "overlap" : $"have an aisle of only {Show(Math.Max(0, gap))}");

    /// <summary>A corner alone is no shared edge, unless one of the two is a point.</summary>
    private bool AreTogether(Box first, Box second)
    {
        (double across, double up) = Gaps(first, second);
        double leastOverlap = first.Area > 0 && second.Area > 0 ? slack : -slack;
        return Math.Max(across, up) <= hall.Aisle + slack && Math.Min(across, up) < -leastOverlap;
    }
}
