using System.Text.RegularExpressions;
using QapSharp.Common;

namespace QapSharp.Ui;

/// <summary>A guess at what a table is for, by its name and its titles. The page shows it, to be put right.</summary>
internal static partial class Guess
{
    public const int RowsThatMayHoldTitles = 4;

    private const int FewestMarks = 3, LargestPlanInBytes = 1 << 20;

    private static readonly (Use Use, string[] Words)[] Names =
    [
        (Use.Nothing, ["readme", "summary", "notes"]),
        (Use.Flows, ["flow", "flows"]),
        (Use.Distances, ["distance", "distances", "dist", "latency"]),
        (Use.Locations, ["location", "locations", "places"]),
        (Use.Facilities, ["facility", "facilities", "guests", "guest", "staff", "students", "pupils", "class"]),
        (Use.Rules, ["rule", "rules"]),
        (Use.Costs, ["cost", "costs"]),
        (Use.Today, ["current", "today", "start"]),
        (Use.Plan, ["floor", "floorplan"]),
    ];

    private static readonly string[] OfPlaces = ["x", "lat", "latitude", "easting"];
    private static readonly string[] OfSchools = ["pupil", "student", "child", "class", "schüler"];
    private static readonly string[] OfOffices = ["employee", "team", "department", "desk", "current", "mitarbeiter"];
    private static readonly string[] OfSizes = ["area", "length", "fläche", "länge"];
    private static readonly string[] OfWorks = ["department", "dept", "machine", "station", "abteilung", "maschine"];

    private static readonly string[] OfPeople =
        ["name", "guest", "employee", "student", "pupil", "person", "first", "full"];

    private static readonly string[] OfGroups =
        ["group", "team", "department", "household", "family", "party", "not", "apart", "together"];

    private static readonly string[] OfRoom = ["capacity", "seats"];
    private static readonly string[] OfEntrances = ["ground", "lobby"];

    public static string[] WordsOf(string text) =>
        [.. Word().Matches(text).Select(word => word.Value.ToLowerInvariant())];

    /// <summary>Floors are stacked in this order.</summary>
    public static IEnumerable<Upload> InOrder(IEnumerable<Upload> uploads) => uploads
        .OrderBy(upload => !WordsOf(upload.Name).Intersect(OfEntrances).Any())
        .ThenBy(upload => Alphabet.KeyOf(upload.Name), StringComparer.Ordinal);

    /// <summary>Gives each table that has no choice one. Those that say what they are come first.</summary>
    public static Inputs Complete(Inputs inputs)
    {
        (string Table, Use? Use, HashSet<string> Titles)[] open =
        [
            .. from file in inputs.Files
               where !file.HasSettings
               from table in file.Addresses.Except(inputs.Choices.Select(choice => choice.Table))
               let cells = file.CellsOf(table, Use.Flows, inputs.Settings)
               let titles = Titles(cells)
               select (table, Evident(file, table, cells, titles, inputs.Settings), titles),
        ];
        inputs = inputs with { Job = inputs.Job ?? JobOf(open) };
        Choice? earlierList = inputs.IsGuided ? inputs.Chosen(Use.Facilities) : null;
        foreach ((string table, Use? evident, HashSet<string> titles) in open.OrderBy(table => table.Use is null))
        {
            var choice = new Choice(table, evident ?? Lacking(inputs, table));
            bool isANewerList = choice.Use == Use.Facilities
                && earlierList is not null
                && inputs.Chosen(Use.Facilities) == earlierList
                && HoldsMostOf(inputs, table, earlierList.Table);
            choice =
                inputs.Has(choice.Use) && !choice.AddsUp && !isANewerList ? choice with { Use = Use.Nothing } : choice;
            bool isShared = !inputs.IsGuided && choice.Use == Use.Locations && SuggestSharing(titles);
            inputs = inputs.With(choice) with
            {
                Settings = isShared ? inputs.Settings.SetItem("share", Remedy.Yes) : inputs.Settings,
            };
        }

        return inputs;
    }

    /// <summary>A list of people is a guided job, unless flows come with it.</summary>
    private static Job JobOf((string Table, Use? Use, HashSet<string> Titles)[] tables)
    {
        HashSet<string> titles =
            [.. tables.Where(table => table.Use == Use.Facilities).SelectMany(list => list.Titles)];
        return titles.Overlaps(OfSizes) && !Has(Use.Locations, Use.Distances, Use.Plan) ? Job.Workshop
            : titles.Count == 0 || Has(Use.Flows, Use.Costs, Use.Distances, null) ? Job.Tables
            : titles.Overlaps(OfSchools) ? Job.Classroom
            : Has(Use.Plan) || titles.Overlaps(OfOffices) ? Job.Desks
            : Job.Seating;

        bool Has(params Use?[] uses) => tables.Any(table => uses.Contains(table.Use));
    }

