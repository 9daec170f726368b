using QapSharp.Shapes;

namespace QapSharp.Tests.Shapes;

/// <summary>Costs and legality from the definitions, with no code of the product.</summary>
internal static class ShapeOracle
{
    private const double Hair = 1e-6;

    public static double Cost(ShapeProblem problem, IReadOnlyList<Box> boxes) =>
        problem.Flows.NonZeros().Sum(
            flow => (double)flow.Value * Distance(problem, boxes[flow.Row], boxes[flow.Column]));

    public static void AssertLegal(ShapeProblem problem, Hall hall, IReadOnlyList<Box> boxes)
    {
        foreach ((int i, Facility facility) in problem.Facilities.Index())
        {
            Box box = boxes[i];
            if (facility.Fixed is { } place)
            {
                Assert.Equal(place, box);
                continue;
            }

            (double shorter, double longer) = (Math.Min(box.Width, box.Height), Math.Max(box.Width, box.Height));
            Assert.Equal(1, box.Width * box.Height / facility.Area.Value, Hair);
            Assert.InRange(longer / shorter, 1, (facility.MaxRatio ?? hall.MaxRatio ?? 1e9) + Hair);
            Assert.True(shorter >= (facility.MinSide ?? 0) - Hair);
            Assert.InRange(box.X, -Hair, hall.Width - box.Width + Hair);
            Assert.InRange(box.Y, -Hair, hall.Height - box.Height + Hair);
            Assert.All(
                boxes.Where((other, j) => j != i && other.Width > 0),
                other => Assert.True(Gaps(box, other).Max() >= hall.Aisle - Hair));
        }

        Assert.All(problem.Rules, rule => Assert.True(Holds(problem, hall, rule, boxes), $"{rule}"));
    }

    public static bool Holds(ShapeProblem problem, Hall hall, ShapeRule rule, IReadOnlyList<Box> boxes)
    {
        (Box box, Box other) = (boxes[rule.Facility], boxes[rule.Other ?? 0]);
        bool areTogether = Gaps(box, other).Max() <= hall.Aisle + Hair && Gaps(box, other).Min() < -Hair;
        return rule.Kind switch
        {
            ShapeRuleKind.Together => areTogether,
            ShapeRuleKind.Apart => !areTogether,
            ShapeRuleKind.Within => Distance(problem, box, other) <= rule.Distance + Hair,
            ShapeRuleKind.Beyond => Distance(problem, box, other) > rule.Distance,
            _ => Math.Min(box.X, box.Y) < Hair
                || box.X + box.Width > hall.Width - Hair
                || box.Y + box.Height > hall.Height - Hair,
        };
    }

    /// <summary>Every way to put the machines in the rows that keeps the rules.</summary>
    public static IEnumerable<Box[]> LegalRows(Rows site, double[] lengths, ShapeRule[] rules)
    {
        IEnumerable<int[][]> ways = [[.. Enumerable.Repeat<int[]>([], site.Count)]];
        foreach (int machine in Enumerable.Range(0, lengths.Length))
        {
            ways = from rows in ways
                   from row in Enumerable.Range(0, site.Count)
                   from place in Enumerable.Range(0, rows[row].Length + 1)
                   select rows.Select((own, k) => k == row ? [.. own[..place], machine, .. own[place..]] : own)
                       .ToArray();
        }

        return ways.Where(rows => rules.All(rule => rows.Any(row => Keeps(row, rule)))).Select(ToBoxes);

        static bool Keeps(int[] row, ShapeRule rule) => row.Length > 0 && rule.Kind switch
        {
            ShapeRuleKind.First => row[0] == rule.Facility,
            ShapeRuleKind.Last => row[^1] == rule.Facility,
            _ => row.Zip(row[1..]).Any(
                pair => pair == (rule.Facility, rule.Other) || pair == (rule.Other, rule.Facility)),
        };

        Box[] ToBoxes(int[][] rows) =>
        [
            .. from machine in Enumerable.Range(0, lengths.Length)
               let row = Array.FindIndex(rows, own => own.Contains(machine))
               let x = rows[row].TakeWhile(other => other != machine).Sum(other => lengths[other] + site.Clearance)
               select new Box(x, 0, lengths[machine], 0) { Row = row + 1 },
        ];
    }

    private static double[] Gaps(Box one, Box other) =>
    [
        Math.Max(one.X - other.X - other.Width, other.X - one.X - one.Width),
        Math.Max(one.Y - other.Y - other.Height, other.Y - one.Y - one.Height),
    ];

    private static double Distance(ShapeProblem problem, Box one, Box other)
    {
        double across = Math.Abs(one.X - other.X + ((one.Width - other.Width) / 2));
        double up = Math.Abs(one.Y - other.Y + ((one.Height - other.Height) / 2));
        return problem.Site is Rows rows ? across + (rows.RowDistance * Math.Abs(one.Row - other.Row))
            : problem.Site is Hall { Metric: Metric.Euclidean } ? Math.Sqrt((across * across) + (up * up))
            : across + up;
    }
}
