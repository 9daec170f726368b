using System.Collections.Immutable;
using QapSharp.Reports;

namespace QapSharp.Ui;

/// <summary>A problem as it was read, and the work on it: a layout, pins, and a limit on moves.</summary>
internal sealed record Draft
{
    private readonly Problem asRead;
    private readonly Lazy<LayoutDrawing> drawing;

    public Draft(Problem problem, IReadOnlyList<int>? layout, IReadOnlyList<int>? today)
    {
        (asRead, Problem, Layout, Homes) = (problem, problem, IfWhole(layout), today);
        drawing = new(() => new LayoutDrawing(problem));
    }

    /// <summary>With the pins and the limit.</summary>
    public Problem Problem { get; private init; }

    public IReadOnlyList<int>? Layout { get; private init; }

    public IReadOnlyList<int>? Today => IfWhole(Homes);

    /// <summary>The search that found the layout, until that or the problem changes.</summary>
    public Result? Result { get; private init; }

    public LayoutDrawing Drawing => drawing.Value;

    public IReadOnlyList<int>? Shown => Layout ?? Today;

    public IEnumerable<int> Pinned => Problem.Rules.Where(IsAPin).Select(rule => rule.Facility).Distinct();

    public bool HasWork => Layout is not null || !Pins.IsEmpty;

    private int? MostMoves { get; init; }

    /// <summary>Today's layout, which may lack newcomers. A limit on moves takes it even then.</summary>
    private IReadOnlyList<int>? Homes { get; init; }

    /// <summary>Where the user has pinned a facility, or null where the user has freed it.</summary>
    private ImmutableSortedDictionary<int, int?> Pins { get; init; } = ImmutableSortedDictionary<int, int?>.Empty;

    public IReadOnlyList<int> RequireLayout() =>
        Shown ?? throw new InvalidInputException("There is no layout yet. Solve first.");

    public int Check(int facility) => (uint)facility < Problem.FacilityCount
        ? facility
        : throw new InvalidInputException("There is no such facility.");

    public LayoutSummary Summary() => Result is null
        ? new LayoutSummary(Problem, RequireLayout()) { Before = Layout is null ? null : Today }
        : new LayoutSummary(Problem, Result) { Before = Today };

    public Draft With(IReadOnlyList<int> layout) => this with { Layout = layout, Result = null };

    public Draft With(Result result) => this with { Layout = result.Permutation, Result = result };

    public Draft WithPin(int facility, bool isPinned) =>
        (this with { Pins = Pins.SetItem(Check(facility), isPinned ? RequireLayout()[facility] : null) }).Rebuilt();

    public Draft WithMostMoves(int? most) => most == MostMoves ? this : (this with { MostMoves = most }).Rebuilt();

    public Draft WithLayoutAsToday() => (this with { Homes = RequireLayout() }).Rebuilt();

    /// <summary>
    /// Carries the work over to a new reading of the same names. Where the tables themselves now say otherwise than
    /// they did, they win. Null if the work does not fit the new names or rules.
    /// </summary>
    public Draft? CarriedOver(Draft before, Draft now)
    {
        bool hasSameNames = AreAlike(Problem.FacilityNames, now.Problem.FacilityNames)
            && AreAlike(Problem.LocationNames, now.Problem.LocationNames);
        if (!hasSameNames)
        {
            return null;
        }

        Draft carried = now with
        {
            Layout = AreAlike(before.Layout, now.Layout) ? Layout : now.Layout,
            Homes = AreAlike(before.Homes, now.Homes) ? Homes : now.Homes,
            MostMoves = before.MostMoves == now.MostMoves ? MostMoves : now.MostMoves,
            Pins = Pins,
        };
        try
        {
            carried = carried.Rebuilt();

            // A summary refuses a layout that shares a location which is no longer shared.
            _ = carried.Shown is null ? null : carried.Summary();
            return carried;
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    private static IReadOnlyList<int>? IfWhole(IReadOnlyList<int>? places) =>
        places?.Contains(MoveLimit.Newcomer) == false ? places : null;

    private static bool IsAPin(PlacementRule rule) => rule is { Kind: RuleKind.Pin, Locations.Count: 1 };

    private static bool AreAlike<T>(IReadOnlyList<T>? first, IReadOnlyList<T>? second) =>
        (first ?? []).SequenceEqual(second ?? []);

    private Draft Rebuilt()
    {
        IEnumerable<PlacementRule> kept = asRead.Rules.Where(rule => !IsAPin(rule) || !Pins.ContainsKey(rule.Facility));
        IEnumerable<PlacementRule> added =
            from pin in Pins
            where pin.Value is not null
            select new PlacementRule(pin.Key, RuleKind.Pin, pin.Value.GetValueOrDefault());
        MoveLimit? limit = MostMoves is not { } most ? null : new MoveLimit(
            Homes ?? throw new InvalidInputException("A limit on moves needs today's layout."), most);
        return this with { Problem = asRead.WithRules([.. kept, .. added]).With(limit), Result = null };
    }
}
