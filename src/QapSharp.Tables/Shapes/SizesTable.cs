using QapSharp.Common;
using QapSharp.Shapes;

namespace QapSharp.Tables;

/// <summary>
/// Reads the facilities of rows or a hall, with their lengths, or their areas, limits and fixed places.
/// </summary>
internal sealed class SizesTable
{
    private const int Absent = -1;

    // A fixed facility's own area may have been rounded.
    private const double RoundingOfAnArea = 0.01;

    public static readonly string[] Width =
        ["width", "w", "breite"], Height = ["height", "h", "depth", "tiefe", "length"];

    public static readonly string[] Name =
    [
        .. PeopleTitles.PlainName,
        "department", "dept", "machine", "station", "room", "activity", "abteilung", "maschine",
    ];

    private static readonly (string Use, string[] Titles)[] OfRows = [("length", ["length", "width", "size", "länge"])];

    private static readonly (string Use, string[] Titles)[] OfAHall =
    [
        ("area", ["area", "floorarea", "netarea", "requiredarea", "arearequired", "spacerequired", "space", "size",
            "fläche", "surface", "m2", "sqm", "sqft", "areasqft", "areasqm", "squarefeet", "squaremetres",
            "squaremeters"]),
        ("max-ratio", ["maxratio", "maximumratio", "maxaspectratio", "maximumaspectratio",
            "aspectratio", "maxaspect", "ratio"]),
        ("min-side", ["minside", "minimumside", "minsidelength", "minwidth", "minimumwidth", "minlength"]),
        ("x", ["x"]), ("y", ["y"]), ("width", Width), ("height", Height),
    ];

    private readonly TableSource source;
    private readonly Sheet sheet;
    private readonly Header list;
    private readonly List<Diagnostic> notes = [];
    private readonly Dictionary<string, int> columns;
    private readonly Dictionary<string, NumberReader> readers;
    private readonly int name;

    public SizesTable(TableSource source, Site site)
    {
        (this.source, sheet) = (source, source.RequireCells());
        (string Use, string[] Titles)[] uses = site is Hall ? OfAHall : OfRows;
        sheet = WithChosenTitles(sheet, source.Options.ColumnsOf(TableRole.Facilities), uses);
        Header found = Header.Find(sheet, row => HasTheSizes(row, uses[0].Titles)) ?? throw sheet.Error(
            $"the facilities need a row of titles, with name and {uses[0].Use}.",
            TableRole.Facilities.GiveColumns($"To name those columns, as in name=A,{uses[0].Use}=B"));
        list = found.CheckWidth().WithoutMargins(notes, row => found.Width - found.Left > 1 && Margins.IsRemark(row));
        columns = uses.ToDictionary(use => use.Use, use => ColumnOf(list, use.Titles));
        readers = columns.ToDictionary(use => use.Key, use => new NumberReader(
            sheet, list.Body.Select(row => (row, use.Value)), source.Options.DecimalMark));
        name = ColumnOfNames(list, columns.Values);
    }

    /// <summary>The one unit of length that its titles and cells show, or null.</summary>
    public string? Unit => Units is [string only] ? only : null;

    private string[] Units =>
    [
        .. columns.Where(use => use.Value != Absent && use.Key != "max-ratio")
            .Select(use => Measures.InTitle(WithoutSquare(
                readers[use.Key].Unit is [_, ..] own ? $"in {own}" : list.OwnTitle(use.Value))))
            .OfType<string>()
            .DistinctBy(unit => Measures.Convert(1, unit, Measures.Kilometres)),
    ];

    /// <summary>The list with the uses of its columns, for a hall if it has areas. Null if it has no sizes.</summary>
    public static (Header List, IEnumerable<(string, int)> Uses)? Outline(Sheet sheet)
    {
        foreach ((string Use, string[] Titles)[] uses in new[] { OfAHall, OfRows })
        {
            if (Header.Find(sheet, row => HasTheSizes(row, uses[0].Titles)) is { } list)
            {
                (string Use, int Column)[] sizes = [.. uses.Select(use => (use.Use, ColumnOf(list, use.Titles)))];
                return (list, [("name", ColumnOfNames(list, sizes.Select(size => size.Column))), .. sizes]);
            }
        }

        return null;
    }

    public List<Facility> Read(NameIndex namedInFlows)
    {
        if (Units is [_, _, ..] several)
        {
            throw sheet.Error($"its sizes are in {Wording.QuotedList(several)}. Use one unit throughout.");
        }

        string ofSizes = columns.Keys.First();
        List<Row> rows = new PeopleTotals(list, columns[ofSizes], readers[ofSizes], namedInFlows).LeaveOut(notes);
        var names = new NameIndex("facility");
        List<Facility> facilities = [];
        foreach (Row row in rows.Count > 0 ? rows : throw sheet.Error("the table has its titles, and no rows."))
        {
            string text = name == Absent ? Wording.Number(names.Count + 1) : sheet.Name(row, name, "facility's name");
            facilities.Add(names.Add(text) < facilities.Count
                ? throw sheet.Error(row, name, $"{Wording.Quote(text)} is listed twice. Give each its own name.")
                : ofSizes == "length" ? new Facility(text) { Length = Size(row, ofSizes) }
                : InAHall(row, new Facility(text)));
        }

        TellOfTodaysSizes(rows, facilities);
        (string Use, int Column)[] used = [("name", name), .. columns.Select(use => (use.Key, use.Value))];
        list.NoteUnused(notes, [.. used.Select(use => use.Column)]);
        source.Note(notes);
        source.Account(
            Reading.OfList(list, TableForm.List, notes, used) with { ColumnsGoByTitle = true },
            rows.Select(row => used.Where(use => use.Column != Absent).Select(use => row[use.Column].Text).ToArray()),
            ("facilities", facilities.Count));
        return facilities;
    }

