namespace QapSharp.Tables;

/// <summary>Collects flows that a table gives in some other way than a pair to a row.</summary>
internal sealed class FlowList
{
    private readonly List<Label> labels = [];
    private readonly Dictionary<string, int> numbers = [];
    private readonly List<Entry> entries = [];

    /// <summary>Brings a facility into being, whether or not it gets a flow.</summary>
    public int Name(string name, Spot spot)
    {
        if (numbers.TryAdd(name, labels.Count))
        {
            labels.Add(new Label(name, spot));
        }

        return numbers[name];
    }

    public void Add(int from, int to, decimal weight, Spot spot) => entries.Add(new Entry(from, to, weight, spot));

    public Relation ToRelation(Reading reading) => new(reading, labels, labels, entries);

    /// <summary>The rows from the first that has a value, and any titles above them.</summary>
    public static Header FindList(Sheet sheet, Expectation expected, List<Diagnostic> notes)
    {
        int top = Math.Max(
            0,
            sheet.Rows.FindIndex(
                row => row.Filled > 1 && row.FilledCells.Any(Numerals.IsValue) && !IsTitlesWithNumbers(row)));

        // Of two full rows without a value, the second is data with a fault in it.
        while (top > 1
            && sheet.Rows[top - 2].Filled > 1
            && sheet.Rows[top - 2].Filled >= sheet.Rows[top - 1].Filled
            && !Margins.IsComment(sheet.Rows[top - 2]))
        {
            top--;
        }

        bool hasTitles = top > 0 && sheet.Rows[top - 1].Filled > 1;
        Header? chosen = expected.Columns is { } columns ? Header.FindChosen(sheet, columns) : null;

        // A row may well start with # or %, so none is passed over as a remark.
        return (chosen ?? (hasTitles ? Header.At(sheet, top - 1) : Header.None(sheet, top)))
            .WithoutMargins(notes, _ => false);
    }

    /// <summary>Titles such as "product, volume, 1, 2, 3" hold numbers too.</summary>
    private static bool IsTitlesWithNumbers(Row row) =>
        row.Cells.Length > row.FirstFilled + 2
            && !row[row.FirstFilled + 1].IsBlank
            && !Numerals.IsValue(row[row.FirstFilled + 1])
            && !Numerals.IsValue(row[row.FirstFilled]);
}
