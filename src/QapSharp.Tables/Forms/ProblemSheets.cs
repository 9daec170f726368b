using QapSharp.Formats;
using QapSharp.Model;

namespace QapSharp.Tables;

/// <summary>Feeds the five tables to a builder, and puts the cell in front of each of its complaints.</summary>
internal sealed class ProblemSheets(TableOptions options)
{
    private readonly ProblemBuilder builder = new() { Metric = options.Metric, Maximize = options.Maximize };

    // Where each facility is first named, to point at the first that has no room.
    private readonly Dictionary<int, string> firstMention = [];

    private NameIndex Locations => builder.Geography.Locations;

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

        if (builder.Facilities.Count > Locations.Count)
        {
            throw new InvalidInputException($"{firstMention[Locations.Count]}: there are too few locations. '{builder.Facilities.Names[Locations.Count]}' is facility {Locations.Count + 1} of "
                + $"{builder.Facilities.Count}, and {places.Source} has only {Locations.Count} locations. Add locations, or look for a misspelt facility.");
        }

        if (rules is not null)
        {
            ReadRules(rules);
        }

        Rules? compiled = (rules ?? flows).Within(builder.CompileRules);
        return places.Within(() => builder.Build(compiled));
    }

    private void ReadFlows(Sheet sheet)
    {
        Relation relation = new RelationReader(sheet, options, Titles.From, Titles.To, null).Read();
        (int[] froms, int[] tos) = relation.Define(builder.Facilities, builder.Facilities.Add);
        Mention(sheet, relation.Tos, tos);
        Mention(sheet, relation.Froms, froms);
        foreach (Entry entry in relation.Entries)
        {
            builder.AddFlow(froms[entry.From], tos[entry.To], entry.Value ?? 0);
        }

        // Single letters in both cases are a keyboard; words that differ in case or a last stop are more likely a slip.
        if (builder.Facilities.Names.GroupBy(name => NameIndex.Fold(name).TrimEnd('.', ',', ';')).FirstOrDefault(alike => alike.Key.Length > 1 && alike.Count() > 1) is { } doubtful)
        {
            options.Note?.Invoke($"{sheet.Source}: {NameIndex.List([.. doubtful.Select(name => $"'{name}'")])} are taken as different facilities. If they are one, spell them alike.");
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
            sheet.At(row, name, () => builder.Geography.Add(text, axes.Max() < 0 ? null : new Point(at[0], at[1], at[2]), zoneName));
        }
    }

    private void ReadDistances(Sheet sheet, bool bringsNames)
    {
        Relation relation = new RelationReader(sheet, options, Titles.From, Titles.To, bringsNames ? null : Locations).Read();
        (int[] froms, int[] tos) = bringsNames
            ? relation.Define(Locations, name => builder.Geography.Add(name, null, null))
            : (relation.Resolve(relation.Froms, Locations.Require), relation.Resolve(relation.Tos, Locations.Require));
        foreach (Entry entry in relation.Entries.Where(entry => entry.Value is not null))
        {
            try
            {
                builder.Geography.SetDistance(froms[entry.From], tos[entry.To], entry.Value!.Value);
            }
            catch (InvalidInputException error)
            {
                throw sheet.Error(entry.Row, entry.Column, error);
            }
        }

        if (builder.Geography.FindGap() is var (first, second))
        {
            string cause = $"the {builder.Geography.DescribeGap((first, second))}";
            Entry blank = relation.Entries.FirstOrDefault(entry => (Math.Min(froms[entry.From], tos[entry.To]), Math.Max(froms[entry.From], tos[entry.To])) == (first, second));
            throw blank.Row is null ? sheet.Error(cause) : sheet.Error(blank.Row, blank.Column, cause);
        }
    }

    private void ReadCosts(Sheet sheet)
    {
        Relation relation = new RelationReader(sheet, options, Titles.Facility, Titles.Location, Locations).Read();
        int withFlows = builder.Facilities.Count;
        int[] facilities = relation.Resolve(relation.Froms, builder.Facilities.MatchOrAdd), places = relation.Resolve(relation.Tos, Locations.Require);
        Mention(sheet, relation.Froms, facilities);
        foreach (Entry entry in relation.Entries)
        {
            builder.AddCost(facilities[entry.From], places[entry.To], entry.Value ?? 0);
        }

        if (builder.Facilities.Count > withFlows)
        {
            options.Note?.Invoke($"{sheet.Source} adds facilities that the flows do not name: {NameIndex.List([.. builder.Facilities.Names.Skip(withFlows)])}.");
        }
    }

    private void ReadRules(Sheet sheet)
    {
        (List<Row> rows, int[] columns) = Header.FixedColumns(sheet, options, [Titles.Facility, Titles.Rule, Titles.Location], row => builder.Facilities.Resembles(row[row.FirstFilled].Text) || Kind(row[row.FirstFilled + 1].Text) is not null);
        foreach (Row row in rows)
        {
            string name = sheet.Name(row, columns[0], "facility"), word = sheet.Name(row, columns[1], "rule"), place = sheet.Name(row, columns[2], "location");
            int facility = sheet.At(row, columns[0], () => builder.Facilities.Require(name));
            RuleKind kind = Kind(word) ?? throw sheet.Error(row, columns[1], $"the rule is {TextInput.Quote(word)}, and must be one of {Words.List<RuleKind>()}.");
            sheet.At(row, columns[2], () => builder.AddRule(facility, kind, place));
        }

        static RuleKind? Kind(string word) => Words.Parse<RuleKind>(word);
    }

    private void Mention(Sheet sheet, List<Label> labels, int[] facilities)
    {
        foreach ((Label label, int facility) in labels.Zip(facilities))
        {
            firstMention.TryAdd(facility, sheet.Place(label.Row, label.Column));
        }
    }
}
