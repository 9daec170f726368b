using QapSharp.Common;

namespace QapSharp.Shapes;

/// <summary>Refuses a problem whose sizes or rules are out of range, or plainly cannot hold.</summary>
internal sealed class Requirements(ShapeProblem problem)
{
    private const double Smallest = 1e-6, Largest = 1e9;

    private IReadOnlyList<Facility> Facilities => problem.Facilities;

    public void Check()
    {
        if (problem.Flows.Rows != Facilities.Count || problem.Flows.Columns != Facilities.Count)
        {
            throw new InvalidInputException(
                $"The flows need a row and a column for each of the {Facilities.Count} facilities.");
        }

        if (Facilities.CountBy(facility => facility.Name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
        {
            throw new InvalidInputException($"Two facilities are called {Wording.Quote(twice)}.");
        }

        Array.ForEach([.. problem.Rules], CheckAlone);
        if (problem.Site is Hall hall)
        {
            CheckHall(hall);
            new HallRoom(problem, hall).Check();
        }
        else
        {
            CheckRows((Rows)problem.Site);
            _ = Chain.AllOf(problem);
        }
    }

    private static void CheckSize(double? size, string what, double least = Smallest, double most = Largest)
    {
        if (!(size >= least && size <= most))
        {
            throw new InvalidInputException(size is null
                ? $"{what} is missing."
                : $"{what} is {Digits.Exact(size.Value)}, "
                    + $"and must lie from {Digits.Show(least)} to {Digits.Show(most)}.");
        }
    }

    private static void CheckCount(int count, int least, int most, string things)
    {
        if (count < least || count > most)
        {
            throw new InvalidInputException(
                $"There are {Wording.Number(count)} {things}, and there must be from {least} to {Digits.Show(most)}.");
        }
    }

    private void CheckAlone(ShapeRule rule)
    {
        bool isKnown = Enum.IsDefined(rule.Kind) && (uint)rule.Facility < Facilities.Count;
        if (!isKnown || (rule.IsOnAPair ? !((uint?)rule.Other < Facilities.Count) : rule.Other is not null))
        {
            throw new InvalidInputException(
                $"A rule must name one facility from 0 to {Facilities.Count - 1}, or two if it is on a pair.");
        }

        bool isForRows = rule.Kind is ShapeRuleKind.First or ShapeRuleKind.Last;
        string? fault = rule.Facility == rule.Other ? "names one facility twice"
            : rule.Kind == ShapeRuleKind.Together || isForRows == problem.Site is Rows ? null
            : isForRows ? "is for rows, and not for a hall"
            : "is for a hall. In rows there are together, and pin to first or last";
        if (fault is not null)
        {
            throw new InvalidInputException($"The rule {problem.Describe(rule)} {fault}.");
        }

        CheckSize(rule.Distance, "A rule's distance", least: 0);
    }

    private void CheckRows(Rows rows)
    {
        CheckCount(rows.Count, 1, Rows.MaxCount, "rows");
        CheckCount(Facilities.Count, 1, Rows.MaxFacilities, "facilities");
        CheckSize(rows.Clearance, "The clearance", least: 0);
        CheckSize(rows.RowDistance, "The distance between rows", least: 0);
        foreach (Facility machine in Facilities)
        {
            CheckSize(machine.Length, $"The length of {machine.Name}");
            if (machine.Fixed is not null)
            {
                throw new InvalidInputException($"{machine.Name} is fixed, which it can be only in a hall.");
            }
        }
    }

    private void CheckHall(Hall hall)
    {
        CheckCount(Facilities.Count(each => each.Fixed is null), 1, Hall.MaxFacilities, "facilities to place");
        CheckCount(Facilities.Count(each => each.Fixed is not null), 0, Hall.MaxFacilities, "fixed facilities");
        CheckSize(hall.Width, "The hall's width");
        CheckSize(hall.Height, "The hall's height");
        CheckSize(hall.Aisle, "The aisle", least: 0);
        CheckSize(hall.MaxRatio ?? 1, "The max ratio", least: 1);
        if (hall.Metric is not (Metric.Manhattan or Metric.Euclidean))
        {
            throw new InvalidInputException("In a hall, the metric must be manhattan or euclidean.");
        }

        foreach (Facility department in Facilities.Where(each => each.Fixed is null))
        {
            CheckSize(department.Area, $"The area of {department.Name}", most: Largest * Largest);
            CheckSize(department.MaxRatio ?? 1, $"The max ratio of {department.Name}", least: 1);
            CheckSize(department.MinSide ?? 0, $"The min side of {department.Name}", least: 0);
        }
    }
}
