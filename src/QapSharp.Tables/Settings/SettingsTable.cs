using QapSharp.Common;
using static QapSharp.Tables.SettingScope;

namespace QapSharp.Tables;

/// <summary>Each setting once: its name, its help, how its value is read, and what it changes.</summary>
internal static class SettingsTable
{
    private const SettingScope EitherKind = Placement | Matching;

    public static IEnumerable<Setting> Rows() =>
    [
        .. Flows(), .. Places(), .. People(), .. Sites(), .. CostsAndRules(), .. Spellings(), .. Limits(),
        .. Searches(),
    ];

    private static IEnumerable<Setting> Flows() =>
    [
        Table(
            TableRole.Flows,
            EitherKind,
            "Flows between facilities: a matrix, or a list of from, to, weight. Repeat it for each term or layer."),
        Form(TableRole.Flows, EitherKind, "matrix, list, pairs, routes, sets, bigrams or metis"),
        Columns(TableRole.Flows, EitherKind, "from, to, weight"),
        Table(TableRole.SecondGraph, Matching, "The graph to match the flows with, or a further layer of it."),
        Form(TableRole.SecondGraph, Matching, "any that the first graph may have"),
        Columns(TableRole.SecondGraph, Matching, "those of the second graph, if they differ"),
        OfTables("undirected", null, EitherKind, "Let each flow or edge hold both ways.",
            (options, value) => options with { Undirected = value.Flag() }, options => options.Undirected),
        OfTables("ratings", "A=4,E=3,…", Placement, "The numbers that letters or words in a table stand for.",
            (options, value) => options with { Ratings = value.Text }, options => options.Ratings is not null),
        OfTables("maximize", null, Placement, "Seek the highest total.",
            (options, value) => options with { Maximize = value.Flag() }, options => options.Maximize),
    ];

    private static IEnumerable<Setting> Places() =>
    [
        Table(TableRole.Distances, Placement, "Distances between locations, as for flows. Repeat it for each term."),
        Form(TableRole.Distances, Placement, "matrix, list, links or bigrams"),
        Columns(TableRole.Distances, Placement, "from, to, distance"),
        Table(
            TableRole.Locations,
            Placement,
            "Locations: name, with x, y, z, lat, lon, zone, capacity, minimum, count and floor as needed."),
        Columns(TableRole.Locations, Placement, "name, then any of x, y, z, then any zone"),
        OfTables("metric", "euclidean", Placement, $"How coordinates give distances: {Words.List<Metric>()}. "
            + "In a hall the default is manhattan.",
            (options, value) => options with { Metric = value.Choice<Metric>() },
            options => options.GivenMetric is not null),
        OfAMachine("hierarchy", "4:16:8", "Locations in nested groups, from the lowest level up, named from 0.",
            (shape, value) => shape with { Hierarchy = value.Sizes("4:16:8") }),
        OfAMachine("level-distances", "1:10:100", "The distance between two locations that first meet at each level.",
            (shape, value) => shape with { LevelDistances = value.Numbers() }),
        OfAMachine("grid", "32x32", "Locations on a grid, at Manhattan distances. The first axis counts fastest.",
            (shape, value) => shape with { Grid = value.Sizes("32x32") }),
        OfAMachine("torus", "16x8x8", "A grid whose axes wrap round.",
            (shape, value) => shape with { Torus = value.Sizes("16x8x8") }),
        new("plan", "TABLE", Placement,
            "A floor drawn in cells: a name is a location, # a wall and ^ a lift. Give each floor, from the lowest.",
            (settings, value) => settings with { Files = settings.Files.With(TableRole.Plan, value.Text) })
        {
            NamesATable = true,
            Repeats = true,
            IsSettledBy = HasDistances,
        },
        OfTables("landmarks", "WC,Printer", Placement, "Names in a plan where nobody is placed. A flow may name one.",
            (options, value) => options with { Landmarks = value.Names() }, options => options.Landmarks is not null),
        OfTables("floor-cost", "C", Placement, "What one floor up or down costs: in a lift, or with a column floor.",
            (options, value) => options with { FloorCost = value.Number() }, options => options.FloorCost is not null),
        OfTables("share", null, Placement, "Let a location hold several facilities, up to its capacity.",
            (options, value) => options with { Shares = value.Flag() }, options => options.Shares),
        new("seating", "12x8-10,1x14", Placement,
            "Shared locations without a table of them: here twelve for 8 to 10, and one for up to 14.",
            (settings, value) => settings.With(settings.Options with { Seating = value.Suiting(Seating.Parse) }))
        {
            IsSettledBy = HasPlaces,
        },
    ];

