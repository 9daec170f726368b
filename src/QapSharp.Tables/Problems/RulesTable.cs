using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Reads the rules on places and on pairs, and checks that the first can all hold.</summary>
internal sealed class RulesTable(TableSource source, Draft draft)
{
    private const int Absent = -1;

    private readonly Sheet sheet = source.Options.Columns?.ContainsKey(TableRole.Rules) == true
        ? source.RequireCells()
        : RuleTitles.Standardise(source.RequireCells());

    private readonly List<string[]> rules = [];
    private int[] wheres = [];
    private bool hasPairsAlone;
    private int other = Absent, distance = Absent;

    /// <summary>Whether the locations have distances that tell which are neighbours.</summary>
    public bool KnowsNeighbours { get; init; }

    public void Read()
    {
        List<Diagnostic> notes = [];
        hasPairsAlone =
            Header.Find(sheet, Titles.Rule, Titles.Other) is { } titled && titled.ColumnsWhere(IsALocation) is [];
        string[] third = hasPairsAlone ? Titles.Other : Titles.Location;
        (Header list, int[] columns) = FixedList.Find(
            sheet, TableRole.Rules, source.Options, [Titles.Facility, Titles.Rule, third], IsARule, notes);
        (int who, int what) = (columns[0], columns[1]);
        ChooseColumns(list, columns);
        list.NoteUnused(notes, [who, what, other, distance, .. wheres]);
        source.Note(notes);

        var distances = new RuleDistances(list, distance, source.Options.DecimalMark, draft.UnitOfLength);
        foreach (Row row in list.Body)
        {
            (string facility, string word) = (Facility(row, who), sheet.Name(row, what, "rule"));
            if (OfAPair(word) is { } ofAPair)
            {
                AddPair(row, facility, ofAPair, distances);
            }
            else
            {
                AddPlaces(row, facility, Words.Parse<RuleKind>(word) ?? throw sheet.Error(
                    row,
                    what,
                    $"the rule is {Wording.Quote(word)}, "
                        + $"and must be one of {Words.List<RuleKind>()}, {Words.List<PairRuleKind>()}."));
            }
        }

        sheet.Within(draft.Builder.CheckRules);
        (string, int)[] used =
            [
                ("facility", who),
                ("rule", what),
                .. wheres.Except([other]).Select(where => ("location", where)),
                ("other", other),
                ("distance", distance),
            ];
        Reading reading = Reading.OfList(list, TableForm.List, notes, used) with { ColumnsGoByTitle = other != Absent };
        source.Account(reading, rules, ("rules", rules.Count));
    }

    private static bool IsALocation(string title) => Titles.Is(title, Titles.Location);

    private static bool IsADistanceWithItsUnit(string title) =>
        Titles.Mentions(title, Titles.Distance) && Measures.InTitle(title) is not null;

    /// <summary>Beside a location, a word such as "avoid" could as well mean forbid.</summary>
    private PairRuleKind? OfAPair(string word) => Words.Parse<PairRuleKind>(word)
        ?? (!hasPairsAlone ? null
            : Titles.Is(word, PeopleTitles.With) ? PairRuleKind.Together
            : Titles.Is(word, PeopleTitles.Apart) ? PairRuleKind.Apart
            : null);

    /// <summary>The columns "location 2", "location 3" and so on.</summary>
    private static IEnumerable<int> FurtherPlaces(Header list, int first)
    {
        string stem = Stem(list.Title(first));
        return list.ColumnsWhere(title => stem.Length > 0 && Stem(title) == stem).Except([first]);

        static string Stem(string title) => string.Concat(Titles.Key(title).Where(char.IsLetter));
    }

    private static ProblemBuilder Add(
        ProblemBuilder builder, string facility, RuleKind kind, string place) => kind switch
        {
            RuleKind.Pin => builder.Pin(facility, place),
            RuleKind.Allow => builder.Allow(facility, place),
            _ => builder.Forbid(facility, place),
        };

    private bool IsARule(Row row) =>
        draft.Facilities.Resembles(row[row.FirstFilled].Text)
            || Words.Parse<RuleKind>(row[row.FirstFilled + 1].Text) is not null;

    /// <summary>
    /// The columns of pairs count only where a rule needs them, since older tables may have had such titles.
    /// </summary>
    private void ChooseColumns(Header list, int[] columns)
    {
        wheres = source.Options.ColumnsOf(TableRole.Rules) is null
            ? [columns[2], .. FurtherPlaces(list, columns[2])]
            : columns[2..];
        if (list.CellsOf(columns[1]).Any(cell => OfAPair(cell.Text) is not null))
        {
            (other, distance) = (list.Column(Titles.Other), list.Column(Titles.Distance));
            distance = distance == Absent ? list.ColumnsWhere(IsADistanceWithItsUnit).FirstOrDefault(Absent) : distance;
            wheres = [wheres[0], .. wheres[1..].Except([other, distance])];
        }
    }

    private string Facility(Row row, int column)
    {
        string name = sheet.Name(row, column, "facility");
        return draft.Facilities.Names[sheet.At(row.At(column), () => draft.Facilities.Require(name))];
    }

    private void AddPlaces(Row row, string facility, RuleKind kind)
    {
        foreach (int where in wheres.Where(column => !row[column].IsBlank).DefaultIfEmpty(wheres[0]))
        {
            string place = sheet.Name(row, where, "location");
            sheet.At(row.At(where), () => Add(draft.Builder, facility, kind, place));
            rules.Add([facility, Words.Of(kind), place]);
        }
    }

    /// <summary>Without a column of its own, the other facility stands where a location would.</summary>
    private void AddPair(Row row, string facility, PairRuleKind kind, RuleDistances distances)
    {
        int column = other == Absent ? wheres[0] : other;
        if (wheres.FirstOrDefault(where => where != column && !row[where].IsBlank, Absent) is not Absent and int stray)
        {
            throw sheet.Error(
                row, stray, $"the rule {Words.Of(kind)} takes one facility, in the column other, and no location.");
        }

        string partner = Facility(row, column);
        bool needsDistance = kind is PairRuleKind.Within or PairRuleKind.Beyond;
        if (needsDistance == row[distance].IsBlank)
        {
            throw sheet.Error(row, Math.Max(distance, column), needsDistance
                ? $"the rule {Words.Of(kind)} needs a number in the column distance."
                : $"the rule {Words.Of(kind)} takes no distance. For one, use within or beyond.");
        }

        decimal? length = distances.Read(row);
        if (kind == PairRuleKind.Together && !source.Options.Shares && draft.Zones is (Any: true, Several: false))
        {
            source.Note(sheet.Say(
                row.At(column), "together means in one zone, and all locations are. To be near, use within."));
        }

        ProblemBuilder builder = draft.Builder;
        bool meansNeighbours = KnowsNeighbours && !source.Options.Shares;
        _ = kind switch
        {
            PairRuleKind.Together when meansNeighbours && !draft.Zones.Any => builder.KeepTogether(facility, partner),
            PairRuleKind.Apart when meansNeighbours && !draft.Zones.Several => builder.KeepApart(facility, partner),
            _ => builder.AddRule(facility, kind, partner, length ?? 0),
        };
        rules.Add(
            [facility, Words.Of(kind), partner, .. length is { } given ? [Decimals.Format(given)] : (string[])[]]);
    }
}
