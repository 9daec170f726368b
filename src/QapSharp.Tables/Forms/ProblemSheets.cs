using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Feeds the five tables to a builder, and puts the cell in front of each of its complaints.</summary>
internal sealed class ProblemSheets(TableOptions options)
{
    private readonly ProblemBuilder builder = new() { Metric = options.Metric, Maximize = options.Maximize };

    // Both number their names as the builder does.
    private readonly NameIndex facilityIndex = new("facility", Problem.MaxSize);
    private readonly NameIndex locationIndex = new("location", Problem.MaxSize);

    // Where each facility is first named, to point at the first that has no room.
    private readonly Dictionary<int, string> firstMention = [];

    public Problem Read(Sheet flows, Sheet? distances, Sheet? locations, Sheet? costs, Sheet? rules)
    {
        Sheet places = locations ?? distances ?? throw new InvalidInputException("The problem needs a table of locations with coordinates, or of distances.");
        ReadFlows(flows);
        if (locations is not null)
        {
            ReadLocations(locations, needsCoordinates: distances is null);
        }

        if (distances is not null)
        {
            ReadDistances(distances, bringsNames: locations is null);
        }

        if (costs is not null)
        {
            ReadCosts(costs);
        }

        if (facilityIndex.Count > locationIndex.Count)
        {
            int room = locationIndex.Count;
            throw new InvalidInputException(
                $"{firstMention[room]}: there are too few locations. "
                + $"'{facilityIndex.Names[room]}' is facility {room + 1} of {facilityIndex.Count}, "
                + $"and {places.Source} has only {room} locations. Add locations, or look for a misspelt facility.");
        }

        if (rules is not null)
        {
            ReadRules(rules);
        }

        (rules ?? flows).Within(builder.CheckRules);
        return places.Within(builder.Build);
    }

    private void ReadFlows(Sheet sheet)
    {
        Relation relation = new RelationReader(sheet, options, Titles.From, Titles.To, null).Read();
        (int[] froms, int[] tos) = relation.Define(facilityIndex, AddFacility);
        Mention(sheet, relation.Tos, tos);
        Mention(sheet, relation.Froms, froms);
        foreach (Entry entry in relation.Entries)
        {
            builder.AddFlow(
                facilityIndex.Names[froms[entry.From]], facilityIndex.Names[tos[entry.To]], entry.Value ?? 0);
        }

        // Single letters in both cases are a keyboard; words that differ in case or a last stop are more likely a slip.
        if (facilityIndex.Names.GroupBy(name => NameIndex.Fold(name).TrimEnd('.', ',', ';')).FirstOrDefault(alike => alike.Key.Length > 1 && alike.Count() > 1) is { } doubtful)
        {
            options.Note?.Invoke($"{sheet.Source}: {Wording.List([.. doubtful.Select(name => $"'{name}'")])} are taken as different facilities. If they are one, spell them alike.");
        }
    }

    private void ReadLocations(Sheet sheet, bool needsCoordinates)
    {
        Header header = (Header.Find(sheet, Titles.Name, ["x", "y", "z", "zone"]) ?? Header.Find(sheet, ["x"], ["y"]) ?? Header.Find(sheet, Titles.Name))?.CheckWidth()
            ?? throw sheet.Error("it needs a row of titles: name, with x, y, z and zone as needed.");
        List<Row> rows = header.Row.Filled > 1 ? sheet.WithoutRemarks(header.Body, options) : header.Body;
        int[] axes = [.. "xyz".Select(axis => header.Column([$"{axis}"])).Select(column => rows.Exists(row => !row[column].IsBlank) ? column : -1)];
        int zone = header.Column(["zone"]), name = header.Column(Titles.Name) is >= 0 and int titled ? titled : rows.Append(header.Row).Min(row => row.FirstFilled);
        if (axes.Contains(name) || (needsCoordinates && axes.Max() < 0))
        {
            throw sheet.Error(header.Row, name, "the locations need a column name, and either the columns x and y or a table of distances.");
        }

        header.NoteUnused(options, [name, zone, .. axes]);
        var numbers = new NumberReader(sheet, rows.SelectMany(row => axes.Select(column => (row, column))), options.DecimalMark);
        foreach (Row row in rows)
        {
            string text = sheet.Name(row, name, "location's name");
            decimal[] at = Array.ConvertAll(axes, column => column < 0 ? 0 : numbers.Require(row, column, "coordinate"));
            string? zoneName = row[zone].IsBlank ? null : sheet.Name(row, zone, "zone");
            sheet.At(row, name, () => AddLocation(text, axes.Max() < 0 ? null : at, zoneName));
        }
    }

