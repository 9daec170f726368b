using System.Collections.Immutable;
using QapSharp.Common;
using QapSharp.Shapes;

namespace QapSharp.Ui;

/// <summary>
/// Rows or a hall, with a placement and the departments that are fixed in it. Each is its own location.
/// </summary>
internal sealed class ShapeDraft : Draft
{
    private const double SameArea = 1e-6;

    private readonly AsRead read;

    public ShapeDraft(ShapeProblem problem, IReadOnlyList<Box?>? layout, IReadOnlyList<Box?>? today)
        : this(new AsRead(problem, layout, today), new Work())
    {
    }

    private ShapeDraft(AsRead read, Work work)
        : base(work)
    {
        this.read = read;
        Names = [.. read.Problem.Facilities.Select(facility => facility.Name)];
        (Layout, Today) = (InOrder(work.Boxes) ?? read.Layout, InOrder(work.BoxesToday) ?? read.Today);

        // Rows close up by themselves when a machine goes or its length changes.
        Layout = read.Problem.Site is Rows && IfWhole(Layout) is not null
            ? [.. ShapeSolver.Fit(read.Problem, Layout!).Cast<Box?>()]
            : Layout;
        Problem =
            Enumerable.Range(0, Names.Count).Where(i => work.Fixed.Contains(Names[i])).Aggregate(read.Problem, Fixing);
        Shown = Boxes?.Select((box, i) => box is null ? MoveLimit.Newcomer : i).ToArray();
    }

    /// <summary>With the departments that the user has fixed.</summary>
    public ShapeProblem Problem { get; }

    public IReadOnlyList<Box?>? Layout { get; }

    public IReadOnlyList<Box?>? Today { get; }

    public IReadOnlyList<Box?>? Boxes => Layout ?? Today;

    public ShapeResult? Result => Work.Result as ShapeResult;

    public override IReadOnlyList<string> Names { get; }

    public override ProblemMatrix Flows => Problem.Flows;

    public override IReadOnlyList<int>? Shown { get; }

    public override bool ShowsToday => Layout is null;

    public override bool HasToday => Today is not null;

    public override IEnumerable<int> Pinned =>
        Enumerable.Range(0, Names.Count).Where(i => Problem.Facilities[i] != read.Problem.Facilities[i]);

    public static Box[]? IfWhole(IReadOnlyList<Box?>? boxes) =>
        boxes?.Contains(null) == false ? [.. boxes.OfType<Box>()] : null;

    public ShapeSummary Summary()
    {
        RequireEveryone();
        return Result is null
            ? new ShapeSummary(Problem, IfWhole(Boxes)!) { Before = ShowsToday ? null : IfWhole(Today) }
            : new ShapeSummary(Problem, Result) { Before = IfWhole(Today) };
    }

    /// <summary>Those who wait have no size in it, and no flows.</summary>
    public string Picture(IReadOnlyList<Box?> boxes)
    {
        var flows = ProblemMatrix.FromEntries(
            Names.Count,
            Names.Count,
            Flows.NonZeros().Where(flow => boxes[flow.Row] is not null && boxes[flow.Column] is not null));
        return new ShapeSummary(new ShapeProblem(Problem.Site, Problem.Facilities, flows), Filled(boxes)).ToSvg();
    }

    public override Draft With(Work next) => new ShapeDraft(read, next);

    public override IReadOnlyList<string> BrokenRules() =>
        IfWhole(Boxes) is { } boxes ? Problem.BrokenRules(boxes) : [];

    public override IEnumerable<Wish> Wishes() =>
        from rule in Problem.Rules
        let target = rule.Other is { } other ? Names[other] : ""
        let waits = Boxes![rule.Facility] is null || Boxes[rule.Other ?? rule.Facility] is null
        select new Wish(
            rule.Facility,
            rule.Other,
            $"{Names[rule.Facility]} {RelationIn(rule)} {target}".TrimEnd(),
            waits ? null : Problem.Holds(rule, Filled(Boxes!)),
            Words.Of(rule.Kind),
            target);

    /// <summary>
    /// The change is that of trading their middles, since fitting the others around them takes too long.
    /// </summary>
    public override Forecast Try(Move move)
    {
        (int mover, int other) = (Check(move.Facility), Check(move.Location));
        bool isNew = RequireLayout()[mover] == MoveLimit.Newcomer;
        decimal? change =
            Waiting > 0 ? null : Problem.Cost(Filled(Sketch(mover, other))) - Problem.Cost(Filled(Boxes!));
        int[] stuck = [.. (isNew ? [] : new[] { mover, other }).Where(i => Problem.Facilities[i].Fixed is not null)];
        return new Forecast(
            isNew ? $"{Names[mover]} beside {Names[other]}" : $"{Names[mover]} trades with {Names[other]}, roughly",
            change,
            IsBetter: change < 0,
            stuck is [int first, ..] ? $"{Names[first]} is fixed." : null);
    }

