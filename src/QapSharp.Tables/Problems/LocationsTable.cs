using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Reads the locations, with their coordinates, zones, capacities and floors.</summary>
internal sealed class LocationsTable(TableSource source, bool needsCoordinates)
{
    private static readonly Remedy Sharing = new("If each holds several, as a table does", "share", Remedy.Yes);
    private static readonly Remedy OtherTitles = TableRole.Locations.GiveColumns("To name columns with other titles");

    private readonly Sheet sheet = source.RequireCells();
    private readonly List<Diagnostic> notes = [];

    /// <summary>A column of capacities counts only with sizes or sharing, which no earlier file had.</summary>
    public bool NeedsCapacities { get; init; }

    /// <summary>Whether floor plans have given the locations, so that this table only adds their capacities.</summary>
    public bool AddsToPlans { get; init; }

    /// <summary>Whether another table gives them.</summary>
    public bool HasDistances { get; init; }

    public bool IsOnTheGlobe => Columns.IsOnTheGlobe;

    public bool HasCoordinates => Columns.HasCoordinates;

    private TableOptions Options => source.Options;

    private LocationColumns Columns =>
        field ??= LocationColumns.Find(sheet, Options.ColumnsOf(TableRole.Locations), needsCoordinates, Options.Shares);

    private AmountColumns Amounts => field ??= AmountColumns.Find(
        Columns, Options, NeedsCapacities, HasDistances, hasFloors: Options.FloorCost is not null && !AddsToPlans);

    private int[] Used => [Columns.Name, .. Amounts.All, .. AddsToPlans ? [] : Columns.Axes.Append(Columns.Zone)];

    public void Read(Draft draft)
    {
        (Header found, int name, int[] axes, _) = Columns;
        if (!Columns.HasCoordinates && ((needsCoordinates && !Options.Shares) || (name < 0 && Amounts.Capacity < 0)))
        {
            throw sheet.Error(
                found.SpotOf(found.Left),
                "the locations need a column name, and either the columns x and y, or lat and lon, "
                + "or a table of distances.",
                [.. found.Column(Titles.Seats) < 0 ? [] : new Remedy[] { Sharing }, OtherTitles]);
        }

        // In a single column, a long name is no remark.
        Header list = found.WithoutMargins(notes, row => found.Width - found.Left > 1 && Margins.IsRemark(row));
        List<Row> rows = new LocationTotals(list, axes, Amounts, Options.DecimalMark).LeaveOut(notes);
        NumberReader coordinates = NumbersIn(rows, axes);
        RefuseALikelyCapacity(list.With(rows));
        NoteReading(list, coordinates);

        List<Place> places = AddPlaces(rows, coordinates, draft);
        SetAmounts(places, draft.Builder);
        NoteSharedPoints(places.Count > 0 ? places : throw sheet.Error("the table has its titles, and no rows."));
        if (!HasDistances)
        {
            draft.UnitOfLength = () => IsOnTheGlobe || Options.Metric == Metric.GreatCircle
                ? Measures.Kilometres
                : Measures.Shown(axes.SelectMany(list.CellsOf), axes.Select(list.OwnTitle));
        }

        Account(list, places);
    }

    private NumberReader NumbersIn(IEnumerable<Row> rows, params int[] columns) =>
        new(sheet, rows.SelectMany(row => columns.Select(column => (row, column))), Options.DecimalMark);

    /// <summary>Several of a kind are numbered, and the kind is their zone unless they have another.</summary>
    private List<Place> AddPlaces(List<Row> rows, NumberReader coordinates, Draft draft)
    {
        (Header list, int name, int[] axes, int zone) = Columns;
        NumberReader counts = NumbersIn(rows, Amounts.Count);
        List<Place> places = [];
        foreach (Row row in rows)
        {
            string? kind = name < 0 ? null : sheet.Name(row, name, "location's name");
            decimal[]? point = Columns.HasCoordinates
                ? Array.ConvertAll(axes, column => column < 0 ? 0 : coordinates.Require(row, column, "coordinate"))
                : null;
            int count = CountIn(row, counts, places.Count);
            string? zoneName = !row[zone].IsBlank ? sheet.Name(row, zone, "zone") : count > 1 ? kind : null;
            foreach (int number in Enumerable.Range(1, count))
            {
                string text = kind is null ? Wording.Number(places.Count + 1)
                    : count > 1 ? $"{kind} {Wording.Number(number)}"
                    : kind;
                sheet.At(
                    row.At(Math.Max(name, list.Left)),
                    () => AddsToPlans ? draft.Locations.Require(text) : draft.AddLocation(text, point, zoneName));
                places.Add(new Place(row, text, point));
            }
        }

        return places;
    }

    private int CountIn(Row row, NumberReader counts, int soFar) => counts.Read(row, Amounts.Count) switch
    {
        null => 1,
        >= 0 and decimal count when decimal.IsInteger(count) && count + soFar <= Problem.MaxSize => (int)count,
        _ => throw sheet.Error(
            row,
            Amounts.Count,
            $"a count must be a whole number, with at most {Wording.Count(Problem.MaxSize, "location")} in all."),
    };

