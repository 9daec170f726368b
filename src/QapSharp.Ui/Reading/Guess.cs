using System.Text.RegularExpressions;
using QapSharp.Common;
using QapSharp.Tables;

namespace QapSharp.Ui;

/// <summary>A guess at what a table is for, by its name and its titles. The page shows it, to be put right.</summary>
internal static partial class Guess
{
    private const int RowsThatMayHoldTitles = 4, FewestMarks = 3, LargestPlanInBytes = 1 << 20;

    private static readonly (Use Use, string[] Words)[] Names =
    [
        (Use.Nothing, ["readme", "summary", "notes"]),
        (Use.Flows, ["flow", "flows"]),
        (Use.Distances, ["distance", "distances", "dist", "latency"]),
        (Use.Locations, ["location", "locations", "places"]),
        (Use.Facilities, ["facility", "facilities", "guests", "guest", "staff", "students"]),
        (Use.Rules, ["rule", "rules"]),
        (Use.Costs, ["cost", "costs"]),
        (Use.Today, ["current", "today", "start"]),
    ];

    private static readonly string[] OfPlaces = ["x", "lat", "latitude", "easting"];
    private static readonly string[] OfPeople = ["name", "guest", "employee", "student", "person", "first", "full"];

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
        (string Table, Use? Use, bool IsShared)[] open =
        [
            .. from file in inputs.Files
               where !file.HasSettings
               from table in file.Addresses.Except(inputs.Choices.Select(choice => choice.Table))
               let cells = file.CellsOf(table, Use.Flows, inputs.Settings)
               let titles = Titles(cells)
               select (table, Evident(file, table, cells, titles, inputs.Settings), SuggestSharing(titles)),
        ];
        foreach ((string table, Use? evident, bool isShared) in open.OrderBy(table => table.Use is null))
        {
            HashSet<Use> taken = [.. inputs.Choices.Select(choice => choice.Use)];
            Use wanted = evident ?? Lacking(taken);
            Use use = taken.Contains(wanted) && wanted != Use.Plan ? Use.Nothing : wanted;
            inputs = inputs with
            {
                Choices = inputs.Choices.Add(new Choice(table, use)),
                Settings = isShared && use == Use.Locations ? inputs.Settings.SetItem("share", "yes") : inputs.Settings,
            };
        }

        return inputs;
    }

    private static Use Lacking(HashSet<Use> taken) => !taken.Contains(Use.Flows) ? Use.Flows
        : taken.Overlaps([Use.Locations, Use.Plan]) ? Use.Nothing
        : Use.Distances;

    private static Use? Evident(Upload file, string table, SheetCells? cells, HashSet<string> titles, Fields settings)
    {
        Use? byName = ByName(cells?.Title ?? file.Name);
        bool isAnEmptySheet = cells is { Title: not null } && cells.Rows.Take(2).Count() < 2;
        return file.IsQaplib ? Use.Qaplib
            : IsAPlan(file, table, settings) ? Use.Plan
            : isAnEmptySheet ? Use.Nothing
            : byName is Use.Flows or Use.Distances or Use.Costs ? byName
            : ByTitles(titles) ?? byName;
    }

    /// <summary>The first word of each, so that "x (m)" is an x.</summary>
    private static HashSet<string> Titles(SheetCells? cells) =>
    [
        .. from row in cells?.Rows.Take(RowsThatMayHoldTitles) ?? []
           from cell in row.Cells
           select WordsOf(cell).FirstOrDefault(""),
    ];

    /// <summary>Tables at a dinner have a capacity and no position.</summary>
    private static bool SuggestSharing(HashSet<string> titles) =>
        titles.Overlaps(OfRoom) && !titles.Overlaps(OfPlaces);

    private static bool IsAPlan(Upload upload, string table, Fields settings) =>
        upload.Bytes.Length <= LargestPlanInBytes
        && upload.CellsOf(table, Use.Plan, settings)?.Rows.Sum(row => row.Cells.Count(cell => cell is "#" or "^"))
            >= FewestMarks;

    private static Use? ByTitles(HashSet<string> titles) => titles switch
    {
        _ when titles.Contains("rule") && titles.Overlaps([.. OfPeople, "facility"]) => Use.Rules,
        _ when titles.IsSupersetOf(["facility", "location"]) => titles.Contains("cost") ? Use.Costs : Use.Today,
        _ when titles.IsSupersetOf(["from", "to"]) => titles.Contains("distance") ? Use.Distances : null,
        _ when titles.Contains("capacity") || titles.IsSupersetOf(["table", "seats"]) => Use.Locations,
        _ when AreOfCoordinates(titles) && !titles.Overlaps(OfGroups) => Use.Locations,
        _ when titles.Overlaps(OfPeople) && titles.Overlaps([.. OfGroups, "size", "last"]) => Use.Facilities,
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
