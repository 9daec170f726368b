using QapSharp.Common;
using QapSharp.Shapes;

namespace QapSharp.Tables;

/// <summary>
/// Opens each of a problem's tables: the file that was named for it, or else its sheet of the workbook.
/// </summary>
internal sealed class ProblemSources
{
    private static readonly string[] OwnSheets = ["readme", "summary", .. Titles.AssignmentSheet];

    private readonly TableOpener opener;
    private readonly Workbook? book;
    private readonly List<string> unused = [];

    public ProblemSources(Settings settings, bool readsTheSearch)
    {
        CheckOneSourceOfPlaces(settings);
        Settings asked = settings;
        opener = new TableOpener(settings.Options);
        book = settings.Files.Workbook is { } path ? opener.OpenWorkbook(path) : null;
        unused.AddRange(book?.SheetNames.Where(name => !Titles.Is(name, OwnSheets)) ?? []);
        string? settingsTitle = book is null ? null : SettingsSheet.Find(book);
        if (settingsTitle is not null)
        {
            var sheet = new SettingsSheet(book!, book!.Read(settingsTitle), settings, readsTheSearch);
            settings = sheet.Read();
            opener = opener.With(settings.Options);
            unused.RemoveAll(name => name == settingsTitle || sheet.NamedSheets.Contains(name));
        }

        InEffect = settings with
        {
            Options = settings.Options with { Shares = settings.Options is not { Shares: false, Seating: null } },
            OwnLayouts = [.. new[] { settings.Start, settings.Current }.Except([asked.Start, asked.Current])],
        };
        TableFiles files = Files =
            settings.Files with { Machine = settings.Files.Machine ?? settings.Shape.ToMatrix() };
        TableOptions options = Options;
        Site = SiteSettings.Read(settings);
        bool placesAreGiven = files is not { Machine: null, SecondGraph: null }
            || options.Seating is not null
            || Site is not null;
        Plans = [.. files.Plans?.Select(name => Open(name, TableRole.Plan, isLoose: false)!) ?? []];

        // Sheets with looser names count only in a workbook that would be no problem without them.
        bool lacksFlows = Lacks(files.Flows, TableRole.Flows);
        bool lacksPlaces = !placesAreGiven
            && Plans.Count == 0
            && Lacks(files.Distances, TableRole.Distances)
            && Lacks(files.Locations, TableRole.Locations);
        bool isLoose = lacksFlows || lacksPlaces;
        Flows = Open(files.Flows, TableRole.Flows, isLoose);
        Distances = placesAreGiven || Plans.Count > 0 ? null : Open(files.Distances, TableRole.Distances, isLoose);
        Locations = placesAreGiven ? null : Open(files.Locations, TableRole.Locations, isLoose);
        SecondGraph = files.SecondGraph is null ? null : Open(files.SecondGraph, TableRole.SecondGraph, isLoose);
        Costs = Site is null ? Open(files.Costs, TableRole.Costs, isLoose) : null;
        Rules = Open(files.Rules, TableRole.Rules, isLoose) is { } rules ? [rules] : [];
        Rules.AddRange(files.MoreRules?.Select(OpenMoreRules) ?? []);
        MoreFlows = OpenAll(files.MoreFlows, TableRole.Flows);
        MoreDistances = SecondGraph is null
            ? OpenAll(files.MoreDistances, TableRole.Distances)
            : OpenAll(files.MoreSecondGraphs, TableRole.SecondGraph);

        // A workbook may have had such a sheet before it could mean anything.
        bool asksForFacilities = files.Facilities is not null || settingsTitle is not null || options.Shares
            || options is not { GroupFlow: null, Groups: null } || Plans.Count > 0 || Flows is null
            || Site is not null;
        Facilities = asksForFacilities ? Open(files.Facilities, TableRole.Facilities, isLoose: false) : null;
        Facilities ??= Site is null ? null : OpenByUsualName(TableRole.Facilities, SheetFinder.OfShapes);
        if (book is not null && (Flows ?? Costs) is null)
        {
            // Such a workbook is a planner's own, with its own names for its sheets.
            bool needsPlaces = !placesAreGiven && Plans.Count == 0 && (Distances ?? Locations) is null;
            Locations ??= needsPlaces ? OpenByUsualName(TableRole.Locations, SheetFinder.OfPlaces) : null;
            Facilities ??= OpenByUsualName(TableRole.Facilities, SheetFinder.OfPeople) ?? OpenTheOnlyList();
        }

        CheckWhole(placesAreGiven || Plans.Count > 0);
    }

    /// <summary>Those that were asked for, with what the workbook's settings add.</summary>
    public Settings InEffect { get; }

    public TableFiles Files { get; }

    /// <summary>Null for a problem with locations.</summary>
    public Site? Site { get; }

    public TableOptions Options => InEffect.Options;

    public List<TableSource> Plans { get; }

    public TableSource? Facilities { get; }

    public TableSource? Flows { get; }

    public TableSource? Distances { get; }

    public TableSource? Locations { get; }

    public TableSource? SecondGraph { get; }

    public TableSource[] MoreFlows { get; }

    /// <summary>In a matching, they are the further layers of the second graph.</summary>
    public TableSource[] MoreDistances { get; }

    public TableSource? Costs { get; }

