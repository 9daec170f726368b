using QapSharp.Common;

namespace QapSharp.Ui;

/// <summary>What the page shows. types.d.ts has the same shapes.</summary>
internal sealed record StateView(
    long Version,
    bool CanUndo,
    bool CanRedo,
    bool IsSolving,
    string? Failure,
    Fields Settings,
    IReadOnlyList<TableView> Tables,
    IReadOnlyList<string> Notes,
    ErrorView? Error,
    ProblemView? Problem,
    LayoutView? Layout)
{
    private const string WorkWasLost =
        "The earlier layout and pins do not fit these names or rules. Undo brings them back.";

    public static StateView Of(Moment moment)
    {
        (Reading reading, Draft? draft) = (moment.Project.Reading, moment.Project.Current);
        TableView[] tables = TableView.AllOf(reading);
        IEnumerable<string> notes = reading.Notes.Select(Advice.InThePagesWords)
            .Concat(moment.Project.HasLostWork ? [WorkWasLost] : []);
        return new StateView(
            moment.Version,
            CanUndo: !moment.Past.IsEmpty,
            CanRedo: !moment.Future.IsEmpty,
            moment.IsSolving,
            moment.Failure,
            reading.Inputs.Settings,
            tables,
            [.. notes.Except(tables.SelectMany(table => table.Notes))],
            ErrorView.Of(reading, tables),
            draft is null ? null : ProblemView.Of(draft),
            draft?.Shown is null ? null : LayoutView.Of(draft));
    }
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
            Advice.InThePagesWords(error),
            blamed?.Key,
            [.. error.Remedies.Select(remedy => Advice.ToFix(remedy, blamed, reading.Inputs.Settings)).OfType<Fix>()]);
    }

    /// <summary>Of several tables on a sheet, the first to be read that has no account is at fault.</summary>
    private static (bool, bool, bool) Innocence(TableView table) => (
        table.Choice.Use == Use.Nothing,
        table.Account is not null,
        table.Choice.Use is not (Use.Plan or Use.Locations or Use.Distances));
}

internal sealed record ProblemView(
    string Summary,
    IReadOnlyList<string> Facilities,
    IReadOnlyList<string> Locations,
    IReadOnlyList<string?>? Groups,
    IEnumerable<int> Pinned,
    IReadOnlyList<int>? Today,
    int? MostMoves,
    bool Maximize,
    bool Share,
    Metric? Metric,
    decimal? FloorCost)
{
    public static ProblemView Of(Draft draft)
    {
        Problem problem = draft.Problem;
        int rules = problem.Rules.Count + problem.PairRules.Count;
        string summary = $"{Wording.Count(problem.FacilityCount, "facility", "facilities")} in "
            + Wording.Count(problem.LocationCount, "location")
            + (rules > 0 ? $", with {Wording.Count(rules, "rule")}" : "");
        return new ProblemView(
            summary,
            problem.FacilityNames!,
            problem.LocationNames!,
            problem.FacilityGroups,
            draft.Pinned,
            draft.Today,
            problem.MoveLimit?.Most,
            problem.Maximize,
            problem.Shares,
            problem.Geometry?.Metric,
            problem.Floors.Count > 0 ? problem.Geometry?.FloorCost : null);
    }
}
