using QapSharp.Common;
using static System.FormattableString;

namespace QapSharp.Shapes;

/// <summary>A placement in words and rows for people, with its picture and its drawing.</summary>
public sealed class ShapeSummary
{
    /// <summary>The summary of any placement. It may break the rules.</summary>
    /// <exception cref="InvalidInputException">It does not have a box for each facility.</exception>
    public ShapeSummary(ShapeProblem problem, IReadOnlyList<Box> placement)
    {
        ArgumentNullException.ThrowIfNull(problem);
        (Problem, Cost, Placement) = (problem, problem.Cost(placement), [.. placement]);
    }

    /// <summary>The summary of a solve.</summary>
    public ShapeSummary(ShapeProblem problem, ShapeResult result)
        : this(problem, (result ?? throw new ArgumentNullException(nameof(result))).Placement) => Result = result;

    /// <summary>The problem that the placement is for.</summary>
    public ShapeProblem Problem { get; }

    /// <summary>The solve that found it, if one did.</summary>
    public ShapeResult? Result { get; }

    /// <summary>A box for each facility.</summary>
    public IReadOnlyList<Box> Placement { get; }

    /// <summary>The cost of <see cref="Placement"/>.</summary>
    public decimal Cost { get; }

    /// <summary>An earlier placement to compare with. It may break the rules.</summary>
    /// <exception cref="InvalidInputException">It does not have a box for each facility.</exception>
    public IReadOnlyList<Box>? Before
    {
        get;
        init => (CostBefore, field) = (value is null ? null : Problem.Cost(value), value?.ToArray());
    }

    /// <summary>The cost of <see cref="Before"/>.</summary>
    public decimal? CostBefore { get; private init; }

    /// <summary>
    /// The cost and what else a planner asks, as labelled lines. Their wording may change between releases.
    /// </summary>
    public IReadOnlyList<(string Label, string Value)> Figures()
    {
        List<(string, string)> figures =
            [("Cost", Show(Cost) + (Result?.StopReason == StopReason.Optimal ? ", proven optimal" : ""))];
        if (CostBefore is { } before)
        {
            string share = before == 0
                ? ""
                : Invariant($" ({100 * (double)(before - Cost) / Math.Abs((double)before):0.0}%)");
            figures.AddRange(("Before", Show(before)), ("Saving", Show(before - Cost) + share));
        }

        figures.Add(Problem.Site is Hall hall ? ("Floor", UseOf(hall)) : ("Rows", LengthsOfRows()));
        if (Problem.Rules.Count > 0 && Result is not null)
        {
            figures.Add(("Rules", Invariant($"{Problem.Rules.Count} of {Problem.Rules.Count} kept")));
        }

        return figures;
    }

    /// <summary>How the search went, as labelled lines. There are none without a <see cref="Result"/>.</summary>
    public IReadOnlyList<(string Label, string Value)> SearchFacts() => Result is not { } run ? [] :
    [
        (
            "Stopped",
            Invariant($"{(run.StopReason is { } reason ? Words.Of(reason) : "not yet")}, ")
            + Invariant($"after {run.Elapsed.TotalSeconds:0.00} s and {run.Iterations:N0} moves; ")
            + Invariant($"best found at {run.TimeToBest.TotalSeconds:0.00} s")),
        ("Search", Invariant($"{Wording.Count(run.Threads, "thread")}, seed {run.Seed}")),
    ];

    /// <summary>
    /// The titles, and then each facility with its box. Rows are listed from the left. The numbers have 12 digits,
    /// unless they are <paramref name="rounded"/> for reading.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<string>> Table(bool rounded = false)
    {
        Func<double, string> show = rounded ? ToTheSitesPrecision : Digits.Exact;
        IEnumerable<(string Name, Box Box)> all = Problem.Facilities.Select(each => each.Name).Zip(Placement);
        return Problem.Site is Hall
            ?
            [
                ["facility", "x", "y", "width", "height"],
                .. from each in all
                   let box = each.Box
                   select (string[])[each.Name, show(box.X), show(box.Y), show(box.Width), show(box.Height)],
            ]
            :
            [
                ["facility", "row", "x", "width"],
                .. from each in all
                   orderby each.Box.Row, each.Box.X
                   select (string[])[each.Name, Wording.Number(each.Box.Row), show(each.Box.X), show(each.Box.Width)],
            ];
    }

    /// <summary>
    /// A picture to scale, beside that of <see cref="Before"/>. Its looks may change between releases.
    /// </summary>
    public string ToSvg() => new Picture(this).ToSvg();

    /// <summary>A drawing for CAD programs, with a closed outline and a label for each facility.</summary>
    public string ToDxf() => new Dxf(Problem, Placement).ToString();

    /// <summary>Halves and prices stay exact.</summary>
    private static string Show(decimal cost) =>
        Decimals.Trim(cost).Scale <= 2 ? Decimals.Format(cost) : Decimals.Rounded((double)cost);

    /// <summary>A hair's breadth from a wall reads as 0.</summary>
    private string ToTheSitesPrecision(double length)
    {
        const int DigitsOfAHall = 4, MostDecimals = 15;
        int decimals = Problem.Site is Hall hall
            ? DigitsOfAHall - 1 - (int)Math.Floor(Math.Log10(Math.Min(hall.Width, hall.Height)))
            : MostDecimals;
        return Digits.Show(Math.Round(length, Math.Clamp(decimals, 0, MostDecimals)));
    }

    private string UseOf(Hall hall)
    {
        double free = Obstacles.FreeArea(Obstacles.FloorOf(hall with { Aisle = 0 }), Obstacles.Of(Problem, aisle: 0));
        double used = Problem.Facilities.Where(each => each.Fixed is null).Sum(each => each.Area!.Value);
        return Invariant($"{Digits.Show(used)} of {Digits.Show(free)} in use ({100 * used / free:0}%)");
    }

    private string LengthsOfRows() => "of length " + Wording.List(
    [
        .. Placement.GroupBy(box => box.Row)
            .OrderBy(row => row.Key)
            .Select(row => Digits.Show(row.Max(box => box.Right))),
    ]);
}
