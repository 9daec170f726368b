using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Reads the rules, and checks that they can all hold.</summary>
internal static class RulesTable
{
    public static void Read(TableSource source, Draft draft)
    {
        Sheet sheet = source.RequireCells();
        List<string> notes = [];
        (Header list, int[] columns) = FixedList.Find(
            sheet, TableRole.Rules, source.Options, [Titles.Facility, Titles.Rule, Titles.Location], IsARule, notes);
        (int who, int what) = (columns[0], columns[1]);
        int[] wheres = source.Options.ColumnsOf(TableRole.Rules) is null
            ? [columns[2], .. FurtherPlaces(list, columns[2])]
            : columns[2..];
        list.NoteUnused(notes, [who, what, .. wheres]);
        source.Note(notes);

        List<string[]> rules = [];
        foreach (Row row in list.Body)
        {
            string name = sheet.Name(row, who, "facility");
            string facility = draft.Facilities.Names[sheet.At(row.At(who), () => draft.Facilities.Require(name))];
            RuleKind kind = KindIn(sheet, row, what);
            foreach (int where in wheres.Where(column => !row[column].IsBlank).DefaultIfEmpty(wheres[0]))
            {
                string place = sheet.Name(row, where, "location");
                sheet.At(row.At(where), () => Add(draft.Builder, facility, kind, place));
                rules.Add([facility, Words.Of(kind), place]);
            }
        }

        sheet.Within(draft.Builder.CheckRules);
        Reading reading = Reading.OfList(
            list, TableForm.List, notes,
            [
                ("facility", who),
                ("rule", what),
                .. wheres.Select(where => ("location", where)),
            ]);
        source.Account(reading, rules, ("rules", rules.Count));

        bool IsARule(Row row) =>
            draft.Facilities.Resembles(row[row.FirstFilled].Text)
                || Words.Parse<RuleKind>(row[row.FirstFilled + 1].Text) is not null;
    }

    /// <summary>The columns "location 2", "location 3" and so on.</summary>
    private static IEnumerable<int> FurtherPlaces(Header list, int first)
    {
        string stem = Stem(list.Title(first));
        return list.ColumnsWhere(title => stem.Length > 0 && Stem(title) == stem).Except([first]);

        static string Stem(string title) => string.Concat(Titles.Key(title).Where(char.IsLetter));
    }

    private static RuleKind KindIn(Sheet sheet, Row row, int column)
    {
        string word = sheet.Name(row, column, "rule");
        return Words.Parse<RuleKind>(word)
            ?? throw sheet.Error(
                row, column, $"the rule is {Wording.Quote(word)}, and must be one of {Words.List<RuleKind>()}.");
    }

    private static ProblemBuilder Add(
        ProblemBuilder builder, string facility, RuleKind kind, string place) => kind switch
        {
            RuleKind.Pin => builder.Pin(facility, place),
            RuleKind.Allow => builder.Allow(facility, place),
            _ => builder.Forbid(facility, place),
        };
}
