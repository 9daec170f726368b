using System.Collections.Immutable;
using QapSharp.Tables;

namespace QapSharp.Ui;

/// <summary>The files that were given, and what the user has said of them.</summary>
internal sealed record Inputs
{
    public const int MostBytes = 256 << 20, MostFiles = 60;

    public static string Limits { get; } = $"The page takes up to {MostFiles} files, and {MostBytes >> 20} MB in all.";

    public ImmutableList<Upload> Files { get; init; } = [];

    public ImmutableList<Choice> Choices { get; init; } = [];

    public Fields Settings { get; init; } = Fields.Empty;

    /// <summary>Null until it is chosen, or guessed from the first files.</summary>
    public Job? Job { get; init; }

    public Scale Scale { get; init; } = new();

    public bool IsGuided => Job is not (null or Ui.Job.Tables);

    /// <summary>From the lowest floor up.</summary>
    public IEnumerable<Choice> Plans => Choices.Where(choice => choice.Use == Use.Plan);

    public Choice? Chosen(Use use) => Choices.Find(choice => choice.Use == use);

    public bool Has(params Use[] uses) => Choices.Exists(choice => uses.Contains(choice.Use));

    public Upload FileOf(string table) => Files.Find(file => file.Addresses.Contains(table))
        ?? throw new InvalidInputException("There is no such table.");

    public TableCells? CellsOf(string table) =>
        FileOf(table).CellsOf(table, Choices.Find(choice => choice.Table == table)?.Use ?? Use.Nothing, Settings);

    public Grid GridOf(string table) => FileOf(table).Edits.GetValueOrDefault(table)
        ?? Grid.Of(CellsOf(table) ?? throw new InvalidInputException("That file has no cells to edit."));

    /// <summary>These options with the files and their edits.</summary>
    public TableOptions Supply(TableOptions options) => options with
    {
        Contents = Files.Where(file => file.Bytes is not null).ToDictionary(file => file.Name, file => file.Bytes!),
        Cells = Files.SelectMany(file => file.Edits)
            .ToDictionary(edit => edit.Key, IReadOnlyList<IReadOnlyList<string?>> (edit) => edit.Value.Rows),
    };

    /// <summary>A new version of a file keeps its choices.</summary>
    public Inputs With(Upload[] uploads)
    {
        Upload[] all =
            [.. Files.ExceptBy(uploads.Select(file => file.Name), file => file.Name), .. Guess.InOrder(uploads)];
        bool isWithinLimits = all.Length <= MostFiles && all.Sum(file => file.Bytes?.LongLength) <= MostBytes;
        return isWithinLimits
            ? Guess.Complete((this with { Files = [.. all] }).Tidied().WithRolesThatStillFit(this))
            : throw new InvalidInputException(Limits);
    }

    /// <summary>Any other table that had the same use loses it, unless the two add up.</summary>
    public Inputs With(Choice choice)
    {
        _ = FileOf(choice.Table);
        IEnumerable<Choice> all = Choices.Select(other =>
            other.Key == choice.Key ? choice
            : other.Use == choice.Use && !choice.AddsUp ? other with { Use = Use.Nothing }
            : other);
        return this with { Choices = [.. all.Append(choice).Distinct()] };
    }

    /// <summary>The ranges on that sheet grow or shrink with its rows.</summary>
    public Inputs With(string table, Grid grid, int firstChanged = int.MaxValue)
    {
        (Upload file, int added) = (FileOf(table), grid.Rows.Count - GridOf(table).Rows.Count);
        return this with
        {
            Files = Files.Replace(file, file with { Edits = file.Edits.SetItem(table, grid) }),
            Choices =
                Choices.ConvertAll(choice => choice.Table == table ? choice.Shifted(firstChanged, added) : choice),
        };
    }

    /// <summary>With a table that is typed on the page.</summary>
    public Inputs WithOwn(string name, Use use, Grid grid)
    {
        while (Files.Exists(file => file.Name == name))
        {
            name += "+";
        }

        var file = new Upload(name, bytes: null);
        Inputs more = this with { Files = Files.Add(file with { Edits = file.Edits.Add(name, grid) }) };
        return more.With(new Choice(name, use));
    }

    /// <summary>The table of this use that was typed on the page.</summary>
    public string? Own(Use use) =>
        Choices.Find(choice => choice.Use == use && FileOf(choice.Table).Bytes is null)?.Table;

    /// <summary>The places that were typed for another job go, and so do its settings.</summary>
    public Inputs With(Job job) => job == Job ? this : (this with
    {
        Job = job,
        Choices = Choices.ConvertAll(choice => choice with { Roles = Fields.Empty }),
        Files =
            Files.RemoveAll(file => file.Name == Own(Use.Locations) || (file.Name == Own(Use.Plan) && !HasDesks(job))),
        Settings =
            Settings.RemoveRange(job == Ui.Job.Tables ? [] : [.. Guide.SettingsOfSites, "share", "maximize", "groups"]),
    }).Tidied();

    public Inputs WithOnTop(string plan) =>
        this with { Choices = [.. Choices.OrderBy(choice => choice.Key == plan)] };

    public Inputs Without(string name) => (this with { Files = Files.RemoveAll(file => file.Name == name) }).Tidied();

    private static bool HasDesks(Job job) => job is not (Ui.Job.Seating or Ui.Job.Workshop);

    /// <summary>Roles go by letter, so they hold only for a new version with the same titles.</summary>
    private Inputs WithRolesThatStillFit(Inputs earlier) => this with
    {
        Choices = Choices.ConvertAll(choice =>
            choice.Roles.IsEmpty || TitlesOf(choice.Table) == earlier.TitlesOf(choice.Table)
                ? choice
                : choice with { Roles = Fields.Empty }),
    };

    private string TitlesOf(string table) => string.Join(
        '\t', CellsOf(table)?.Rows.Take(Guess.RowsThatMayHoldTitles).MaxBy(row => row.Cells.Count).Cells ?? []);

    private Inputs Tidied() =>
        this with { Choices = Choices.RemoveAll(choice => !Files.Any(file => file.Addresses.Contains(choice.Table))) };
}
