using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Reads the locations, with their coordinates, zones, capacities and floors.</summary>
internal sealed class LocationsTable(TableSource source, bool needsCoordinates)
{
    private readonly Sheet sheet = source.RequireCells();
    private readonly List<Diagnostic> notes = [];
    private int capacity = LocationColumns.Absent, floor = LocationColumns.Absent;

    /// <summary>A column of capacities counts only with sizes or sharing, which no earlier file had.</summary>
    public bool NeedsCapacities { get; init; }

    /// <summary>Whether floor plans have given the locations, so that this table only adds their capacities.</summary>
    public bool AddsToPlans { get; init; }

    public bool IsOnTheGlobe => Columns.IsOnTheGlobe;

    private LocationColumns Columns =>
        field ??= LocationColumns.Find(sheet, source.Options.ColumnsOf(TableRole.Locations), needsCoordinates);

    public void Read(Draft draft)
    {
        LocationColumns columns = Columns;
        (Header found, int name, int[] axes, int zone) = columns;
        if ((needsCoordinates && !columns.HasCoordinates && !source.Options.Shares)
            || (name < 0 && !columns.HasCoordinates))
        {
            throw sheet.Error(
                found.SpotOf(found.Left),
                "the locations need a column name, and either the columns x and y, or lat and lon, "
                + "or a table of distances.",
                TableRole.Locations.GiveColumns("To name columns with other titles"));
        }

        // In a single column, a long name is no remark.
        Header list = found.WithoutMargins(notes, row => found.Width - found.Left > 1 && Margins.IsRemark(row));
        var numbers = new NumberReader(
            sheet, list.Body.SelectMany(row => axes.Select(column => (row, column))), source.Options.DecimalMark);
        List<Row> rows = EndsInATotal(list, axes, numbers) ? list.Body[..^1] : list.Body;
        capacity = NeedsCapacities ? list.Column(Titles.Capacity) : capacity;
        floor = source.Options.FloorCost is not null && !AddsToPlans ? list.Column(Titles.Floor) : floor;
        NoteReading(list, columns, numbers);

        List<(string Name, decimal[]? Point)> places = [];
        foreach (Row row in rows)
        {
            string text = name < 0 ? Wording.Number(places.Count + 1) : sheet.Name(row, name, "location's name");
            decimal[]? point = columns.HasCoordinates
                ? Array.ConvertAll(axes, column => column < 0 ? 0 : numbers.Require(row, column, "coordinate"))
                : null;
            string? zoneName = row[zone].IsBlank ? null : sheet.Name(row, zone, "zone");
            sheet.At(
                row.At(Math.Max(name, list.Left)),
                () => AddsToPlans ? draft.Locations.Require(text) : draft.AddLocation(text, point, zoneName));
            places.Add((text, point));
        }

        ReadNumbers(rows, places, capacity, "capacity", draft.Builder.SetCapacity);
        ReadNumbers(rows, places, floor, "floor", (location, level) =>
            decimal.IsInteger(level) && Math.Abs(level) < int.MaxValue
                ? draft.Builder.SetFloor(location, (int)level)
                : throw new InvalidInputException("a floor must be a whole number."));
        NoteSharedPoints(places.Count > 0 ? places : throw sheet.Error("the table has its titles, and no rows."));
        Account(list, columns, rows);
    }

    private void ReadNumbers(
        List<Row> rows,
        List<(string Name, decimal[]? Point)> places,
        int column,
        string what,
        Func<string, decimal, ProblemBuilder> set)
    {
        var numbers = new NumberReader(sheet, rows.Select(row => (row, column)), source.Options.DecimalMark);
        foreach ((Row row, (string name, _)) in column < 0 ? [] : rows.Zip(places))
        {
            decimal value = numbers.Require(row, column, what);
            sheet.At(row.At(column), () => set(name, value));
        }
    }

    /// <summary>Corners of a grid add up to each other, so here a total must also be called one.</summary>
    private bool EndsInATotal(Header list, int[] axes, NumberReader numbers)
    {
        if (list.Body is not [_, .., Row last]
            || !Titles.Is(last[last.FirstFilled].Text, Titles.Total))
        {
            return false;
        }

        int[] filled =
        [
            .. Enumerable.Range(last.FirstFilled + 1, last.Cells.Length - last.FirstFilled - 1)
                .Where(column => !last[column].IsBlank),
        ];
        bool lacksAPoint = axes.Any(column => column >= 0 && last[column].IsBlank);
        bool addsUp = filled.Length > 0
            && filled.All(column => Sums.Holds(numbers, last[column], list.CellsOf(column).SkipLast(1)));
        if (addsUp || lacksAPoint)
        {
            notes.Add(sheet.Say(last.At(last.FirstFilled), "the last row was left out as a total."));
        }

        return addsUp || lacksAPoint;
    }

    private void NoteReading(Header list, LocationColumns columns, NumberReader numbers)
    {
        if (columns.Name < 0)
        {
            notes.Add(sheet.Say("the locations have no names, and were named 1, 2, 3 and so on."));
        }
        else if (list.Row is null && source.Options.ColumnsOf(TableRole.Locations) is null)
        {
            notes.Add(sheet.Say("the columns have no titles, and were read as a name and its coordinates."));
        }

        numbers.NoteUnit(notes);
        list.NoteUnused(
            notes,
            AddsToPlans ? [columns.Name, capacity] : [columns.Name, columns.Zone, capacity, floor, .. columns.Axes]);
        if (source.Options.FloorCost is not null && floor < 0 && !AddsToPlans)
        {
            notes.Add(sheet.Say("it has no column floor, so the cost of a floor adds nothing."));
        }

        if (NeedsCapacities && capacity < 0)
        {
            notes.Add(sheet.Say("it has no column capacity, so every location has room for anything."));
        }

        source.Note(notes);
    }

    private void NoteSharedPoints(List<(string Name, decimal[]? Point)> places)
    {
        IEnumerable<IGrouping<(decimal, decimal, decimal), string>> byPoint = places
            .Where(place => needsCoordinates && floor < 0 && place.Point is not null)
            .GroupBy(place => (place.Point![0], place.Point[1], place.Point[2]), place => place.Name);
        if (byPoint.FirstOrDefault(names => names.Count() > 1) is { } shared)
        {
            source.Note(sheet.Say($"{Wording.QuotedList(shared)} are at one point."));
        }
    }

    private void Account(Header list, LocationColumns columns, List<Row> rows)
    {
        (string Use, int Column)[] used =
        [
            ("name", columns.Name),
            .. (columns.IsOnTheGlobe ? ["lon", "lat"] : (string[])["x", "y", "z"]).Zip(columns.Axes),
            ("zone", columns.Zone),
            ("capacity", capacity),
            ("floor", floor),
        ];
        int zones = rows.Select(row => NameIndex.Fold(row[columns.Zone].Text))
            .Where(zone => zone.Length > 0)
            .Distinct()
            .Count();
        (string, long)[] counts = [("locations", rows.Count), ("zones", zones)];
        source.Account(
            Reading.OfList(list, TableForm.List, notes, used) with
            {
                ColumnsGoByTitle = columns.IsOnTheGlobe || Math.Max(capacity, floor) >= 0,
            },
            rows.Select(row => used.Where(use => use.Column >= 0).Select(use => row[use.Column].Text).ToArray()),
            zones > 0 ? counts : counts[..1]);
    }
}
