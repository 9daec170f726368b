using QapSharp.Common;
using QapSharp.Shapes;

namespace QapSharp.Tables;

/// <summary>
/// Reads the rules of rows or a hall. What a rule names second stands under other, or under location.
/// </summary>
internal sealed class ShapeRulesTable(TableSource source, NameIndex facilities, string? unit)
{
    private readonly Sheet sheet = RuleTitles.Standardise(source.RequireCells());
    private readonly List<Diagnostic> notes = [];

    public List<ShapeRule> Read()
    {
        (Header list, int[] columns) = FindColumns();
        (int who, int what, int[] seconds) = (columns[0], columns[1], columns[2..]);
        int distance = list.ColumnsWhere(title => Titles.Mentions(title, Titles.Distance)).FirstOrDefault(-1);
        var distances = new RuleDistances(list, distance, source.Options.DecimalMark, () => unit);
        List<ShapeRule> rules = list.Body.ConvertAll(Rule);
        list.NoteUnused(notes, [.. columns, distance]);
        source.Note(notes);
        (string, int)[] used =
            [("facility", who), ("rule", what), .. seconds.Select(column => ("other", column)), ("distance", distance)];
        source.Account(
            Reading.OfList(list, TableForm.List, notes, used) with { ColumnsGoByTitle = true },
            list.Body.Select(row => row.FilledCells.Select(cell => cell.Text).ToArray()),
            ("rules", rules.Count));
        return rules;

        ShapeRule Rule(Row row)
        {
            int[] filled = Array.FindAll(seconds, column => !row[column].IsBlank);
            int second = filled.FirstOrDefault(seconds.FirstOrDefault(what + 1));
            ShapeRuleKind kind = KindIn(row, what, second);
            bool isOnAPair = kind <= ShapeRuleKind.Beyond;
            bool needsADistance = kind is ShapeRuleKind.Within or ShapeRuleKind.Beyond;
            if (filled.Length > (isOnAPair || Titles.Is(row[what].Text, ["pin"]) ? 1 : 0))
            {
                throw sheet.Error(row, filled[^1], $"the rule {Words.Of(kind)} has no use for this cell.");
            }

            return needsADistance == row[distance].IsBlank
                ? throw sheet.Error(
                    row,
                    Math.Max(distance, what),
                    $"the rule {Words.Of(kind)} "
                    + (needsADistance ? "needs a number in the column distance." : "takes no distance."))
                : new(
                    Facility(row, who),
                    kind,
                    isOnAPair ? Facility(row, second) : null,
                    (double)(distances.Read(row) ?? 0));
        }
    }

    private (Header, int[]) FindColumns()
    {
        if (source.Options.ColumnsOf(TableRole.Rules) is null
            && Header.Find(sheet, Titles.Facility, Titles.Rule) is { } titled)
        {
            Header list = titled.CheckWidth().WithoutMargins(notes);
            int[] seconds = list.ColumnsWhere(title => Titles.Is(title, [.. Titles.Other, .. Titles.Location]));
            return (list, [list.Column(Titles.Facility), list.Column(Titles.Rule), .. seconds]);
        }

        return FixedList.Find(
            sheet,
            TableRole.Rules,
            source.Options,
            [Titles.Facility, Titles.Rule, Titles.Other],
            row => facilities.Resembles(row[row.FirstFilled].Text),
            notes);
    }

    private ShapeRuleKind KindIn(Row row, int what, int second)
    {
        string word = sheet.Name(row, what, "rule");
        if (Titles.Is(word, ["pin"]))
        {
            return Words.Parse<ShapeRuleKind>(row[second].Text) is >= ShapeRuleKind.Wall and var end
                ? end
                : throw sheet.Error(
                    row, second, "in rows a pin is to first or last. In a hall, give the facility an x and a y.");
        }

        return Words.Parse<ShapeRuleKind>(word) ?? throw sheet.Error(
            row, what, $"the rule is {Wording.Quote(word)}, and must be pin or one of {Words.List<ShapeRuleKind>()}.");
    }

    private int Facility(Row row, int column) =>
        sheet.At(row.At(column), () => facilities.Require(sheet.Name(row, column, "facility")));
}
