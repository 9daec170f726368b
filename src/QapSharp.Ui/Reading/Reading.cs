using QapSharp.Common;
using QapSharp.Tables;

namespace QapSharp.Ui;

/// <summary>What the inputs gave: a problem or an error, and how each table was read until then.</summary>
internal sealed class Reading
{
    private const string SheetOfTheLayout = "#Assignment";

    private Settings inEffect = new();

    public Reading(Inputs inputs)
    {
        Inputs = inputs;
        try
        {
            Draft = inputs.Files.IsEmpty ? null : Read();
        }
        catch (InvalidInputException error)
        {
            Error = error.Diagnostic;
        }
    }

    public Inputs Inputs { get; }

    /// <summary>The problem, with any layouts and any limit on moves that came with it.</summary>
    public Draft? Draft { get; }

    public Diagnostic? Error { get; }

    public List<TableAccount> Accounts { get; } = [];

    public List<Diagnostic> Notes { get; } = [];

    private Upload? Workbook => Inputs.Files.Find(file => file.HasSettings);

    /// <summary>The tables on a sheet. Where the user has given the first no use, its workbook may have.</summary>
    public IEnumerable<Choice> ChoicesFor(string table, string source)
    {
        Use ofWorkbook = LayoutsOfTheWorkbook().FirstOrDefault(layout => IsWithin(layout.Table, table))?.Use
            ?? Accounts.Where(account => account.Source == source)
                .Select(account => Choice.UseOf(account.Role))
                .FirstOrDefault(use => Chosen(use)?.Table != table);
        return Inputs.Choices.Where(choice => choice.Table == table)
            .Where(choice => choice is not { Part: 0, Use: Use.Nothing } || ofWorkbook == Use.Nothing)
            .Append(new Choice(table, ofWorkbook))
            .DistinctBy(choice => choice.Part)
            .OrderBy(choice => choice.Part);
    }

    public TableAccount? AccountOf(Choice choice, string source) =>
        Accounts.Find(account => account.Source == source && account.Role == choice.Role);

    /// <summary>A chosen plan takes the place of all the workbook's, so those become choices first.</summary>
    public Inputs InputsWith(Choice choice)
    {
        bool replacesFloors = choice.Use == Use.Plan && !Inputs.Plans.Any();
        IEnumerable<Choice> floors =
            from account in Accounts
            where replacesFloors && account.Role == TableRole.Plan
            from table in Workbook?.Addresses ?? []
            where Workbook?.CellsOf(table, Use.Plan, Inputs.Settings)?.Source == account.Source
            select new Choice(table, Use.Plan, account.Range);
        IEnumerable<Choice> parts = floors.GroupBy(floor => floor.Table)
            .SelectMany(sheet => sheet.Select((floor, part) => floor with { Part = part }));
        return parts.Append(choice).Aggregate(Inputs, (inputs, next) => inputs.With(next));
    }

    private static bool IsWithin(string cells, string table) =>
        $"{cells}#".StartsWith($"{table}#", StringComparison.Ordinal);

    private static string[] Numbers(int count) => [.. Wording.NamesOrNumbers(null, count)];

    private Choice? Chosen(Use use) => Inputs.Choices.Find(choice => choice.Use == use);

    private Draft Read()
    {
        Choice[] tables = [.. Inputs.Choices.Where(choice => choice.Role != TableRole.Layout)];
        Settings asked = Inputs.Settings.ToSettings();
        TableOptions options = asked.Options with
        {
            Contents = Inputs.Files.ToDictionary(file => file.Name, file => file.Bytes),
            Forms = tables.Where(table => table.Form is not null)
                .DistinctBy(table => table.Role)
                .ToDictionary(table => table.Role, table => table.Form!.Value),
            Columns = ColumnsOf(tables),
            Diagnose = Notes.Add,
            Account = Accounts.Add,
        };
        if (Chosen(Use.Qaplib) is not null && tables.Length > 0)
        {
            throw new InvalidInputException("A QAPLIB file is a whole problem. Remove it, or the other tables.");
        }

        (Problem problem, inEffect) = Chosen(Use.Qaplib) is { } whole
            ? (ReadQaplib(whole.Table, options), asked)
            : (asked with { Files = Files(), Options = options }).Read();
        if (problem.LocationCount > Problem.MaxSize)
        {
            throw new InvalidInputException($"The page draws up to {Problem.MaxSize} locations. Use qap solve.");
        }

        IEnumerable<string> ofTheSearch =
            from setting in Setting.All where setting.Scope == SettingScope.Search select setting.Name;
        if (ofTheSearch.Where(inEffect.Has).ToList() is [_, ..] unused)
        {
            Notes.Add(new($"The page runs its own search, so it passes over the settings {Wording.List(unused)}."));
        }

        IReadOnlyList<int>? today = LayoutOf(Use.Today) ?? inEffect.ReadPartialLayout(problem);
        return new Draft(problem, LayoutOf(Use.Layout), today).WithMostMoves(inEffect.MostMoves);

        IReadOnlyList<int>? LayoutOf(Use use) => Chosen(use) is { } table
            ? SolutionFile.Read(table.Cells, problem, options with { Columns = ColumnsOf([table]) }).Permutation
            : LayoutsOfTheWorkbook().FirstOrDefault(layout => layout.Use == use) is { } sheet
            ? inEffect.ReadPartialLayout(problem, sheet.Cells)
            : null;
    }

    private static Dictionary<TableRole, IReadOnlyList<string>> ColumnsOf(Choice[] tables) => tables
        .Where(table => table.ColumnList() is not null)
        .DistinctBy(table => table.Role)
        .ToDictionary(table => table.Role, IReadOnlyList<string> (table) => table.ColumnList()!);

    private static Problem ReadQaplib(string name, TableOptions options)
    {
        Problem bare = Qaplib.ReadProblem(new MemoryStream(options.Contents!.GetValueOrDefault(name) ?? []), name);
        return new Problem(bare.Flows, bare.Distances, new()
        {
            Maximize = options.Maximize,
            FacilityNames = Numbers(bare.FacilityCount),
            LocationNames = Numbers(bare.LocationCount),
        });
    }

    private TableFiles Files()
    {
        string[] plans = [.. Inputs.Plans.Select(choice => choice.Cells)];
        return new TableFiles
        {
            Workbook = Workbook?.Name,
            Flows = Chosen(Use.Flows)?.Cells,
            Locations = Chosen(Use.Locations)?.Cells,
            Distances = Chosen(Use.Distances)?.Cells,
            Facilities = Chosen(Use.Facilities)?.Cells,
            Rules = Chosen(Use.Rules)?.Cells,
            Costs = Chosen(Use.Costs)?.Cells,
            Plans = plans.Length > 0 ? plans : null,
        };
    }

    /// <summary>A start that is not one that we saved is today's layout, unless that is given too.</summary>
    private IEnumerable<Choice> LayoutsOfTheWorkbook()
    {
        string? saved = Workbook?.Addresses.FirstOrDefault(table => table == Workbook.Name + SheetOfTheLayout);
        string? start = inEffect.Start ?? saved;
        bool startIsToday = start != saved || inEffect.MostMoves is not null;
        string? today = inEffect.Current ?? (startIsToday ? start : null);
        if (today is not null)
        {
            yield return new Choice(today, Use.Today);
        }

        if (start is not null && start != today)
        {
            yield return new Choice(start, Use.Layout);
        }
    }
}