    private void SetAmounts(List<Place> places, ProblemBuilder builder)
    {
        foreach ((Row row, string name, _) in places)
        {
            if (RangeIn(row) is (_, int least, int most))
            {
                sheet.At(row.At(Amounts.Capacity), () => builder.SetCapacity(name, most).SetMinimum(name, least));
            }
        }

        Set(places.FindAll(place => RangeIn(place.Row) is null), Amounts.Capacity, "capacity", builder.SetCapacity);
        Set(places.FindAll(HasAMinimum), Amounts.Minimum, "minimum", builder.SetMinimum);
        Set(places, Amounts.Floor, "floor", SetFloor);

        Seating? RangeIn(Row row) => Options.Shares ? Seating.OfOne(row[Amounts.Capacity].Text) : null;

        bool HasAMinimum(Place place) => !PeopleTitles.IsNothing(place.Row[Amounts.Minimum]);

        ProblemBuilder SetFloor(string location, decimal level) =>
            decimal.IsInteger(level) && Math.Abs(level) < int.MaxValue
                ? builder.SetFloor(location, (int)level)
                : throw new InvalidInputException("a floor must be a whole number.");
    }

    private void Set(List<Place> places, int column, string what, Func<string, decimal, ProblemBuilder> set)
    {
        NumberReader numbers = NumbersIn(places.Select(place => place.Row), column);
        foreach ((Row row, string name, _) in column < 0 ? [] : places)
        {
            decimal value = numbers.Require(row, column, what);
            sheet.At(row.At(column), () => set(name, value));
        }
    }

    /// <summary>Without capacities or distances, all would go to one table.</summary>
    private void RefuseALikelyCapacity(Header list)
    {
        bool lacksRoom = Options.Shares && Amounts.Capacity < 0 && !HasDistances && !Columns.HasCoordinates;
        int[] likely =
        [
            .. from column in Enumerable.Range(0, lacksRoom ? list.Width : 0).Except(Used)
               where list.CellsOf(column).All(Numerals.IsValue) && !Numerals.CountUp(list.CellsOf(column))
               where !Titles.Is(list.Title(column), [.. Titles.Floor, .. Titles.Identifier])
               select column,
        ];
        if (likely.Length > 0 && list.Body.Count > 0)
        {
            throw sheet.Error(
                list.SpotOf(likely[0]),
                "no column is called capacity or seats, and the numbers under "
                + $"{Wording.List([.. likely.Select(list.Describe)])} would be passed over.",
                [.. likely.Select(column => TableRole.Locations.GiveColumns(
                    $"If {list.Describe(column)} is the capacity", $"capacity={Spot.ColumnName(column)}"))]);
        }
    }

    private void NoteReading(Header list, NumberReader coordinates)
    {
        if (Columns.Name < 0)
        {
            notes.Add(sheet.Say("the locations have no names, and were named 1, 2, 3 and so on."));
        }
        else if (list.Row is null && Options.ColumnsOf(TableRole.Locations) is null)
        {
            notes.Add(sheet.Say("the columns have no titles, and were read as a name and its coordinates."));
        }

        coordinates.NoteUnit(notes);
        list.NoteUnused(notes, Used);
        if (Options.FloorCost is not null && Amounts.Floor < 0 && !AddsToPlans)
        {
            notes.Add(sheet.Say("it has no column floor, so the cost of a floor adds nothing."));
        }

        if (NeedsCapacities && Amounts.Capacity < 0)
        {
            notes.Add(sheet.Say("it has no column capacity, so every location has room for anything."));
        }

        source.Note(notes);
    }

    private void NoteSharedPoints(List<Place> places)
    {
        IEnumerable<IGrouping<(decimal, decimal, decimal), string>> byPoint = places
            .Where(place => needsCoordinates && Amounts.Floor < 0 && place.Point is not null)
            .GroupBy(place => (place.Point![0], place.Point[1], place.Point[2]), place => place.Name);
        if (byPoint.FirstOrDefault(names => names.Count() > 1) is { } shared)
        {
            source.Note(sheet.Say($"{Wording.QuotedList(shared)} are at one point."));
        }
    }

    private void Account(Header list, List<Place> places)
    {
        (string Use, int Column)[] used =
        [
            ("name", Columns.Name),
            .. (IsOnTheGlobe ? ["lon", "lat"] : (string[])["x", "y", "z"]).Zip(Columns.Axes),
            ("zone", Columns.Zone),
            .. ((string[])["capacity", "minimum", "count", "floor"]).Zip(Amounts.All),
        ];
        int zones = places.Select(place => NameIndex.Fold(place.Row[Columns.Zone].Text))
            .Where(zone => zone.Length > 0)
            .Distinct()
            .Count();
        (string, long)[] counts = [("locations", places.Count), ("zones", zones)];
        source.Account(
            Reading.OfList(list, TableForm.List, notes, used) with
            {
                ColumnsGoByTitle = IsOnTheGlobe || Amounts.All.Max() >= 0,
            },
            from place in places
            select used.Where(use => use.Column >= 0).Select(use => place.Row[use.Column].Text).ToArray(),
            zones > 0 ? counts : counts[..1]);
    }

    private sealed record Place(Row Row, string Name, decimal[]? Point);
}