    public List<TableSource> Rules { get; }

    private static void CheckOneSourceOfPlaces(Settings settings)
    {
        TableFiles files = settings.Files;
        bool[] given =
        [
            (files.Locations ?? files.Distances) is not null || files.Plans is not null,
            files.Machine is not null || settings.Shape.IsGiven,
            files.SecondGraph is not null,
            settings.Options.Seating is not null,
        ];
        if (given.Count(isGiven => isGiven) > 1)
        {
            throw new InvalidInputException(
                "A hierarchy, a grid, a torus, a seating or a second graph gives the locations and their distances. "
                + "Leave out the tables of those.");
        }

        if (files is { Plans: not null, Distances: not null })
        {
            throw new InvalidInputException("Floor plans give the distances. Leave out the table of those.");
        }
    }

    private bool Lacks(string? name, TableRole role) =>
        name is null && book is not null && SheetFinder.Titled(book, role) is null;

    private TableSource? Open(string? name, TableRole role, bool isLoose) => Find(name, role, isLoose)?.Retitled();

    private TableSource[] OpenAll(IReadOnlyList<string>? names, TableRole role) =>
        [.. names?.Select(name => Open(name, role, isLoose: false)!) ?? []];

    private TableSource OpenMoreRules(string name)
    {
        TableSource source = opener.With(Options with { Columns = null }).Open(name, TableRole.Rules);
        unused.RemoveAll(sheet => source.Cells?.Address == $"{book?.Path}#{sheet}");
        return source;
    }

    private TableSource? OpenByUsualName(TableRole role, string[] words) =>
        unused.FindAll(name => Titles.Mentions(name, words)) is [string only]
            ? OpenSheet(only, role)?.Retitled()
            : null;

    private TableSource? OpenTheOnlyList() =>
        unused.FindAll(name => book!.Read(name).Rows.Count > 0) is [string only]
        && (Options.Groups is not null || PeopleTitles.Find(book!.Read(only)) is not null)
            ? OpenSheet(only, TableRole.Facilities)?.Retitled()
            : null;

    private TableSource? Find(string? name, TableRole role, bool isLoose)
    {
        if (name is not null || book is null)
        {
            TableSource? named = name is null ? null : OtherForms.Suggest(role, Options, () => opener.Open(name, role));
            unused.RemoveAll(sheet => named?.Cells?.Address == $"{book?.Path}#{sheet}");
            return named;
        }

        string? title = SheetFinder.Titled(book, role) ?? (isLoose ? SheetFinder.Mentioning(book, role) : null);
        return OpenSheet(title, role);
    }

    private TableSource? OpenSheet(string? title, TableRole role)
    {
        if (title is null || !unused.Remove(title))
        {
            return null;
        }

        // A sheet with no more than its titles is one that the user had no need of.
        Sheet sheet = book!.Read(title);
        bool isInUse = sheet.Rows.Count > 1
            || sheet.Rows.Exists(row => role == TableRole.Rules || row.Cells.Any(Numerals.IsNumber));
        return isInUse ? new TableSource(role, Options) { Cells = sheet } : null;
    }

    private void CheckWhole(bool placesAreGiven)
    {
        // A workbook whose flows are on a sheet of another name must not pass for one of costs alone.
        bool othersMayStandAlone = (Costs ?? Facilities) is not null
            && (Options is not { Groups: null, Seating: null }
                || unused.TrueForAll(name => book!.Read(name).Rows.Count == 0));
        if (Flows is null && !othersMayStandAlone)
        {
            throw Missing("Flows, or it is empty", TableRole.Flows, "a table of flows");
        }

        if (Flows is null && Facilities is not null && !placesAreGiven && (Distances ?? Locations) is null)
        {
            throw InvalidInputException.Of(new Diagnostic("The list needs places to put its people.")
            {
                Remedies =
                [
                    new("For tables, as in 12x8-10", "seating"),
                    new("For desks in rows, as in 6x5", "grid"),
                    TableRole.Locations.GiveTable("For a table of them"),
                ],
            });
        }

        if (Flows is not null && !placesAreGiven && (Distances ?? Locations) is null)
        {
            throw Missing(
                "Locations or Distances",
                TableRole.Distances,
                "a table of locations with coordinates, or of distances");
        }

        if (Facilities is null && Options.Groups is { } groups && GroupChoice.Parse(new("groups", groups)) is not [])
        {
            throw Missing("Facilities", TableRole.Facilities, "a table of facilities, whose columns form the groups");
        }

        if (Site is not null && MoreFlows.Length > 0)
        {
            throw new InvalidInputException("Rows and halls cannot take several terms. Give one table of flows.");
        }

        if (Options.Landmarks is not null && Plans.Count == 0)
        {
            throw new InvalidInputException("Landmarks are names in a floor plan, and the problem has none.");
        }

        if (unused.Count > 0)
        {
            Options.Tell(WholeFile.Say(book!.Path, $"{book.Path}: these sheets are not used: {Wording.List(unused)}."));
        }
    }

    private InvalidInputException Missing(string title, TableRole role, string table) => book is null
        ? new InvalidInputException($"The problem needs {table}.")
        : SheetFinder.Lacks(book, title, role.GiveTable($"To name another, as {book.Path}#SHEET"));
}
