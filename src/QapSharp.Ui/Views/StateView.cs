using QapSharp.Common;
using QapSharp.Shapes;

namespace QapSharp.Ui;

/// <summary>What the page shows. types.d.ts has the same shapes.</summary>
internal sealed class StateView(Moment moment, Store store)
{
    private readonly Scenario scenario = moment.Project.Scenario;
    private readonly Reading reading = moment.Project.Scenario.Reading;

    public long Version => moment.Version;

    public long Edition => moment.Edition;

    public bool CanUndo => !moment.Past.IsEmpty;

    public bool CanRedo => !moment.Future.IsEmpty;

    public bool IsSolving => moment.IsSolving;

    public string? Failure => moment.Failure is { } failure ? Words.Say(failure) : null;

    public long Opening => moment.Opening;

    public string Title => moment.Project.Title;

    public IEnumerable<string> Scenarios => moment.Project.Scenarios.Select(each => each.Name);

    public int Scenario => moment.Project.Current;

    public Keeping Keeping => moment.Keeping with { Fault = moment.Keeping.Fault ?? store.Warning };

    /// <summary>They are offered while none is open.</summary>
    public ProjectEntry[] Projects => reading.Inputs.Files.IsEmpty ? store.List() : [];

    public Job? Job => reading.Inputs.Job;

    public Vocabulary Words => reading.Words;

    public Scale Scale => reading.Inputs.Scale;

    public Fields Settings => reading.Inputs.Settings;

    public TableView[] Tables => field ??= TableView.AllOf(reading);

    public ListView? List => ListView.Of(reading);

    public IEnumerable<string> Notes => reading.Notes
        .Select(note => Advice.InThePagesWords(note, reading.Inputs))
        .Except(Tables.SelectMany(table => table.Notes));

    public IEnumerable<Fix> Offers => Advice.Offers(reading, Tables);

    public ErrorView? Error => ErrorView.Of(reading, Tables);

    public ProblemView? Problem => scenario.Draft is { } draft ? ProblemView.Of(draft, Words) : null;

    public LayoutView? Layout => scenario.Draft?.Shown is null ? null : LayoutView.Of(scenario);
}

/// <summary>Its count is of the places that it needs.</summary>
internal sealed record ListView(string Key, int? TitleRow, int Count, ListColumn[] Columns, Option[] Roles)
{
    public static ListView? Of(Reading reading) => reading.List is not { } list ? null : new(
        list.Choice.Key,
        list.Outline.TitleRow,
        new Attendance(list).Seats,
        list.Columns,
        Ui.Roles.MenuFor(reading.Inputs.Job ?? Job.Tables));
}

internal sealed record ErrorView(string Message, string? Table, IReadOnlyList<Fix> Remedies)
{
    public static ErrorView? Of(Reading reading, TableView[] tables)
    {
        if (reading.Error is not { } error)
        {
            return null;
        }

        Choice? blamed = tables.Where(table => table.IsOnTheSheetAtFault).MinBy(Innocence)?.Choice;
        return new ErrorView(
            Advice.InThePagesWords(error, reading.Inputs), blamed?.Key, [.. Advice.FixesFor(error, blamed, reading)]);
    }

    /// <summary>Of several tables on a sheet, the first to be read that has no account is at fault.</summary>
    private static (bool, bool, bool) Innocence(TableView table) => (
        table.Choice.Use == Use.Nothing,
        table.Account is not null,
        table.Choice.Use is not (Use.Plan or Use.Locations or Use.Distances));
}

/// <summary>In rows and halls, the locations are the facilities themselves.</summary>
internal sealed record ProblemView(string Summary, string Site, IReadOnlyList<string> Locations)
{
    public IReadOnlyList<string> Facilities { get; private init; } = [];

    public IEnumerable<int> Pinned { get; private init; } = [];

    public bool HasToday { get; private init; }

    public RuleOffer[] RuleOffers { get; private init; } = [];

    public IReadOnlyList<string?>? Groups { get; private init; }

    public IReadOnlyList<int>? Today { get; private init; }

    public int? MostMoves { get; private init; }

    public bool Maximize { get; private init; }

    public bool Share { get; private init; }

    public Metric? Metric { get; private init; }

    public decimal? FloorCost { get; private init; }

    public static ProblemView Of(Draft draft, Vocabulary words) =>
        (draft is LocationDraft located ? Of(located, words) : Of((ShapeDraft)draft, words)) with
        {
            Facilities = draft.Names,
            Pinned = draft.Pinned,
            HasToday = draft.HasToday,
            RuleOffers = OwnRules.OffersFor(draft),
        };

    private static ProblemView Of(LocationDraft draft, Vocabulary words)
    {
        Problem problem = draft.Problem;
        string summary = $"{Wording.Count(problem.FacilityCount, words.One, words.Many)} and "
            + Wording.Count(problem.LocationCount, words.Place, words.Places);
        return new ProblemView(summary, "locations", problem.LocationNames!)
        {
            Groups = problem.FacilityGroups,
            Today = draft.Today,
            MostMoves = problem.MoveLimit?.Most,
            Maximize = problem.Maximize,
            Share = problem.Shares,
            Metric = problem.Geometry?.Metric,
            FloorCost = problem.Floors.Count > 0 ? problem.Geometry?.FloorCost : null,
        };
    }

    private static ProblemView Of(ShapeDraft draft, Vocabulary words)
    {
        string count = Wording.Count(draft.Names.Count, words.One, words.Many);
        return draft.Problem.Site is Hall hall
            ? new(
                $"{count} in a hall of {Decimals.Rounded(hall.Width)} × {Decimals.Rounded(hall.Height)}",
                "hall",
                draft.Names)
            : new($"{count} in {Wording.Count(((Rows)draft.Problem.Site).Count, "row")}", "rows", draft.Names);
    }
}
