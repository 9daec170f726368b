using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>A guess at where a matrix's names are, and what speaks for it.</summary>
internal sealed class MatrixEdges(Row head, List<Row> body, int nameColumn, int firstValue, Expectation expected)
{
    private const int SampleRows = 200;
    private const int LeastRoomNumber = 100;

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
        && Known < across.Length
        && Down.Select(cell => cell.Text).SequenceEqual(across.Select(cell => cell.Text))
        && !across.Any(cell => cell.Text is ['0', >= '0' and <= '9', ..])
        && Inner.Diagonal.All(cell => cell.IsBlank);

    /// <summary>Distances from one end of a building rise too, so more must speak for names.</summary>
    public bool RiseLikeNames => Rise(across) && !IsALine && (CountLikeRooms || !AreDistances);

    /// <summary>Along a line of equal steps, each row repeats the one above it.</summary>
    private bool IsALine => body[0].Cells.Skip(firstValue + 1)
        .Select(cell => cell.Text)
        .SequenceEqual(across.SkipLast(1).Select(cell => cell.Text));

    private decimal[] Edge => field ??= [.. across.Select(cell => ValueOf(cell) ?? 0)];

    private bool CountLikeRooms
    {
        get
        {
            IEnumerable<decimal> steps = Edge.Zip(Edge.Skip(1), (before, after) => after - before);
            bool haveOneStep = Edge.Length > 2 ? steps.Distinct().Count() == 1 : Edge is [0 or 1, 1 or 2];
            return haveOneStep || (Edge[0] >= LeastRoomNumber && across[0].Text.Length == across[^1].Text.Length);
        }
    }

    private bool AreDistances => Inner.Every((row, column) => row == column || KeepsTheTriangle(row, column));

    private MatrixCut Inner => field ??= MatrixCut.Of(body, firstValue, body.Count);

    private IEnumerable<Cell> Down => body.Select(row => row[nameColumn]);

    private IEnumerable<Row> Sample => body.Take(SampleRows);

    private bool AreNumbers =>
        across.Concat(Down).All(cell => cell.IsBlank || Numerals.IsValue(cell) || Numerals.IsStruckOut(cell.Text));

    private int Known => across.Count(cell => expected.IsKnownColumn(cell.Text));

    private bool SpansTheBody => Sample.All(row => row.Cells.Length <= head.Cells.Length);

    public static int LeftEdge(List<Row> rows) =>
        rows.Take(SampleRows)
            .Where(row => !Margins.IsRemark(row))
            .Select(row => row.FirstFilled)
            .DefaultIfEmpty()
            .Min();

    public Evidence Weigh()
    {
        IEnumerable<Cell> firstValues =
            Sample.Select(row => row[firstValue]).Where(cell => !Numerals.IsStruckOut(cell.Text));
        bool firstColumnIsNamed = !head[firstValue].IsBlank || Sample.All(row => row[firstValue].IsBlank);
        if (across.Length == 0 || !firstColumnIsNamed || !Margins.IsMostlyValues(firstValues))
        {
            return Evidence.Remote;
        }

        HashSet<string> down = [.. Down.Select(cell => NameIndex.Fold(cell.Text))];
        bool isARowOfAList = across.Length == 1 || (across.Length == 2 && down.Contains(NameIndex.Fold(Corner.Text)));
        if (!Corner.IsBlank && isARowOfAList && !Titles.Mentions(Corner.Text, expected.FromWords))
        {
            return Evidence.Remote;
        }

        int agreeing = Math.Max(Known, across.Count(cell => down.Contains(NameIndex.Fold(cell.Text))));
        return AreNumbers ? WeighNumbers(agreeing, down) : WeighWords(agreeing);
    }

    private static bool Rise(IEnumerable<Cell> cells)
    {
        long[] numbers = [.. cells.Select(cell => long.TryParse(cell.Text, out long number) ? number : -1)];
        return numbers is [>= 0, _, ..] && numbers.Zip(numbers.Skip(1)).All(pair => pair.Second > pair.First);
    }

    private static decimal? ValueOf(Cell cell) => Numerals.Parse(cell.Text.Replace(',', '.'), DecimalMark.Point);

    private bool KeepsTheTriangle(int row, int column) =>
        Inner[row, column].Text == Inner[column, row].Text
        && ValueOf(Inner[row, column]) is { } distance
        && distance >= Math.Abs(Edge[row] - Edge[column])
        && distance <= Edge[row] + Edge[column];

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
        bool isSquareWithEmptyDiagonal = body.Count == across.Length && Inner.HasEmptyDiagonal;
        return (Corner.IsBlank && !isNumberedList) || isSquareWithEmptyDiagonal ? Evidence.Likely
            : namesTheAxes ? Evidence.Possible
            : Evidence.Near;
    }

    private Evidence WeighNumbers(int agreeing, HashSet<string> down)
    {
        bool areDistinct = across.DistinctBy(cell => cell.Text).Count() == across.Length && down.Count == body.Count;
        bool cornerStartsTheDiagonal = Numerals.IsStruckOut(Corner.Text) && body[0][firstValue].Text == Corner.Text;
        if (!areDistinct || down.Contains("") || Numerals.IsValue(Corner) || cornerStartsTheDiagonal)
        {
            return Evidence.Remote;
        }

        if (agreeing == across.Length)
        {
            // Rooms may be called 1.10 and 2.05, but hardly 7 and 10.5; and other tables may know better.
            bool areMeasured = across.Select(cell => cell.Text.AsSpan().ContainsAny('.', ',')).Distinct().Count() > 1;
            return (areMeasured || expected.ColumnNames is not null) && CouldBeValues
                ? Evidence.Remote
                : Evidence.Certain;
        }

        // A cross table of numbered things lacks the rows and columns that would be empty.
        bool isCrossTable =
            across.Length > 2 && Rise(across) && Rise(Down) && Sample.All(row => row.Filled == across.Length + 1);
        return isCrossTable ? Evidence.Likely : Evidence.Remote;
    }
}