    private static int ColumnOfNames(Header list, IEnumerable<int> ofSizes) =>
        list.Column(Name) is not Absent and int titled
            ? titled
            : Enumerable.Range(0, list.Width).Except(ofSizes).FirstOrDefault(list.IsFilled, Absent);

    private static Sheet WithChosenTitles(Sheet sheet, IReadOnlyList<string>? chosen, (string Use, string[])[] uses)
    {
        if (chosen is null)
        {
            return sheet;
        }

        string[] roles = ["name", .. uses.Select(use => use.Use)];
        Header found = Header.FindChosen(sheet, chosen) ?? ColumnRoles.ByLetters(sheet);
        return chosen.Count <= roles.Length
            ? found.Retitled(found.Chosen(chosen).Zip(roles))
            : throw sheet.Error($"the chosen columns must be {Wording.List(roles)}, as needed.");
    }

    /// <summary>"Area m²" and "area_m2" are in metres, as "Area (sq ft)" is in feet.</summary>
    private static string WithoutSquare(string title) => title.TrimEnd(')', ']', '²', '2', '^', ' ');

    public static bool IsTitled(string text, string[] titles) => Titles.Is(text, titles)
        || (Measures.InTitle(WithoutSquare(text)) is { } unit
            && titles.Any(title => Titles.Key(WithoutSquare(text)) is var key
                && (key == title + Titles.Key(unit)
                    || key == $"{title}in{Titles.Key(unit)}"
                    || key == $"{title}sq{Titles.Key(unit)}")));

    private static bool HasTheSizes(Row row, string[] titles) => row.Cells.Any(cell => IsTitled(cell.Text, titles));

    /// <summary>A column Area may name the parts of a plant, beside one of sizes.</summary>
    private static int ColumnOf(Header list, string[] titles)
    {
        int[] titled = [.. titles.SelectMany(title => list.ColumnsWhere(text => IsTitled(text, [title])))];
        return titled.OrderBy(column => !Margins.IsMostlyValues(list.CellsOf(column))).FirstOrDefault(Absent);
    }

    private void TellOfTodaysSizes(List<Row> rows, List<Facility> facilities)
    {
        int[] ofPlaces = [.. OfAHall[^4..].Select(use => columns.GetValueOrDefault(use.Use, Absent)).Except([Absent])];
        if (facilities.TrueForAll(each => each.Fixed is not null))
        {
            string unused =
                string.Join(',', ofPlaces.Select(column => $"{ColumnRoles.Unused}={Spot.ColumnName(column)}"));
            throw sheet.Error(
                "x and y fix every facility, so none is left to place.",
                TableRole.Facilities.GiveColumns("If they are today's places", unused));
        }

        IEnumerable<Row> unplaced = rows.Where((_, i) => facilities[i].Fixed is null);
        if (unplaced.FirstOrDefault(row => ofPlaces.Any(k => !row[k].IsBlank)) is { } sized)
        {
            notes.Add(sheet.Say(
                sized.At(ofPlaces[^1]),
                "without an x and a y, a width and a height are passed over. Only the area counts."));
        }
    }

    private double? Number(Row row, string use) =>
        PeopleTitles.IsNothing(row[columns[use]]) ? null : (double?)readers[use].Read(row, columns[use]);

    private double Size(Row row, string use) => Number(row, use) switch
    {
        > 0 and double size => size,
        null => throw sheet.Error(row, columns[use], $"the {use} is missing."),
        _ => throw sheet.Error(row, columns[use], $"the {use} must be more than 0."),
    };

    private Facility InAHall(Row row, Facility facility)
    {
        (double? x, double? y, double? area) = (Number(row, "x"), Number(row, "y"), Number(row, "area"));
        (double? width, double? height) = (Number(row, "width"), Number(row, "height"));
        if (x is null && y is null)
        {
            // Beside an area, sizes are today's.
            return (width ?? height) is null || area is not null
                ? facility with { Area = Size(row, "area"), MaxRatio = Limit("max-ratio"), MinSide = Limit("min-side") }
                : throw Fault("width", "a width and a height fix a facility, and need its x and y. "
                    + "To let it move, give an area with a max ratio or a min side.");
        }

        var place = new Box(x ?? 0, y ?? 0, width ?? 0, height ?? 0);
        bool areaAgrees = !(Math.Abs((place.Width * place.Height) - area ?? 0) > RoundingOfAnArea * area);
        return x is null || y is null ? throw Fault(x is null ? "x" : "y", "a fixed facility needs both x and y.")
            : (width is null) != (height is null) || width < 0 || height < 0
            ? throw Fault("width", "a fixed facility needs a width and a height, or neither for a point.")
            : !areaAgrees
            ? throw Fault(
                "area",
                "x and y fix a facility, and its width × height must then be its area. To let it move, clear them.")
            : facility with { Fixed = place };

        // Published tables write 0 for no limit.
        double? Limit(string use) => Number(row, use) is { } limit and not 0 ? limit : null;

        InvalidInputException Fault(string use, string cause) =>
            sheet.Error(row, Math.Max(columns[use], list.Left), cause);
    }
}