    private static IEnumerable<Setting> People() =>
    [
        Table(
            TableRole.Facilities,
            Placement,
            "Facilities or people: name, with size, group, with, not with and current as needed. "
                + "Or length for rows, or area, max ratio, min side, x, y, width and height for a hall."),
        Columns(TableRole.Facilities, Placement, "name, then any size, then any group"),
        OfTables("groups", "A=together,B=3", Placement,
            "Columns that form groups, or none. A number is the flow for each pair in a group; together is a rule.",
            (options, value) => options with { Groups = value.Suiting(GroupChoice.Parse) },
            options => options.Groups is not null),
        OfTables("group-flow", "1", Placement, "The flow added once for each pair in a group.",
            (options, value) => options with { GroupFlow = value.Number() }, options => options.GroupFlow is not null),
    ];

    private static IEnumerable<Setting> Sites() =>
    [
        OfASite("rows", "K", "Put facilities that have a length in K rows, from a common left end.",
            (site, value) => site with { Rows = (int)value.Whole(1, Shapes.Rows.MaxCount) }),
        OfASite("clearance", "C", "The gap between neighbours in a row.",
            (site, value) => site with { Clearance = value.NumberFrom(0) }),
        OfASite("row-distance", "D", "What is added to a distance for each row that it crosses.",
            (site, value) => site with { RowDistance = value.NumberFrom(0) }),
        OfASite(
            "hall", "30x20", "Make rectangles for facilities that have an area, in a hall of this width and height.",
            (site, value) => site with { Hall = value.Sides() }),
        OfASite("max-ratio", "4", "Long side over short, for a facility in a hall with no limit of its own.",
            (site, value) => site with { MaxRatio = value.NumberFrom(1) }),
        OfASite("aisle", "W", "The free floor between the facilities in a hall.",
            (site, value) => site with { Aisle = value.NumberFrom(0) }),
    ];

    private static IEnumerable<Setting> CostsAndRules() =>
    [
        Table(
            TableRole.Costs,
            EitherKind,
            "Placement costs: a facility × location matrix, or a list of facility, location, cost."),
        Form(TableRole.Costs, EitherKind, "matrix or list"),
        Columns(TableRole.Costs, EitherKind, "facility, location, cost"),
        Table(
            TableRole.Rules,
            EitherKind,
            "Rules: facility, rule (pin, allow or forbid), location or zone. "
                + "Or together, apart, within or beyond, with other and distance. "
                + "A hall also has wall, and rows have first and last."),
        Columns(TableRole.Rules, EitherKind, "facility, rule, location"),
    ];

    private static IEnumerable<Setting> Spellings() =>
    [
        OfTables("decimal", "MARK", EitherKind,
            $"The tables' decimal mark, where their numbers leave it open: {Words.List<DecimalMark>()}.",
            (options, value) => options with { DecimalMark = value.Choice<DecimalMark>() },
            options => options.DecimalMark is not null),
        OfTables("separator", "CHAR", EitherKind,
            "The tables' separator, or tab or space. By default it is detected for each table.",
            (options, value) => options with { Separator = value.Separator() },
            options => options.Separator is not null),
        OfTables("encoding", "NAME", EitherKind,
            "The encoding of tables that are not Unicode. By default windows-1252.",
            (options, value) => options with { Encoding = value.FindEncoding() },
            options => options.Encoding is not null),
    ];

    private static IEnumerable<Setting> Limits() =>
    [
        Limit("time", "10", "Stop after this many seconds; also 500ms, 2m, 1h. Reading is not counted.",
            (stop, value) => stop with { Time = value.Duration() }),
        Limit("effort", "10", "Like the time, but reckoned from the work done, so that the run repeats exactly.",
            (stop, value) => stop with { Effort = value.Duration() }),
        Limit("iterations", "N", "Stop after N swaps.", (stop, value) => stop with { Iterations = value.Whole(0) }),
        Limit("target", "COST", "Stop at this cost or a better one.",
            (stop, value) => stop with { Target = value.Number() }),
        Limit("stall", "N", "Stop after N swaps without a new best.",
            (stop, value) => stop with { Stall = value.Whole(1) }),
    ];

    private static IEnumerable<Setting> Searches() =>
    [
        OfTheSearch("algorithm", "auto", $"The search: {Words.List<Algorithm>()}.",
            (search, value) => search with { Algorithm = value.Choice<Algorithm>() }),
        OfTheSearch("seed", "N", "The seed. By default a fresh one, which is printed.",
            (search, value) => search with { Seed = value.Whole(long.MinValue) }),
        OfTheSearch("threads", "N", "The number of threads. By default every core.",
            (search, value) => search with { Threads = (int)value.Whole(1, SolveOptions.MaxThreads) }),
        OfTheSearch("runs", "1", "Share the limits among independent runs, and give the share that agree on each pair.",
            (search, value) => search with { Runs = (int)value.Whole(1, SolveOptions.MaxRuns) }),
        OfTheSearch("kernel", "NAME", $"The vector width: {Words.List<KernelKind>()}.",
            (search, value) => search with { Kernel = value.Choice<KernelKind>() }),
        new("start", "FILE", Layouts, "Begin from this solution, and show the saving. The result is never worse.",
            (settings, value) => settings with { Start = value.Text }) { NamesATable = true },
        new("start-columns", "A,B", Layouts, ColumnsHelp("facility, location"),
            (settings, value) => settings with { StartColumns = value.List() }),
        new("current", "FILE", Layouts, "Only compare with this layout, which may break the rules.",
            (settings, value) => settings with { Current = value.Text }) { NamesATable = true },
        new("current-columns", "A,B", Layouts, ColumnsHelp("facility, location"),
            (settings, value) => settings with { CurrentColumns = value.List() }),
        new("max-moves", "K", Layouts, "At most K facilities stand elsewhere than in the current layout, or the start.",
            (settings, value) => settings with { MostMoves = (int)value.Whole(0, int.MaxValue) }),
    ];