    private void ReadDistances(Sheet sheet, bool bringsNames)
    {
        Relation relation = new RelationReader(sheet, options, Titles.From, Titles.To, bringsNames ? null : locationIndex).Read();
        (int[] froms, int[] tos) = bringsNames
            ? relation.Define(locationIndex, name => AddLocation(name, null, null))
            : (relation.Resolve(relation.Froms, locationIndex.Require), relation.Resolve(relation.Tos, locationIndex.Require));
        var given = new GivenPairs(locationIndex.Count);
        foreach (Entry entry in relation.Entries.Where(entry => entry.Value is not null))
        {
            (int from, int to) = (froms[entry.From], tos[entry.To]);
            given.Add(from, to);
            try
            {
                builder.SetDistance(locationIndex.Names[from], locationIndex.Names[to], entry.Value!.Value);
            }
            catch (InvalidInputException error)
            {
                throw sheet.Error(entry.Row, entry.Column, error);
            }
        }

        if (given.FindGap() is var (first, second))
        {
            string pair = $"{locationIndex.Names[first]} and {locationIndex.Names[second]}";
            string cause = $"the distance between {pair} is missing. Give it in either direction.";
            Entry blank = relation.Entries.FirstOrDefault(entry => (Math.Min(froms[entry.From], tos[entry.To]), Math.Max(froms[entry.From], tos[entry.To])) == (first, second));
            throw blank.Row is null ? sheet.Error(cause) : sheet.Error(blank.Row, blank.Column, cause);
        }
    }

    private void ReadCosts(Sheet sheet)
    {
        Relation relation = new RelationReader(sheet, options, Titles.Facility, Titles.Location, locationIndex).Read();
        int withFlows = facilityIndex.Count;
        int[] facilities = relation.Resolve(relation.Froms, MatchOrAddFacility), places = relation.Resolve(relation.Tos, locationIndex.Require);
        Mention(sheet, relation.Froms, facilities);
        foreach (Entry entry in relation.Entries)
        {
            builder.AddCost(
                facilityIndex.Names[facilities[entry.From]], locationIndex.Names[places[entry.To]], entry.Value ?? 0);
        }

        if (facilityIndex.Count > withFlows)
        {
            options.Note?.Invoke($"{sheet.Source} adds facilities that the flows do not name: {Wording.List([.. facilityIndex.Names.Skip(withFlows)])}.");
        }
    }

    private void ReadRules(Sheet sheet)
    {
        (List<Row> rows, int[] columns) = Header.FixedColumns(sheet, options, [Titles.Facility, Titles.Rule, Titles.Location], row => facilityIndex.Resembles(row[row.FirstFilled].Text) || Kind(row[row.FirstFilled + 1].Text) is not null);
        foreach (Row row in rows)
        {
            string name = sheet.Name(row, columns[0], "facility"), word = sheet.Name(row, columns[1], "rule"), place = sheet.Name(row, columns[2], "location");
            int facility = sheet.At(row, columns[0], () => facilityIndex.Require(name));
            RuleKind kind = Kind(word) ?? throw sheet.Error(row, columns[1], $"the rule is {Wording.Quote(word)}, and must be one of {Words.List<RuleKind>()}.");
            sheet.At(row, columns[2], () => AddRule(facilityIndex.Names[facility], kind, place));
        }

        static RuleKind? Kind(string word) => Words.Parse<RuleKind>(word);
    }

    private int AddFacility(string name)
    {
        builder.AddFacility(name);
        return facilityIndex.Add(name);
    }

    private int MatchOrAddFacility(string name) =>
        facilityIndex.Find(name) is >= 0 and int known ? known : AddFacility(name);

    private int AddLocation(string name, decimal[]? coordinates, string? zone)
    {
        if (coordinates is [decimal x, decimal y, decimal z])
        {
            builder.AddLocation(name, x, y, z, zone);
        }
        else
        {
            builder.AddLocation(name, zone);
        }

        return locationIndex.Add(name);
    }

    private ProblemBuilder AddRule(string facility, RuleKind kind, string place) => kind switch
    {
        RuleKind.Pin => builder.Pin(facility, place),
        RuleKind.Allow => builder.Allow(facility, place),
        _ => builder.Forbid(facility, place),
    };

    private void Mention(Sheet sheet, List<Label> labels, int[] facilities)
    {
        foreach ((Label label, int facility) in labels.Zip(facilities))
        {
            firstMention.TryAdd(facility, sheet.Place(label.Row, label.Column));
        }
    }
}
