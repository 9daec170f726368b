using QapSharp.Common;

namespace QapSharp.Shapes;

/// <summary>
/// Facilities of unequal length or area, for which the solver makes the places. A placement has a <see cref="Box"/> for
/// each, and costs Σ flow × distance. It is immutable, and safe to share between threads.
/// </summary>
public sealed class ShapeProblem
{
    /// <summary>Row and column i of the flows are facility i. Each flow counts once, whatever its direction.</summary>
    /// <exception cref="InvalidInputException">
    /// A size is missing or out of range, the facilities cannot fit, or a rule does not suit the site.
    /// </exception>
    public ShapeProblem(
        Site site, IEnumerable<Facility> facilities, ProblemMatrix flows, IEnumerable<ShapeRule>? rules = null)
    {
        ArgumentNullException.ThrowIfNull(site);
        ArgumentNullException.ThrowIfNull(flows);
        (Site, Facilities, Flows, Rules) = (site, [.. facilities], flows, [.. rules ?? []]);
        new Requirements(this).Check();
    }

    private ShapeProblem(ShapeProblem source, IEnumerable<Facility> points, ProblemMatrix flows) =>
        (Site, Facilities, Flows, Rules) = (source.Site, [.. source.Facilities, .. points], flows, source.Rules);

    /// <summary>Rows or a hall.</summary>
    public Site Site { get; }

    /// <summary>In the order of the flows.</summary>
    public IReadOnlyList<Facility> Facilities { get; }

    /// <summary>Facility × facility.</summary>
    public ProblemMatrix Flows { get; }

    /// <summary>In the order in which they were given.</summary>
    public IReadOnlyList<ShapeRule> Rules { get; }

    /// <summary>The cost, to 12 digits. Neither shapes nor rules are checked.</summary>
    /// <exception cref="InvalidInputException">It does not have one finite box for each facility.</exception>
    public decimal Cost(IReadOnlyList<Box> placement)
    {
        Box[] boxes = Checked(placement);
        double cost = Flows.NonZeros().Sum(flow => (double)flow.Value * Distance(boxes[flow.Row], boxes[flow.Column]));

        // Whole lengths give exact halves, however large.
        return Math.Abs(cost) >= (double)decimal.MaxValue
            ? throw new InvalidInputException("The cost is past the limit of 7.9·10^28.")
            : Decimals.Trim(double.IsInteger(2 * cost) ? (decimal)cost : (decimal)Digits.Tidy(cost));
    }

    /// <summary>Says which sizes, shapes and rules a placement breaks. A legal one gives an empty list.</summary>
    /// <exception cref="InvalidInputException">It does not have one finite box for each facility.</exception>
    public IReadOnlyList<string> BrokenRules(IReadOnlyList<Box> placement) => Site is Hall hall
        ? [.. new HallChecker(this, hall, Checked(placement)).Breaches()]
        : [.. new RowChecker(this, (Rows)Site, Checked(placement)).Breaches()];

    /// <summary>Between the centres of two boxes.</summary>
    public double Distance(Box first, Box second)
    {
        double across = Math.Abs(first.MiddleX - second.MiddleX), up = Math.Abs(first.MiddleY - second.MiddleY);
        return Site switch
        {
            Rows rows => across + (rows.RowDistance * Math.Abs((double)first.Row - second.Row)),
            Hall { Metric: Metric.Euclidean } => double.Hypot(across, up),
            _ => across + up,
        };
    }

    /// <summary>Whether one rule holds in a placement.</summary>
    /// <exception cref="InvalidInputException">It does not have a box for each facility.</exception>
    public bool Holds(ShapeRule rule, IReadOnlyList<Box> placement)
    {
        ArgumentNullException.ThrowIfNull(rule);
        return Site is Hall hall
            ? new HallChecker(this, hall, Checked(placement)).Holds(rule)
            : new RowChecker(this, (Rows)Site, Checked(placement)).Holds(rule);
    }

    /// <summary>The same site and rules with further points, which may pass the limit on fixed facilities.</summary>
    internal ShapeProblem With(IEnumerable<Facility> points, ProblemMatrix flows) => new(this, points, flows);

    /// <summary>Such as "Paint within 6 of Store".</summary>
    internal string Describe(ShapeRule rule)
    {
        (string name, string? other) = (Facilities[rule.Facility].Name, Facilities[rule.Other ?? rule.Facility].Name);
        return rule.Kind switch
        {
            ShapeRuleKind.Together => $"{name} together with {other}",
            ShapeRuleKind.Apart => $"{name} apart from {other}",
            ShapeRuleKind.Wall => $"{name} at a wall",
            ShapeRuleKind.First or ShapeRuleKind.Last => $"{name} {Words.Of(rule.Kind)} in its row",
            _ => $"{name} {Words.Of(rule.Kind)} {Digits.Show(rule.Distance)} of {other}",
        };
    }

    internal double? MaxRatioOf(Facility facility) => facility.MaxRatio ?? (Site as Hall)?.MaxRatio;

    private Box[] Checked(IReadOnlyList<Box> placement)
    {
        ArgumentNullException.ThrowIfNull(placement);
        return placement.Count == Facilities.Count && placement.All(box => box.IsFinite)
            ? [.. placement]
            : throw new InvalidInputException(
                $"A placement needs a box for each of the {Facilities.Count} facilities, with sizes of 0 or more.");
    }
}
