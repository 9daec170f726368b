using static QapSharp.Shapes.Digits;

namespace QapSharp.Shapes;

/// <summary>Refuses facilities that plainly cannot fit in their hall, with the reason.</summary>
internal sealed class HallRoom(ShapeProblem problem, Hall hall)
{
    private const double Leeway = 1 + Department.Rounding;

    public void Check()
    {
        foreach (Facility facility in problem.Facilities.Where(each => each.Fixed is { } box && !IsInside(box)))
        {
            throw new InvalidInputException(
                $"{facility.Name} is fixed outside the hall of {Show(hall.Width)} × {Show(hall.Height)}. "
                + "Its x and y are its lower left corner.");
        }

        Facility[] loose = [.. problem.Facilities.Where(each => each.Fixed is null)];
        CheckAreas(loose.Sum(each => each.Area!.Value), hall with { Aisle = 0 }, "The areas add up to");
        CheckAreas(
            loose.Sum(each => Department.Of(problem, each, hall).Need),
            hall,
            "With their aisles, the areas need at least");
        Rect[] obstacles = Obstacles.Of(problem, hall.Aisle);
        Array.ForEach(loose, facility => CheckShape(facility, obstacles));
        CheckRules();
    }

    private bool IsInside(Box box) =>
        box is { IsFinite: true, X: >= 0, Y: >= 0 }
            && box.Right <= Leeway * hall.Width
            && box.Top <= Leeway * hall.Height;

    private void CheckAreas(double need, Hall site, string opening)
    {
        double free = Obstacles.FreeArea(Obstacles.FloorOf(site), Obstacles.Of(problem, site.Aisle));
        if (need > (1 + (Department.Rounding / 2)) * free)
        {
            throw new InvalidInputException(
                $"{opening} {Exact(Math.Round(need, 6))}, and the hall has {Exact(Math.Round(free, 6))} free. "
                + $"The shortfall is {Show(need - free)}.");
        }
    }

    private void CheckShape(Facility facility, Rect[] obstacles)
    {
        if (facility.MinSide * facility.MinSide > Leeway * facility.Area)
        {
            throw new InvalidInputException(
                $"{facility.Name} has an area of {Show(facility.Area!.Value)}, which is too small for a min side of "
                + $"{Show(facility.MinSide!.Value)}.");
        }

        var department = Department.Of(problem, facility, hall);
        if (!department.FitsIn(Obstacles.BestFree(department, Obstacles.FloorOf(hall), obstacles, tries: int.MaxValue)))
        {
            throw new InvalidInputException(
                $"{facility.Name} needs an area of {Show(department.Area)} with no side under "
                + $"{Show(department.Shortest)}, and no free part of the hall holds that.");
        }
    }

    private void CheckRules()
    {
        var checker = new HallChecker(problem, hall, [.. problem.Facilities.Select(each => each.Fixed ?? default)]);
        foreach (ShapeRule rule in problem.Rules)
        {
            if (IsFixed(rule.Facility) && IsFixed(rule.Other ?? rule.Facility) && !checker.Holds(rule))
            {
                throw Conflict($"{problem.Describe(rule)} does not hold where that is fixed");
            }

            if (problem.Rules.FirstOrDefault(other => Contradict(rule, other)) is { } opposite)
            {
                throw Conflict($"{problem.Describe(rule)}, but {problem.Describe(opposite)}");
            }
        }

        bool IsFixed(int facility) => problem.Facilities[facility].Fixed is not null;

        static InvalidInputException Conflict(string cause) => new($"The rules cannot all hold: {cause}. Drop one.");
    }

    private static bool Contradict(ShapeRule first, ShapeRule second) =>
        ((first.Facility, first.Other) == (second.Facility, second.Other)
            || (first.Facility, first.Other) == (second.Other, second.Facility))
        && (first.Kind, second.Kind) switch
        {
            (ShapeRuleKind.Together, ShapeRuleKind.Apart) => true,
            (ShapeRuleKind.Within, ShapeRuleKind.Beyond) => first.Distance <= second.Distance,
            _ => false,
        };
}