    private static bool HoldsMostOf(Inputs inputs, string table, string other)
    {
        HashSet<string> texts = [.. inputs.GridOf(other).Rows.SelectMany(row => row)];
        return 2 * texts.Intersect(inputs.GridOf(table).Rows.SelectMany(row => row)).Count() > texts.Count;
    }

    /// <summary>A from-to chart has the same names along its top and down its side.</summary>
    private static bool IsAChart(TableCells? cells)
    {
        string[] top = [.. cells?.Rows.FirstOrDefault(row => row.Cells.Count > 2).Cells?.Skip(1) ?? []];
        return top is [_, ..] && !top.Except(cells!.Rows.Select(row => row.Cells[0])).Any();
    }

    private static bool HasNumbers(TableCells? cells) =>
        cells?.Rows.Any(row => row.Cells.Any(text => text is [>= '0' and <= '9', ..])) == true;

    private static Use Lacking(Inputs inputs, string table) => inputs.Job switch
    {
        _ when !inputs.Has(Use.Flows) && IsAChart(inputs.CellsOf(table)) => Use.Flows,
        _ when inputs.IsGuided && !inputs.Has(Use.Facilities) => Use.Facilities,
        Job.Desks or Job.Classroom when !inputs.Has(Use.Plan, Use.Locations) => Use.Plan,
        Job.Seating or Job.Desks or Job.Classroom when !HasNumbers(inputs.CellsOf(table)) => Use.Nothing,
        _ when !inputs.Has(Use.Flows) => Use.Flows,
        _ => inputs.IsGuided || inputs.Has(Use.Locations, Use.Plan) ? Use.Nothing : Use.Distances,
    };

    private static Use? Evident(Upload file, string table, TableCells? cells, HashSet<string> titles, Fields settings)
    {
        Use? byName = ByName(cells?.Title ?? file.Name) ?? (file.Addresses is [_] ? ByName(file.Name) : null);
        bool isAnEmptySheet = cells is { Title: not null } && cells.Rows.Take(2).Count() < 2;
        return file.IsQaplib ? Use.Qaplib
            : IsAPlan(file, table, settings) ? Use.Plan
            : isAnEmptySheet ? Use.Nothing
            : byName is Use.Flows or Use.Distances or Use.Costs ? byName
            : ByTitles(titles) ?? byName;
    }

    /// <summary>The first word of each, so that "x (m)" is an x.</summary>
    private static HashSet<string> Titles(TableCells? cells) =>
    [
        .. from row in cells?.Rows.Take(RowsThatMayHoldTitles) ?? []
           from cell in row.Cells
           select WordsOf(cell).FirstOrDefault(""),
    ];

    /// <summary>Tables at a dinner have a capacity and no position.</summary>
    private static bool SuggestSharing(HashSet<string> titles) =>
        titles.Overlaps(OfRoom) && !titles.Overlaps(OfPlaces);

    private static bool IsAPlan(Upload upload, string table, Fields settings) =>
        upload.Bytes?.Length <= LargestPlanInBytes
        && upload.CellsOf(table, Use.Plan, settings)?.Rows.Sum(row => row.Cells.Count(cell => cell is "#" or "^"))
            >= FewestMarks;

    private static Use? ByTitles(HashSet<string> titles) => titles switch
    {
        _ when titles.Contains("rule") && titles.Overlaps([.. OfPeople, "facility"]) => Use.Rules,
        _ when titles.IsSupersetOf(["facility", "location"]) => titles.Contains("cost") ? Use.Costs : Use.Today,
        _ when titles.IsSupersetOf(["from", "to"]) => titles.Contains("distance") ? Use.Distances : null,
        _ when titles.Overlaps(OfSizes) && titles.Overlaps(OfWorks) => Use.Facilities,
        _ when titles.Contains("capacity") || titles.IsSupersetOf(["table", "seats"]) => Use.Locations,
        _ when AreOfCoordinates(titles) && !titles.Overlaps([.. OfGroups, "height"]) => Use.Locations,
        _ when titles.Overlaps(OfPeople) && titles.Overlaps([.. OfGroups, .. OfSizes, "size", "last"]) =>
            Use.Facilities,
        _ when AreOfCoordinates(titles) => Use.Locations,
        _ => null,
    };

    /// <summary>A matrix of letters has an x too, but beside a w.</summary>
    private static bool AreOfCoordinates(HashSet<string> titles) => titles.Overlaps(OfPlaces) && !titles.Contains("w");

    private static Use? ByName(string name) => Names
        .Where(entry => entry.Words.Intersect(WordsOf(name)).Any())
        .Select(entry => (Use?)entry.Use)
        .FirstOrDefault();

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word();
}
