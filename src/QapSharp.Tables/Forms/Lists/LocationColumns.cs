namespace QapSharp.Tables;

/// <summary>
/// Where a table of locations has its names, its x, y and z, and its zones. A column below 0 is absent.
/// </summary>
internal sealed record LocationColumns(Header List, int Name, int[] Axes, int Zone)
{
    public const int Absent = -1;

    private static readonly string[] AxisTitles = ["x", "y", "z"];

    /// <summary>Words that may stand beside an axis in a title, as in x_m and "Position X".</summary>
    private static readonly string[] Qualifiers =
        [
            "m",
            "mm",
            "cm",
            "km",
            "ft",
            "in",
            "px",
            "pos",
            "position",
            "coord",
            "coordinate",
            "koordinate",
            "centre",
            "center",
            "axis",
        ];

    public bool HasCoordinates => Axes.Max() >= 0;

    /// <summary>Whether x and y are a longitude and a latitude.</summary>
    public bool IsOnTheGlobe { get; private init; }

    public static LocationColumns Find(Sheet sheet, IReadOnlyList<string>? chosen, bool needsCoordinates, bool shares)
    {
        Header? titled = Header.Find(sheet, Titles.Name, ["x", "y", "z", "zone"])
            ?? Header.Find(sheet, row => HasAxis(row, "x") && HasAxis(row, "y"))
            ?? Header.Find(sheet, Titles.Name)
            ?? Header.Find(sheet, Titles.Latitude, Titles.Longitude)
            ?? Header.Find(sheet, Titles.Capacity)
            ?? Header.Find(sheet, Titles.Easting, Titles.Northing)
            ?? Header.Find(sheet, Titles.Row, Titles.Column)
            ?? Header.Find(sheet, row => HasAUsualTitle(sheet, row));
        if (chosen is not null)
        {
            return Chosen(Header.FindChosen(sheet, chosen) ?? titled ?? Untitled(sheet), chosen);
        }

        return titled is null ? InOrder(Untitled(sheet)) : ByTitles(titled.CheckWidth(), needsCoordinates, shares);
    }

    /// <summary>Above a wider table, a lone "Seats" is its heading.</summary>
    private static bool HasAUsualTitle(Sheet sheet, Row row) =>
        row.Cells.Any(cell => Titles.Is(cell.Text, [.. Titles.Table, .. Titles.Seats]))
        && !row.Cells.Any(Numerals.IsNumber)
        && (row.Filled > 1 || sheet.Rows.TrueForAll(other => other.Filled == 1));

    private static bool HasAxis(Row row, string axis) => row.Cells.Any(cell => IsAxis(cell.Text, axis));

    private static bool IsAxis(string title, string axis) =>
        Titles.Is(title, [axis, .. Qualifiers.Select(word => axis + word), .. Qualifiers.Select(word => word + axis)])
        || (Titles.Mentions(title, [axis]) && Titles.WordsOf(title).Except([axis]).All(Qualifiers.Contains));

    private static LocationColumns ByTitles(Header list, bool needsCoordinates, bool shares)
    {
        int[] axes = Array.ConvertAll(AxisTitles, axis => AxisColumn(list, axis, needsCoordinates));
        if (needsCoordinates && axes.Max() < 0 && list.Column(Titles.Latitude) < 0)
        {
            // Shared locations need no distances, so there a row and a column may be mere labels.
            axes = AxesTitled(list, Titles.Easting, Titles.Northing)
                ?? (shares ? null : AxesTitled(list, Titles.Column, Titles.Row))
                ?? axes;
        }

        int zone = list.Column(["zone"]);
        var columns = new LocationColumns(list, NameColumn(list, [.. axes, zone]), axes, zone);
        return columns.HasCoordinates || !needsCoordinates ? columns : columns.OnTheGlobe();
    }

    private static int[]? AxesTitled(Header list, string[] x, string[] y) =>
        (list.Column(x), list.Column(y)) is ( >= 0 and int across, >= 0 and int down) ? [across, down, Absent] : null;

    /// <summary>A column Table has the names where the plain titles give none, or repeat as a room does.</summary>
    private static int NameColumn(Header list, int[] used)
    {
        int[] amounts =
            list.ColumnsWhere(title => Titles.Is(title, [.. Titles.Seats, .. Titles.Minimum, .. Titles.Count]));
        int titled = list.Column(Titles.Name), table = list.Column(Titles.Table);
        int plain = titled >= 0 ? titled : UntitledNames(list, [.. used, .. amounts.Where(HoldsNumbers)]);
        bool isPlainEnough = plain >= 0
            && (titled >= 0 || used.Max() >= 0 || list.Column(Titles.Capacity) >= 0)
            && list.CellsOf(plain).DistinctBy(cell => cell.Text).Count() == list.Body.Count;
        return table >= 0 && !used.Contains(table) && !isPlainEnough ? table : plain;

        bool HoldsNumbers(int column) => Margins.IsMostlyValues(list.CellsOf(column));
    }

