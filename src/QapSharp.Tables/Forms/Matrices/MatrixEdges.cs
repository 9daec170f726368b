using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>A guess at where a matrix's names are, and what speaks for it.</summary>
internal sealed class MatrixEdges(Row head, List<Row> body, int nameColumn, int firstValue, Expectation expected)
{
    private const int SampleRows = 200;

    private readonly Cell[] across = [.. head.Cells.Skip(firstValue).Where(cell => !cell.IsBlank)];

    public Row Head => head;

    public List<Row> Body => body;

    public int NameColumn => nameColumn;

    public int FirstValue => firstValue;

    public Cell Corner => head[nameColumn];

    /// <summary>
    /// Whether the same numbers on both edges could as well be the first row and column of a bare symmetric matrix,
    /// with a blank diagonal.
    /// </summary>
    public bool CouldBeValues => Corner.IsBlank
        && AreNumbers
        && body.Count == across.Length
        && body.Index().All(row => row.Item[firstValue + row.Index].IsBlank && row.Item[nameColumn].Text == across[row.Index].Text)
        && !across.Any(cell => cell.Text is ['0', >= '0' and <= '9', ..])
        && Known < across.Length;

    /// <summary>Distances along a line rise too, but then each row repeats the one above it.</summary>
    public bool RiseLikeNames => Rise(across)
        && !body[0].Cells.Skip(firstValue + 1).Select(cell => cell.Text).SequenceEqual(across.SkipLast(1).Select(cell => cell.Text));

    private IEnumerable<Cell> Down => body.Select(row => row[nameColumn]);

    private IEnumerable<Row> Sample => body.Take(SampleRows);

    private bool AreNumbers => across.Concat(Down).All(cell => cell.IsBlank || Numerals.IsValue(cell) || Numerals.IsStruckOut(cell.Text));

    private int Known => across.Count(cell => expected.IsKnownColumn(cell.Text));

    private bool SpansTheBody => Sample.All(row => row.Cells.Length <= head.Cells.Length);

    public static int LeftEdge(List<Row> rows) =>
        rows.Take(SampleRows).Where(row => !Margins.IsRemark(row)).Select(row => row.FirstFilled).DefaultIfEmpty().Min();

    public Evidence Weigh()
    {
        IEnumerable<Cell> firstValues = Sample.Select(row => row[firstValue]).Where(cell => !Numerals.IsStruckOut(cell.Text));
        bool firstColumnIsNamed = !head[firstValue].IsBlank || Sample.All(row => row[firstValue].IsBlank);
        if (across.Length == 0 || !firstColumnIsNamed || !Margins.IsMostlyValues(firstValues))
        {
            return Evidence.Remote;
        }

        HashSet<string> down = [.. Down.Select(cell => NameIndex.Fold(cell.Text))];
        int agreeing = Math.Max(Known, across.Count(cell => down.Contains(NameIndex.Fold(cell.Text))));
        return AreNumbers ? WeighNumbers(agreeing, down) : WeighWords(agreeing);
    }

    private static bool Rise(IEnumerable<Cell> cells) => cells.Zip(cells.Skip(1)).All(
        pair => long.TryParse(pair.First.Text, out long before) && long.TryParse(pair.Second.Text, out long after) && after > before);

    private Evidence WeighWords(int agreeing)
    {
        // Without a blank corner, a list's first row could pass for a head, so more must agree.
        bool edgesAgree = Corner.IsBlank ? 2 * agreeing >= across.Length : 2 * agreeing > across.Length;
        if (edgesAgree && (SpansTheBody || across.Length > 2))
        {
            return Evidence.Certain;
        }

        IEnumerable<Cell> values = body[0].Cells.Skip(firstValue).Where(cell => !Numerals.IsStruckOut(cell.Text));
        bool headsValues = SpansTheBody && Margins.IsMostlyValues(values);
        bool headIsValues = Margins.IsMostlyValues(across) && !Rise(across);
        if (!headsValues || (!Corner.IsBlank && (headIsValues || across.Length <= 2)))
        {
            return Evidence.Remote;
        }

        // pandas numbers the rows of a list from 0, under a blank.
        bool isNumberedList = Down.First().Text == "0" && Numerals.CountUp(Down) && body.Count != across.Length;
        bool namesTheAxes = Titles.Mentions(Corner.Text, expected.FromWords) || agreeing > 1;
        bool isSquareWithEmptyDiagonal = body.Count == across.Length && MatrixCut.Of(body, firstValue, body.Count).HasEmptyDiagonal;
        return (Corner.IsBlank && !isNumberedList) || isSquareWithEmptyDiagonal ? Evidence.Likely
            : namesTheAxes ? Evidence.Possible
            : Evidence.Near;
    }

    private Evidence WeighNumbers(int agreeing, HashSet<string> down)
    {
        bool areDistinct = across.DistinctBy(cell => cell.Text).Count() == across.Length && down.Count == body.Count;
        if (!areDistinct || down.Contains("") || Numerals.IsValue(Corner) || Corner.Text is "x" or "X" or "NA" && CornerIsLikeTheDiagonal())
        {
            return Evidence.Remote;
        }

        if (agreeing == across.Length)
        {
            return Evidence.Certain;
        }

        // A cross table of numbered things lacks the rows and columns that would be empty.
        bool isCrossTable = across.Length > 2 && Rise(across) && Rise(Down) && Sample.All(row => row.Filled == across.Length + 1);
        return isCrossTable ? Evidence.Likely : Evidence.Remote;
    }

    private bool CornerIsLikeTheDiagonal() => body[0][firstValue].Text == Corner.Text;
}
