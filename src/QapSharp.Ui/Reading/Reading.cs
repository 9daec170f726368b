using QapSharp.Common;
using QapSharp.Shapes;
using QapSharp.Tables;

namespace QapSharp.Ui;

/// <summary>A table as it is used, with how it was read.</summary>
internal sealed record TableInUse(Upload File, TableCells? Cells, Choice Choice, TableAccount? Account);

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

    public List<Diagnostic> Notes { get; } = [];

    public Vocabulary Words => Vocabulary.Of(Inputs.Job);

    public TableInUse[] Tables => field ??=
    [
        .. from file in Inputs.Files
           from table in file.Addresses
           let cells = Inputs.CellsOf(table)
           let source = cells?.Source ?? table
           from choice in ChoicesFor(table, source)
           let account = Accounts.Find(account => account.Source == source && account.Role == choice.Role)
           select new TableInUse(file, cells, choice, account),
    ];

    /// <summary>Null if there is none, or it has no cells.</summary>
    public NameList? List => field ??= ListIn(
        Inputs.Chosen(Use.Facilities) ?? Array.Find(Tables, table => table.Choice.Use == Use.Facilities)?.Choice);

    private List<TableAccount> Accounts { get; } = [];

    private Upload? Workbook => Inputs.Files.Find(file => file.HasSettings);

    /// <summary>A guided job settles what its list is, and takes the remedies that are evident.</summary>
    public static Reading Settled(Inputs inputs)
    {
        const int MostRounds = 10;
        var reading = new Reading(inputs);
        for (int round = 0; round < MostRounds && inputs.IsGuided && reading.NextStep() is { } next; round++)
        {
            reading = new Reading(next);
        }

        return reading;
    }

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

    private Inputs? NextStep() =>
        (Inputs.Has(Use.Facilities) && List is { } list ? FirstLook.At(list, Inputs) : null)
        ?? (Notes.Append(Error).SelectMany(note => note?.Remedies ?? []).FirstOrDefault(Guide.IsEvident) is { } remedy
            ? Inputs with { Settings = Inputs.Settings.SetItem(remedy.Setting, remedy.Value!) }
            : null);

    /// <summary>The tables on a sheet. Where the user has given the first no use, its workbook may have.</summary>
    private IEnumerable<Choice> ChoicesFor(string table, string source)
    {
        Use ofWorkbook = LayoutsOfTheWorkbook().FirstOrDefault(layout => IsWithin(layout.Table, table))?.Use
            ?? Accounts.Where(account => account.Source == source && Workbook?.Addresses.Contains(table) == true)
                .Select(account => Choice.UseOf(account.Role))
                .FirstOrDefault(use => Inputs.Chosen(use)?.Table != table);
        return Inputs.Choices.Where(choice => choice.Table == table)
            .Where(choice => choice is not { Part: 0, Use: Use.Nothing } || ofWorkbook == Use.Nothing)
            .Append(new Choice(table, ofWorkbook))
            .DistinctBy(choice => choice.Part)
            .OrderBy(choice => choice.Part);
    }

    private NameList? ListIn(Choice? choice)
    {
        try
        {
            return choice is null ? null : Outlined(choice);
        }
        catch (InvalidInputException) when (Draft is not null || Error is not null)
        {
            // Reading is over, and has said what is wrong.
            return null;
        }
    }

    public NameList Outlined(Choice choice)
    {
        TableOptions options = Inputs.Supply(Inputs.Settings.OfSpelling().ToSettings().Options);
        ListOutline outline = Inputs.Job == Job.Workshop || Draft is ShapeDraft
            ? ListOutline.OfSizes(choice.Cells, options)
            : ListOutline.OfPeople(choice.Cells, options);
        return new NameList(choice, outline, Inputs.GridOf(choice.Table), Inputs.Job ?? Job.Tables);
    }

    private Draft Read()
    {
        NameList? list = Inputs.IsGuided && Inputs.Has(Use.Facilities) ? List : null;
        Guide? guide = Inputs.IsGuided && Workbook is null
            ? new(Inputs.Job!.Value, Inputs, list, list is null ? null : Inputs.CellsOf(list.Choice.Table)?.Source)
            : null;
        Notes.AddRange(list is null ? [] : new Attendance(list).Notes.Select(note => new Diagnostic(note)));
        Settings asked = new Request(Inputs, list).ToSettings(guide?.Settings() ?? Inputs.Settings);
        asked = asked with { Options = asked.Options with { Diagnose = Notes.Add, Account = Accounts.Add } };
        (Problem? problem, ShapeProblem? shapes, inEffect) = Inputs.Chosen(Use.Qaplib) is { } whole
            ? (Request.ReadQaplib(whole.Table, asked.Options), null, asked)
            : (guide?.Complete(asked) ?? asked).ReadEither();
        if (problem?.LocationCount > Problem.MaxSize)
        {
            throw new InvalidInputException($"The page draws up to {Problem.MaxSize} locations. Use qap solve.");
        }

        IEnumerable<string> ofTheSearch =
            from setting in Setting.All where setting.Scope == SettingScope.Search select setting.Name;
        if (ofTheSearch.Where(inEffect.Has).ToList() is [_, ..] unused)
        {
            Notes.Add(new($"The page runs its own search, so it passes over the settings {Wording.List(unused)}."));
        }

        return problem is null
            ? new ShapeDraft(shapes!, PlacementOf(shapes!, Use.Layout), PlacementOf(shapes!, Use.Today))
            : new LocationDraft(
                problem,
                LayoutOf(problem, Use.Layout),
                LayoutOf(problem, Use.Today) ?? inEffect.ReadPartialLayout(problem),
                inEffect.MostMoves,
                mixes: problem is { Shares: false, Maximize: false } && list?.Having(Roles.Mixed) is [_, ..]);
    }

    /// <summary>A table of names may lack the newcomers, or name some who have left.</summary>
    private IReadOnlyList<int>? LayoutOf(Problem problem, Use use)
    {
        if (Inputs.Chosen(use) is not { } table)
        {
            return OfTheWorkbook(use) is { } sheet ? inEffect.ReadPartialLayout(problem, sheet.Cells) : null;
        }

        TableOptions options = inEffect.Options with { Columns = Request.ColumnsOf([table]) };
        try
        {
            return SolutionFile.Read(table.Cells, problem, options).Permutation;
        }
        catch (InvalidInputException) when (Inputs.Has(Use.Facilities) && table.Columns is null)
        {
            return inEffect.ReadPartialLayout(problem, table.Cells);
        }
    }

    private IReadOnlyList<Box?>? PlacementOf(ShapeProblem problem, Use use) =>
        (Inputs.Chosen(use) ?? OfTheWorkbook(use)) is { } table
            ? inEffect.ReadPartialPlacement(problem, table.Cells)
            : null;

    private Choice? OfTheWorkbook(Use use) => LayoutsOfTheWorkbook().FirstOrDefault(layout => layout.Use == use);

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