    private LocationColumns OnTheGlobe()
    {
        (int longitude, int latitude) = (List.Column(Titles.Longitude), List.Column(Titles.Latitude));
        bool areNames = Name == longitude || Name == latitude;
        return Math.Min(longitude, latitude) < 0
            ? this
            : new(List, areNames ? Absent : Name, [longitude, latitude, Absent], Zone) { IsOnTheGlobe = true };
    }

    private static int AxisColumn(Header list, string axis, bool needsCoordinates)
    {
        int column = list.Column([axis]);
        if (column < 0 && list.ColumnsWhere(title => IsAxis(title, axis)) is [int only])
        {
            // Coordinates that only place the picture are not worth a refusal.
            column = needsCoordinates || list.CellsOf(only).All(Numerals.IsNumber) ? only : Absent;
        }

        return list.IsFilled(column) ? column : Absent;
    }

    /// <summary>The first column that is left, though not the row numbers of pandas if words follow them.</summary>
    private static int UntitledNames(Header list, int[] used)
    {
        int[] left = [.. Enumerable.Range(0, list.Width).Except(used).Where(list.IsFilled)];
        bool startsWithAnIndex = left is [int first, int second, ..]
            && list.Title(first).Length == 0
            && Numerals.CountUp(list.CellsOf(first))
            && !Margins.IsMostlyValues(list.CellsOf(second));
        bool isFirstOrWords =
            left.Length > 0 && (left[0] == list.Left || !Margins.IsMostlyValues(list.CellsOf(left[0])));
        return startsWithAnIndex ? left[1] : isFirstOrWords ? left[0] : Absent;
    }

    private static Header Untitled(Sheet sheet)
    {
        int top = Margins.Tops(sheet).FirstOrDefault(top => IsAPoint(sheet.Rows[top]));
        bool hasTitles =
            top > 0 && sheet.Rows[top - 1].Filled == sheet.Rows[top].Filled && !Margins.IsComment(sheet.Rows[top - 1]);
        return hasTitles ? Header.At(sheet, top - 1) : Header.None(sheet, top);

        static bool IsAPoint(Row row) => row.Filled > 1 && Numerals.IsNumber(row[row.FirstFilled + 1]);
    }

    /// <summary>A name and its coordinates, or two coordinates alone.</summary>
    private static LocationColumns InOrder(Header list)
    {
        int left = list.Left, width = list.Width - left;
        IEnumerable<Cell> first = list.CellsOf(left);
        bool hasNames = !Margins.IsMostlyValues(first) || (width > 2 && Numerals.CountUp(first));
        int axes = hasNames ? width - 1 : width;
        bool isPlain = list.Row is null
            && (hasNames ? axes is 2 or 3 : axes == 2)
            && list.Body.TrueForAll(row => Margins.IsRemark(row) || row.Cells.Length == list.Width);
        if (!isPlain)
        {
            throw list.Sheet.Error(
                list.SpotOf(left),
                "the locations need a row of titles: name, with x, y, z and zone as needed.",
                TableRole.Locations.GiveColumns("To name their columns in that order"));
        }

        int firstAxis = list.Width - axes;
        return new(
            list,
            hasNames ? left : Absent,
            [.. Enumerable.Range(0, 3).Select(k => k < axes ? firstAxis + k : Absent)],
            Absent);
    }

    /// <summary>The name, then any coordinates, then the zone, which is known by its title or by its words.</summary>
    private static LocationColumns Chosen(Header list, IReadOnlyList<string> chosen)
    {
        int[] columns = list.Chosen(chosen);
        bool endsInAZone = columns.Length > 1
            && (
                Titles.Is(list.Title(columns[^1]), ["zone"])
                    || !Margins.IsMostlyValues(list.CellsOf(columns[^1]))
                    || columns.Length == 5);
        int[] axes = columns.Length == 0 ? [] : columns[1..^(endsInAZone ? 1 : 0)];
        return columns.Length > 0 && axes.Length <= AxisTitles.Length
            ? new(
                list,
                columns[0],
                [.. axes, .. Enumerable.Repeat(Absent, AxisTitles.Length - axes.Length)],
                endsInAZone ? columns[^1] : Absent)
            : throw list.Sheet.Error("the chosen columns must be the name, with x, y, z and zone as needed.");
    }
}
