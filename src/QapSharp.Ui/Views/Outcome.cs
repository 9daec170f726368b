using QapSharp.Common;
using QapSharp.Shapes;
using static System.FormattableString;

namespace QapSharp.Ui;

internal sealed record Figure(string Label, string Value);

/// <summary>What a layout comes to, in the terms of its job.</summary>
internal sealed class Outcome(Scenario scenario)
{
    private const string Proof = ", proven optimal";
    private const double Rounding = 1e-9;

    private static readonly Dictionary<string, string> Labels = new()
    {
        ["Before"] = "Today",
        ["Gap"] = "Gap to the best",
        ["Random mean"] = "A random layout",
    };

    private readonly Draft draft = scenario.Require();
    private readonly Inputs inputs = scenario.Reading.Inputs;
    private readonly Vocabulary words = scenario.Reading.Words;

    /// <summary>The search's notes speak of costs, which a guided job does not show.</summary>
    public IReadOnlyList<string> Caveats => draft switch
    {
        LocationDraft { Result: { } result } when !inputs.IsGuided => result.Notes,
        ShapeDraft { Result: { } result } => result.Notes,
        _ => [],
    };

    public Figure[] Figures() => draft switch
    {
        { Waiting: > 0 } => [new("Without a place", Wording.Count(draft.Waiting, words.One, words.Many))],
        LocationDraft located when inputs.IsGuided => OfPeople(located),
        LocationDraft located => Told(located.Summary().Figures(rounded: true)),
        _ when inputs.IsGuided => [.. Told(((ShapeDraft)draft).Summary().Figures()).SelectMany(OfTravel)],
        _ => Told(((ShapeDraft)draft).Summary().Figures()),
    };

    public string? Verdict() => draft switch
    {
        { Waiting: > 0 } or { ShowsToday: true } => null,
        LocationDraft located when !PrefersSome(located.Problem) => draft.Wishes().Any()
            ? "Any layout that keeps the rules is as good as this one."
            : "There are no groups or wishes yet, so any layout will do.",
        LocationDraft { Result: { StopReason: StopReason.Optimal } result } located
            when Math.Abs((double)result.Cost - located.Problem.MeanCost()) > Rounding * Math.Abs(
                (double)result.Cost) =>
            "No layout is better",
        ShapeDraft when !HasFlows(draft.Flows) => "There are no flows yet, so any layout will do.",
        ShapeDraft { Result.StopReason: StopReason.Optimal } shapes when HasAWorseOrder(shapes) =>
            "No layout is better",
        _ => null,
    };

    private static bool HasFlows(ProblemMatrix flows) => flows.NonZeros().Any(flow => flow.Row != flow.Column);

    /// <summary>Among those in which the first machine has traded with another.</summary>
    private static bool HasAWorseOrder(ShapeDraft shapes) => shapes.Problem.Site is Rows
        && Enumerable.Range(1, shapes.Names.Count - 1).Any(other =>
            shapes.Problem.Cost(ShapeSolver.Fit(shapes.Problem, shapes.Sketch(0, other))) > shapes.Result!.Cost);

    private static bool PrefersSome(Problem problem) =>
        HasFlows(problem.Flows) || problem.PlacementCosts?.NonZeros().Any() == true;

    private static Figure[] Told(IEnumerable<(string Label, string Value)> figures) =>
    [
        .. from figure in figures
           let value = figure.Value.Replace(Proof, "", StringComparison.Ordinal)
           select new Figure(Labels.GetValueOrDefault(figure.Label, figure.Label), value),
    ];

    /// <summary>Among the pairs that are drawn together, and that both layouts place.</summary>
    private static double? MeanDistance(Problem problem, IReadOnlyList<int> places, IReadOnlyList<int> other)
    {
        (double Flow, double Distance)[] pairs =
        [
            .. from flow in problem.Flows.NonZeros()
               where flow.Value > 0 && flow.Row != flow.Column
               where IsInBoth(flow.Row) && IsInBoth(flow.Column)
               select ((double)flow.Value, (double)problem.Distances[places[flow.Row], places[flow.Column]]),
        ];
        return pairs is [] ? null : pairs.Sum(pair => pair.Flow * pair.Distance) / pairs.Sum(pair => pair.Flow);

        bool IsInBoth(int facility) => places[facility] != MoveLimit.Newcomer && other[facility] != MoveLimit.Newcomer;
    }

    private Figure[] OfTravel(Figure figure) => figure.Label switch
    {
        "Cost" => [new("Travel", $"{figure.Value} {inputs.Scale.Unit}")],
        "Today" => [figure with { Value = $"{figure.Value} {inputs.Scale.Unit}" }],
        "Saving" => [new("Saved", string.Join($" {inputs.Scale.Unit} ", $"{figure.Value} ".Split(' ', 2)).Trim())],
        "Rules" => [],
        _ => [figure],
    };

    private Figure[] OfPeople(LocationDraft located)
    {
        (Problem problem, IReadOnlyList<int> places) = (located.Problem, located.RequireLayout());
        IEnumerable<Figure> ofGroups =
            from figure in new LayoutSummary(problem, places).Figures()
            where figure.Label is "Groups" or "In use"
            select new Figure(figure.Label, words.Say(figure.Value));
        IReadOnlyList<int>? today = located.ShowsToday ? null : located.Today;
        int movers = today?.Where((home, i) => home != MoveLimit.Newcomer && home != places[i]).Count() ?? 0;
        Figure[] moves =
            today is null ? [] : [new("Moves", Invariant($"{movers:N0} of {places.Count:N0}"))];
        return [.. ofGroups, .. problem.Maximize || problem.Shares ? [] : Distances(problem, places, today), .. moves];
    }

    private Figure[] Distances(Problem problem, IReadOnlyList<int> places, IReadOnlyList<int>? today)
    {
        double cell = problem.Floors.Count > 0 || inputs.Settings.ContainsKey("grid") ? (double)inputs.Scale.Cell : 1;
        if (MeanDistance(problem, places, today ?? places) is not { } now)
        {
            return [];
        }

        Figure apart = new("Mean distance", Length(now));
        return today is not null && MeanDistance(problem, today, places) is > 0 and double before
            ? [apart, new("Today", Length(before)), new("Saved", Saving(before))]
            : [apart];

        string Saving(double before) => Invariant($"{Length(before - now)} ({1 - (now / before):0%})");

        string Length(double steps) => Invariant($"{cell * steps:0.0} {inputs.Scale.Unit}");
    }
}
