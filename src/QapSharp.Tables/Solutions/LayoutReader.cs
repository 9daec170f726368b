using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Reads the layouts that the settings name.</summary>
internal sealed class LayoutReader(Settings settings, Problem problem)
{
    private const string StandardInput = "-";

    public Solution? ReadCurrent() => settings.Current is not null && !settings.OwnLayouts.Contains(settings.Current)
        ? Read(settings.Current, settings.CurrentColumns, "current-columns", ReadWhole)
        : Today() is { } today && IsWhole(today) ? new Solution(problem, today) : null;

    public int[]? ReadPartial(string? table) =>
        table is null ? ListedToday() : Read(table, columns: null, "current-columns", ReadOwn);

    public (Problem, SolveOptions, IReadOnlyList<int>?) Prepare()
    {
        IReadOnlyList<int>? start = ReadPlaces(settings.Start, settings.StartColumns, "start-columns");
        IReadOnlyList<int>? before = Today() ?? start;
        bool lacksSome = before is not null && !IsWhole(before);
        Problem limited = (settings.MostMoves ?? (lacksSome ? problem.FacilityCount : null)) is int most
            ? problem.With(new MoveLimit(before ?? throw LacksToday(), most))
            : problem;
        return (limited, settings.Search with { Start = IfLegal(start, limited) }, lacksSome ? null : before);
    }

    public static InvalidInputException IllegalStart(string table, string broken) => WholeFile.Error(
        table, $"{table}: {broken}. A start must keep the rules.", new Remedy("To only compare with it", "current"));

    private static bool IsWhole(IReadOnlyList<int> places) => !places.Contains(MoveLimit.Newcomer);

    private static InvalidInputException LacksToday() => InvalidInputException.Of(
        new Diagnostic("A limit on moves needs today's layout.") { Remedies = [new("To name it", "current")] });

    /// <summary>
    /// A workbook's saved answer goes out of date as its user edits the rest. The search then begins anew.
    /// </summary>
    private IReadOnlyList<int>? IfLegal(IReadOnlyList<int>? start, Problem limited)
    {
        if (start is null || !IsWhole(start))
        {
            return null;
        }

        if (limited.BrokenRules(start) is not [string broken, ..])
        {
            return start;
        }

        if (!settings.OwnLayouts.Contains(settings.Start))
        {
            throw IllegalStart(settings.Start!, broken);
        }

        settings.Options.Tell(WholeFile.Say(settings.Start!, $"{settings.Start}: {broken}. So it is not the start."));
        return null;
    }

    private IReadOnlyList<int>? Today()
    {
        try
        {
            return ReadPlaces(settings.Current, settings.CurrentColumns, "current-columns") ?? ListedToday();
        }
        catch (InvalidInputException) when (IsAnAnswerToAnEarlierList())
        {
            int[] places = Read(settings.Current!, settings.CurrentColumns, "current-columns", ReadOwn);
            string[] newcomers = [.. problem.FacilityNames!.Where((_, i) => places[i] == MoveLimit.Newcomer)];
            if (newcomers.Length > 0)
            {
                string cause = $"{settings.Current} does not place {Wording.List(newcomers)}, so each is a newcomer.";
                settings.Options.Tell(WholeFile.Say(settings.Current!, cause));
            }

            return places;
        }
    }

    /// <summary>
    /// A list of people gains and loses some, and its saved answer still says where most of them are.
    /// </summary>
    private bool IsAnAnswerToAnEarlierList() => problem.Statement.Details.Count > 0
        && Path.GetExtension(settings.Current)?.ToLowerInvariant() is ".csv" or ".xlsx";

    /// <summary>Where it would only be compared with, a column that does not suit is not worth a refusal.</summary>
    private int[]? ListedToday()
    {
        try
        {
            return settings.ListedToday?.Read(problem);
        }
        catch (InvalidInputException error) when (settings.MostMoves is null)
        {
            Diagnostic fault = error.Diagnostic;
            settings.Options.Tell(fault with { Cause = $"{fault.Cause} So the answer is not compared with today." });
            return null;
        }
    }

    private IReadOnlyList<int>? ReadPlaces(string? name, IReadOnlyList<string>? columns, string settingOfColumns) =>
        name is null ? null
        : settings.OwnLayouts.Contains(name) ? Read(name, columns, settingOfColumns, ReadOwn)
        : Read(name, columns, settingOfColumns, ReadWhole).Permutation;

    private int[] ReadOwn(string name, TableOptions options) => new AssignmentTable(problem)
        .ReadWhatStillHolds(new TableOpener(options).Open(name, TableRole.Layout).RequireCells(), options);

    private Solution ReadWhole(string name, TableOptions options) =>
        name == StandardInput && settings.OpenInput is { } open
            ? SolutionFile.Read(open(), "standard input", problem, options)
            : SolutionFile.Read(name, problem, options);

    private T Read<T>(
        string name, IReadOnlyList<string>? columns, string settingOfColumns, Func<string, TableOptions, T> read)
    {
        TableOptions options = settings.Options with
        {
            Columns = columns is null ? null : new Dictionary<TableRole, IReadOnlyList<string>>
            {
                [TableRole.Layout] = columns,
            },
        };
        try
        {
            return read(name, options);
        }
        catch (InvalidInputException error) when (error.Diagnostic.Remedies.Count > 0)
        {
            string ofAnyLayout = TableRole.Layout.GiveColumns("").Setting;
            IEnumerable<Remedy> remedies = error.Diagnostic.Remedies
                .Select(remedy => remedy.Setting == ofAnyLayout ? remedy with { Setting = settingOfColumns } : remedy);
            throw InvalidInputException.Of(error.Diagnostic with { Remedies = [.. remedies] }, error);
        }
    }
}