    private static bool HasDistances(Settings settings) =>
        settings.Files is not { Distances: null, Plans: null, Machine: null }
        || settings.Shape.IsGiven
        || settings.Options.Seating is not null;

    private static bool HasPlaces(Settings settings) => HasDistances(settings) || settings.Files.Locations is not null;

    private static string ColumnsHelp(string columns) =>
        $"Its columns, by title or letter: {columns}. Or each with its role, as in role=Title.";

    private static Setting Table(TableRole role, SettingScope scope, string help) =>
        new(role.Setting(), "TABLE", scope, help, (settings, value) =>
            settings with { Files = settings.Files.With(role, value.Text) })
        {
            NamesATable = true,
            Repeats = TableFiles.RolesInTerms.Contains(role),
            IsSettledBy = settings => settings.Files.Of(role) is not null,
        };

    private static Setting Form(TableRole role, SettingScope scope, string forms) =>
        new($"{role.Setting()}-form", "FORM", scope, $"Its form, where the table leaves that open: {forms}.",
            (settings, value) => settings.With(settings.Options with
            {
                Forms = Chosen(settings.Options.Forms, role, value.Choice<TableForm>(), settings.Has("second-form")),
            }))
        {
            IsSettledBy = settings => settings.Options.FormOf(role) is not null,
        };

    private static Setting Columns(TableRole role, SettingScope scope, string columns) =>
        new($"{role.Setting()}-columns", "A,B,C", scope, ColumnsHelp(columns),
            (settings, value) => settings.With(settings.Options with
            {
                Columns = Chosen(settings.Options.Columns, role, value.List(), settings.Has("second-columns")),
            }))
        {
            IsSettledBy = settings => settings.Options.Columns?.ContainsKey(role) == true,
        };

    /// <summary>The second graph of a matching is read as the first, unless it has a choice of its own.</summary>
    private static Dictionary<TableRole, T> Chosen<T>(
        IReadOnlyDictionary<TableRole, T>? earlier, TableRole role, T choice, bool secondHasItsOwn)
    {
        Dictionary<TableRole, T> all = earlier is null ? [] : new(earlier);
        all[role] = choice;
        if (role == TableRole.Flows && !secondHasItsOwn)
        {
            all[TableRole.SecondGraph] = choice;
        }

        return all;
    }

    private static Setting OfTables(
        string name,
        string? example,
        SettingScope scope,
        string help,
        Func<TableOptions, SettingValue, TableOptions> apply,
        Func<TableOptions, bool> isSet) =>
        new(name, example, scope, help, (settings, value) => settings.With(apply(settings.Options, value)))
        {
            IsSettledBy = settings => isSet(settings.Options),
        };

    private static Setting OfASite(
        string name, string example, string help, Func<SiteSettings, SettingValue, SiteSettings> apply) =>
        new(name, example, Placement, help, (settings, value) => settings with { Site = apply(settings.Site, value) });

    private static Setting OfAMachine(
        string name, string example, string help, Func<MachineShape, SettingValue, MachineShape> apply) =>
        new(name, example, Placement, help, (settings, value) => settings with { Shape = apply(settings.Shape, value) })
        {
            IsSettledBy = HasPlaces,
        };

    /// <summary>
    /// A caller's limit takes the place of all a workbook's, or the first of those would end the run.
    /// </summary>
    private static Setting Limit(string name, string example, string help, Func<Stop, SettingValue, Stop> apply) =>
        new(name, example, SettingScope.Search, help, (settings, value) =>
            settings with { Search = settings.Search with { Stop = apply(settings.Search.Stop, value) } })
        {
            IsSettledBy = settings => settings.Search.Stop != new Stop(),
        };

    private static Setting OfTheSearch(
        string name, string example, string help, Func<SolveOptions, SettingValue, SolveOptions> apply) =>
        new(name, example, SettingScope.Search, help, (settings, value) =>
            settings with { Search = apply(settings.Search, value) });
}
