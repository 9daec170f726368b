using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Tells rows such as "Total guests, 42" from people, and from a department called Total Rewards.</summary>
internal sealed class PeopleTotals(Header list, int size, NumberReader numbers, NameIndex namedInFlows)
{
    private static readonly string[] PlainWords = ["total", "totals", "subtotal", "summe", "gesamt"];

    private List<Row> Others => field ??= list.Body.FindAll(row => !IsCalledOne(row));

    public List<Row> LeaveOut(List<Diagnostic> notes)
    {
        List<Row> totals = [];
        foreach (Row row in list.Body.Skip(1).Where(IsCalledOne))
        {
            string name = Wording.Quote(row[row.FirstFilled].Text);
            if (IsOne(row))
            {
                totals.Add(row);
                string which = row == list.Body[^1] ? "the last row" : name;
                notes.Add(list.Sheet.Say(row.At(row.FirstFilled), $"{which} was left out as a total."));
            }
            else if (!namedInFlows.Resembles(row[row.FirstFilled].Text))
            {
                notes.Add(list.Sheet.Say(row.At(row.FirstFilled), $"{name} adds nothing up, so it will be placed."));
            }
        }

        return [.. list.Body.Except(totals)];
    }

    private static bool IsCalledOne(Row row) =>
        Titles.Is(row[row.FirstFilled].Text, Titles.Total) || Titles.Mentions(row[row.FirstFilled].Text, PlainWords);

    private bool IsOne(Row row)
    {
        bool isLast = row == list.Body[^1];
        if (isLast && AddsUp(row, Others))
        {
            return true;
        }

        bool isBare =
            row.FilledCells.Skip(1).All(Numerals.IsValue) && !namedInFlows.Resembles(row[row.FirstFilled].Text);
        return isBare && ((isLast && row[size].IsBlank) || LacksWhatAllOthersHave(row) || AddsUpTheRowsAbove(row));
    }

    private bool LacksWhatAllOthersHave(Row row) => Others.Count > 0 && Enumerable.Range(0, list.Width)
        .Any(column => row[column].IsBlank && Others.TrueForAll(other => !other[column].IsBlank));

    private bool AddsUpTheRowsAbove(Row row)
    {
        Row[] run = [.. list.Body.TakeWhile(other => other != row).Reverse().TakeWhile(other => !IsCalledOne(other))];
        return run.Length > 1 && AddsUp(row, run);
    }

    /// <summary>A spreadsheet takes a blank size for 0, and a person for 1.</summary>
    private bool AddsUp(Row total, IReadOnlyList<Row> rows) => !total[size].IsBlank
        && (Sums.Holds(numbers, total[size], rows.Select(row => row[size]))
            || Sums.Holds(numbers, total[size], rows.Select(row => row[size].IsBlank ? new Cell("1") : row[size])));
}
