using System.Collections.Immutable;
using QapSharp.Reports;

namespace QapSharp.Ui;

/// <summary>A problem with locations, with a layout, pins, and a limit on moves.</summary>
internal sealed class LocationDraft : Draft
{
    private static readonly Stop ForOneTry = Stop.After(TimeSpan.FromSeconds(0.5));

    private readonly AsRead read;

    public LocationDraft(
        Problem problem, IReadOnlyList<int>? layout, IReadOnlyList<int>? today, int? mostMoves, bool mixes)
        : this(new AsRead(problem, layout, today, mostMoves, mixes), new Work(), earlier: null)
    {
    }

    private LocationDraft(AsRead read, Work work, LocationDraft? earlier)
        : base(work)
    {
        this.read = read;
        (Layout, Today) = (InNumbers(work.Places) ?? read.Layout, InNumbers(work.PlacesToday) ?? read.Today);
        bool isAsBefore = earlier is not null
            && (earlier.Work.Pins, earlier.Work.Limit) == (work.Pins, work.Limit)
            && earlier.Work.PlacesToday == work.PlacesToday;
        Notes.AddRange(isAsBefore ? earlier!.Notes : []);
        Problem = isAsBefore ? earlier!.Problem : Limited(WithPins());
    }

    /// <summary>With the pins and the limit.</summary>
    public Problem Problem { get; }

    /// <summary>The one by which layouts are better or worse.</summary>
    public Problem Judged => field ??= read.Mixes ? Mixing.Of(Problem) : Problem;

    public IReadOnlyList<int>? Layout { get; }

    public IReadOnlyList<int>? Today { get; }

    public Result? Result => Work.Result as Result;

    public LayoutDrawing Drawing => read.Drawing.Value;

    public override IReadOnlyList<string> Names => read.Problem.FacilityNames!;

    public override ProblemMatrix Flows => Problem.Flows;

    public override IReadOnlyList<int>? Shown => Layout ?? Today;

    public override bool ShowsToday => Layout is null;

    public override bool HasToday => Today is not null;

    public override IEnumerable<int> Pinned => Problem.Rules.Where(IsAPin).Select(rule => rule.Facility).Distinct();

    public static IReadOnlyList<int>? IfWhole(IReadOnlyList<int>? places) =>
        places?.Contains(MoveLimit.Newcomer) == false ? places : null;

    public LayoutSummary Summary()
    {
        RequireEveryone();
        return Result is null
            ? new LayoutSummary(Problem, RequireLayout()) { Before = ShowsToday ? null : IfWhole(Today) }
            : new LayoutSummary(Problem, Result) { Before = IfWhole(Today) };
    }

    public override Draft With(Work next) => new LocationDraft(read, next, this);

    public override IReadOnlyList<string> BrokenRules() => Placed.Judge(Problem, RequireLayout(), Waiting > 0).Broken;

    public override IEnumerable<Wish> Wishes() => new LocationWishes(Problem, RequireLayout()).All();

    public override Forecast Try(Move move) => new Trial(this, move).Forecast;

    public override Work After(Move move) => At(new Trial(this, move).Accept());

    public override Work WithPin(int facility, bool isPinned)
    {
        string? place = !isPinned ? null
            : RequireLayout()[Check(facility)] is >= 0 and int location ? Problem.LocationNames![location]
            : throw new InvalidInputException($"{Names[facility]} has no place yet.");
        return Work with { Pins = Work.Pins.SetItem(Names[Check(facility)], place), Result = null };
    }

    public Work WithMostMoves(int? most) => HasToday || most is null
        ? Work with { Limit = new Limit(most), Result = null }
        : throw new InvalidInputException("A limit on moves needs today's layout.");

    public override Work WithLayoutAsToday() => Work with { PlacesToday = ByName(RequireLayout()), Result = null };

    public override Work Solve(Stop stop, Action<Work> show, CancellationToken cancellation)
    {
        IReadOnlyList<int>? shown = Layout;
        var options = new SolveOptions
        {
            Stop = stop,
            Start = IfWhole(Shown) is { } layout && Problem.BrokenRules(layout) is [] ? layout : null,
            Threads = Threads,
            Progress = new Listener<SolveProgress>(best =>
            {
                if (shown?.SequenceEqual(best.Permutation) != true)
                {
                    show(At(shown = best.Permutation));
                }
            }),
        };
        Result result = Solver.Solve(Judged, options, cancellation);
        return At(result.Permutation) with { Result = read.Mixes ? null : result };
    }