    public override Work After(Move move)
    {
        if (Try(move).Obstacle is { } obstacle)
        {
            throw new InvalidInputException(obstacle);
        }

        IReadOnlyList<Box> fitted = ShapeSolver.Fit(Problem, Sketch(move.Facility, move.Location));
        return Problem.BrokenRules(fitted) is var broken && broken.Count > BrokenRules().Count
            ? throw new InvalidInputException($"That does not fit: {broken[0]}.")
            : At(fitted);
    }

    public override Work WithPin(int facility, bool isPinned)
    {
        RequireEveryone();
        string name = Names[Check(facility)];
        return Problem.Site is Rows || read.Problem.Facilities[facility].Fixed is not null
            ? throw new InvalidInputException(
                $"Only a department that moves in a hall can be fixed, and {name} is none.")
            : At(IfWhole(Boxes)!) with { Fixed = isPinned ? Work.Fixed.Add(name) : Work.Fixed.Remove(name) };
    }

    public override Work WithLayoutAsToday()
    {
        RequireEveryone();
        return Work with { BoxesToday = At(IfWhole(Boxes)!).Boxes };
    }

    public override Work Solve(Stop stop, Action<Work> show, CancellationToken cancellation)
    {
        decimal? shown = null;
        var options = new ShapeOptions
        {
            Stop = stop,
            Start = IfWhole(Boxes) is { } start && Problem.BrokenRules(start) is [] ? start : null,
            Threads = Threads,
            Progress = new Listener<ShapeResult>(best =>
            {
                if (best.Cost != shown)
                {
                    shown = best.Cost;
                    show(At(best.Placement));
                }
            }),
        };
        ShapeResult result = ShapeSolver.Solve(Problem, options, cancellation);
        return At(result.Placement) with { Result = result };
    }

    public override Work FitIn(Action<Work> show, CancellationToken cancellation)
    {
        _ = RequireLayout();
        IReadOnlyList<Box> fitted = ShapeSolver.Fit(Problem, Boxes!, cancellation);
        return Problem.BrokenRules(fitted) is [] ? At(fitted)
            : cancellation.IsCancellationRequested ? Work
            : Solve(new Stop(), show, cancellation);
    }

    private static Box[] Filled(IEnumerable<Box?> boxes) => [.. boxes.Select(box => box ?? new Box { Row = 1 })];

    private static string RelationIn(ShapeRule rule) => rule.Kind switch
    {
        ShapeRuleKind.Together => "next to",
        ShapeRuleKind.Apart => "not next to",
        ShapeRuleKind.Wall => "at a wall",
        ShapeRuleKind.First or ShapeRuleKind.Last => $"{Words.Of(rule.Kind)} in a row",
        _ => $"{Words.Of(rule.Kind)} {Decimals.Rounded(rule.Distance)} of",
    };

    public Box?[] Sketch(int mover, int other)
    {
        Box?[] sketch = [.. Boxes!];
        (sketch[mover], sketch[other]) = (sketch[other], sketch[mover] ?? sketch[other]);
        return sketch;
    }

    private Work At(IReadOnlyList<Box> boxes) =>
        Work with { Boxes = Names.Zip(boxes).ToImmutableDictionary(at => at.First, at => at.Second), Result = null };

    /// <summary>Null if it places no department. Boxes that were made for rows are none for a hall.</summary>
    private Box?[]? InOrder(ImmutableDictionary<string, Box>? byName)
    {
        IReadOnlyList<Facility> all = read.Problem.Facilities;
        Box?[] boxes = [.. all.Select(each => each.Fixed ?? BoxOf(each.Name))];
        return all.Any(each => each.Fixed is null && BoxOf(each.Name) is not null) ? boxes : null;

        Box? BoxOf(string name) =>
            byName is not null && byName.TryGetValue(name, out Box box) && box.Row > 0 == read.Problem.Site is Rows
                ? box
                : null;
    }

    private ShapeProblem Fixing(ShapeProblem problem, int department)
    {
        Facility own = problem.Facilities[department];
        if (Layout?[department] is not { } box || !(Math.Abs((box.Width * box.Height / own.Area) - 1 ?? 1) <= SameArea))
        {
            Notes.Add($"{own.Name} is free to move until it has its new area.");
            return problem;
        }

        try
        {
            IEnumerable<Facility> all =
                problem.Facilities.Select(each => each == own ? new(own.Name) { Fixed = box } : each);
            return new ShapeProblem(problem.Site, all, problem.Flows, problem.Rules);
        }
        catch (InvalidInputException error)
        {
            Notes.Add($"{own.Name} cannot be fixed there. {error.Message}");
            return problem;
        }
    }

    private sealed record AsRead(ShapeProblem Problem, IReadOnlyList<Box?>? Layout, IReadOnlyList<Box?>? Today);
}
