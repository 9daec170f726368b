using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>
/// Tells rows of totals among locations. One that passed for a location would have room for everybody.
/// </summary>
internal sealed class LocationTotals(Header list, int[] axes, AmountColumns amounts, DecimalMark? mark)
{
    public List<Row> LeaveOut(List<Diagnostic> notes)
    {
        List<Row> places = [];
        int sinceTheLast = 0;
        foreach (Row row in list.Body)
        {
            if (places.Count > 0 && IsATotal(row, places, sinceTheLast))
            {
                string which = row == list.Body[^1] ? "the last row" : "this row";
                notes.Add(list.Sheet.Say(row.At(row.FirstFilled), $"{which} was left out as a total."));
                sinceTheLast = places.Count;
            }
            else
            {
                places.Add(row);
            }
        }

        return places;
    }

    /// <summary>Corners of a grid add up to each other, so a total must also be called one.</summary>
    private bool IsATotal(Row row, List<Row> above, int sinceTheLast)
    {
        string name = row[row.FirstFilled].Text;
        if (!Titles.IsTotal(name))
        {
            return false;
        }

        int[] filled = [.. Enumerable.Range(0, row.Cells.Length).Where(k => k > row.FirstFilled && !row[k].IsBlank)];
        bool lacksAPoint = axes.Any(column => column >= 0 && row[column].IsBlank);
        if (lacksAPoint || (filled.Length > 0 && (AddsUp(above) || AddsUp(above[sinceTheLast..]))))
        {
            return true;
        }

        bool mayBeAPlace = amounts.Capacity < 0 || axes.Max() >= 0 || Titles.Is(name, ["all"]);
        return mayBeAPlace ? false : throw list.Sheet.Error(
            row.At(row.FirstFilled),
            $"{Wording.Quote(name)} is called a total, and is not the sum of the rows above it. "
            + "Remove the row, or rename the location.");

        bool AddsUp(List<Row> terms) => filled.All(column => ColumnAddsUp(row, terms, column));
    }

    private bool ColumnAddsUp(Row total, List<Row> terms, int column)
    {
        var numbers = new NumberReader(list.Sheet, terms.Select(row => (row, column)), mark);
        return Sums.Holds(numbers, total[column], terms.Select(row => row[column]))
            || (amounts.Count >= 0 && (double?)numbers.Peek(total[column]) == terms.Sum(Product));

        // The product of two decimals could overflow one.
        double Product(Row row) => (double)(numbers.Peek(row[column]) ?? 0)
            * (row[amounts.Count].IsBlank ? 1 : (double)(numbers.Peek(row[amounts.Count]) ?? 0));
    }
}