    public override Work FitIn(Action<Work> show, CancellationToken cancellation)
    {
        for (int most = 0; most < Names.Count; most = Math.Max(1, 2 * most))
        {
            IReadOnlyList<int>? layout = WithFewMoves(most, cancellation);
            if (layout is not null || cancellation.IsCancellationRequested)
            {
                return layout is null ? Work : At(layout);
            }
        }

        return Solve(new Stop(), show, cancellation);
    }

    private static bool IsAPin(PlacementRule rule) => rule is { Kind: RuleKind.Pin, Locations.Count: 1 };

    private IReadOnlyList<int>? WithFewMoves(int most, CancellationToken cancellation)
    {
        try
        {
            var options = new SolveOptions { Stop = ForOneTry, Threads = Threads, SkipBound = true };
            Result result = Solver.Solve(Judged.With(new MoveLimit(RequireLayout(), most)), options, cancellation);
            return Problem.BrokenRules(result.Permutation) is [] ? result.Permutation : null;
        }
        catch (Exception error) when (error is InvalidInputException or NoLegalLayoutException)
        {
            return null;
        }
    }

    private Work At(IReadOnlyList<int> places) => Work with { Places = ByName(places), Result = null };

    private Fields ByName(IReadOnlyList<int> places) => places.Index()
        .Where(at => at.Item != MoveLimit.Newcomer)
        .ToImmutableDictionary(at => Names[at.Index], at => read.Problem.LocationNames![at.Item]);

    /// <summary>Null if it places nobody. Of two at a location that is no longer shared, the second waits.</summary>
    private int[]? InNumbers(Fields? byName)
    {
        HashSet<int> taken = [];
        int[] places =
        [
            .. from name in byName is null ? [] : Names
               let place = read.Locations.GetValueOrDefault(byName!.GetValueOrDefault(name, ""), MoveLimit.Newcomer)
               select read.Problem.Shares || taken.Add(place) ? place : MoveLimit.Newcomer,
        ];
        return places.Any(place => place != MoveLimit.Newcomer) ? places : null;
    }

    /// <summary>Where the pins cannot all hold, each that conflicts with those before it is set aside.</summary>
    private Problem WithPins()
    {
        PlacementRule[] kept =
            [.. read.Problem.Rules.Where(rule => !IsAPin(rule) || !Work.Pins.ContainsKey(Names[rule.Facility]))];
        PlacementRule[] pins =
        [
            .. from at in Names.Index()
               let place = Work.Pins.GetValueOrDefault(at.Item)
               where place is not null && read.Locations.ContainsKey(place)
               select new PlacementRule(at.Index, RuleKind.Pin, read.Locations[place]),
        ];
        return Work.Pins.IsEmpty
            ? read.Problem
            : Having([.. kept, .. pins]) ?? pins.Aggregate(read.Problem.WithRules(kept), WithIfItCanHold);

        Problem WithIfItCanHold(Problem problem, PlacementRule pin)
        {
            Problem? more = Having([.. problem.Rules, pin]);
            Notes.AddRange(
                more is null ? [$"The pin of {Names[pin.Facility]} is set aside, since it cannot hold."] : []);
            return more ?? problem;
        }
    }

    private Problem? Having(PlacementRule[] rules)
    {
        try
        {
            return read.Problem.WithRules(rules);
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    private Problem Limited(Problem problem)
    {
        try
        {
            return (Work.Limit is null ? read.MostMoves : Work.Limit.Moves) is { } most && Today is not null
                ? problem.With(new MoveLimit(Today, most))
                : problem;
        }
        catch (InvalidInputException error)
        {
            Notes.Add($"The limit on moves is set aside. {error.Message}");
            return problem;
        }
    }

    private sealed record AsRead(
        Problem Problem, IReadOnlyList<int>? Layout, IReadOnlyList<int>? Today, int? MostMoves, bool Mixes)
    {
        public Lazy<LayoutDrawing> Drawing { get; } = new(() => new LayoutDrawing(Problem));

        public Dictionary<string, int> Locations { get; } =
            Problem.LocationNames!.Index().ToDictionary(each => each.Item, each => each.Index);
    }
}
