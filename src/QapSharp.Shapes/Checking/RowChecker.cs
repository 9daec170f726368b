using static QapSharp.Shapes.Digits;

namespace QapSharp.Shapes;

/// <summary>Judges a placement in rows by its boxes alone. It shares no code with the search.</summary>
internal sealed class RowChecker(ShapeProblem problem, Rows site, Box[] boxes)
{
    private const double Tolerance = 1e-9;

    private readonly int[][] rows =
    [
        .. Enumerable.Range(0, boxes.Length)
            .OrderBy(i => boxes[i].X)
            .GroupBy(i => boxes[i].Row, (_, row) => row.ToArray()),
    ];

    public IEnumerable<string> Breaches() =>
    [
        .. rows.SelectMany(BreachesIn),
        .. problem.Rules.Where(rule => !Holds(rule)).Select(rule => $"{problem.Describe(rule)} does not hold"),
    ];

    private IEnumerable<string> BreachesIn(int[] row)
    {
        double due = 0;
        foreach (int i in row)
        {
            (string name, double length) = (problem.Facilities[i].Name, problem.Facilities[i].Length!.Value);
            if (boxes[i].Row < 1 || boxes[i].Row > site.Count)
            {
                yield return $"{name} is in row {boxes[i].Row}, and the rows are 1 to {site.Count}";
            }

            if (Math.Abs(boxes[i].Width - length) > Tolerance * length)
            {
                yield return $"{name} has a width of {Exact(boxes[i].Width)}, and a length of {Exact(length)}";
            }

            if (Math.Abs(boxes[i].X - due) > Tolerance * (due + length))
            {
                yield return $"{name} begins at {Exact(boxes[i].X)}, and must begin at {Exact(due)}";
            }

            due = boxes[i].X + length + site.Clearance;
        }
    }

    public bool Holds(ShapeRule rule)
    {
        int[] row = Array.Find(rows, each => boxes[each[0]].Row == boxes[rule.Facility].Row)!;
        int place = Array.IndexOf(row, rule.Facility);
        return rule.Kind switch
        {
            ShapeRuleKind.First => place == 0,
            ShapeRuleKind.Last => place == row.Length - 1,
            _ => Array.IndexOf(row, rule.Other!.Value) is >= 0 and int other && Math.Abs(other - place) == 1,
        };
    }
}
