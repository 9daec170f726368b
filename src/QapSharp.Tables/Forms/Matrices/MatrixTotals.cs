using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Finds a last row or column that is the sum of the others, whatever it is called.</summary>
internal sealed class MatrixTotals
{
    // The sum of one term, or of two in a small table of like values, is too often a coincidence.
    private const int TermsOfATotal = 2, TermsOfATotalWithoutACorner = 3;

    private readonly MatrixCut cut;
    private readonly NumberReader numbers;
    private readonly Lines rows, columns;

    private MatrixTotals(MatrixCut cut, Sheet sheet, Expectation expected)
    {
        this.cut = cut;
        numbers = cut.Numbers(sheet, expected);
        rows = new Lines("row", cut.Rows.Count, cut.RowName, (row, column) => cut[row, column])
        {
            Spot = cut.Rows[^1].At(cut.NameColumn == MatrixCut.NoColumn ? cut.Columns[0] : cut.NameColumn),
            Known = expected.RowNames,
            RightCount = expected.IsSquare ? cut.Columns.Count : expected.RowNames?.Count,
        };
        columns = new Lines("column", cut.Columns.Count, cut.ColumnName, (column, row) => cut[row, column])
        {
            Spot = (cut.Head ?? cut.Rows[0]).At(cut.Columns[^1]),
            Known = expected.ColumnNames,
            RightCount = expected.IsSquare ? cut.Rows.Count : expected.Room,
        };
    }

    public static MatrixCut Strip(MatrixCut cut, Sheet sheet, Expectation expected, List<Diagnostic> notes)
    {
        if (cut.Rows.Count < 2 || cut.Columns.Count < 2)
        {
            return cut;
        }

        var totals = new MatrixTotals(cut, sheet, expected);
        (bool dropsRow, bool dropsColumn) = totals.Find();
        totals.rows.Note(sheet, notes, dropsRow);
        totals.columns.Note(sheet, notes, dropsColumn);
        return cut with
        {
            Rows = dropsRow ? cut.Rows[..^1] : cut.Rows,
            Columns = dropsColumn ? cut.Columns[..^1] : cut.Columns,
        };
    }

    private (bool Row, bool Column) Find()
    {
        bool rowAdds = !rows.LastIsKnown && columns.Others.All(column => AddsUp(rows, column));
        bool columnAdds = !columns.LastIsKnown && rows.Others.All(row => AddsUp(columns, row));
        if (rowAdds && columnAdds && AreBothTotals())
        {
            return (true, true);
        }

        bool rowAlone = rowAdds && IsATotalAlone(rows, columns);
        return (rowAlone, !rowAlone && columnAdds && IsATotalAlone(columns, rows));
    }

    private bool AddsUp(Lines lines, int place) =>
        Sums.Holds(numbers, lines.CellAt(lines.Last, place), lines.Others.Select(line => lines.CellAt(line, place)));

    private bool AreBothTotals()
    {
        Cell corner = cut[rows.Last, columns.Last];
        IEnumerable<Cell> inner = from row in rows.Others from column in columns.Others select cut[row, column];
        bool cornerAdds = Sums.Holds(numbers, corner, inner);
        if (rows.LastSaysTotal || columns.LastSaysTotal)
        {
            return cornerAdds || corner.IsBlank;
        }

        int terms = Math.Min(rows.Last, columns.Last);
        bool isBeyondChance = cornerAdds
            ? terms >= TermsOfATotal
            : cut.Head is not null && corner.IsBlank && terms >= TermsOfATotalWithoutACorner;
        return isBeyondChance && !inner.All(Numerals.IsNothing);
    }

    /// <summary>A name that stands on the other edge too is that of a thing.</summary>
    private bool IsATotalAlone(Lines lines, Lines across)
    {
        IEnumerable<int> places = Enumerable.Range(0, across.Count);
        string name = NameIndex.Fold(lines.LastName);
        bool isOnBothEdges = name.Length > 0 && places.Any(place => NameIndex.Fold(across.NameOf(place)) == name);
        bool hasBothEdges = cut.Head is not null && cut.NameColumn != MatrixCut.NoColumn;
        bool leavesTheRightSize = hasBothEdges || lines.Last == lines.RightCount;
        bool hasValues = !places.All(place => Numerals.IsNothing(lines.CellAt(lines.Last, place)));
        bool isBeyondChance = lines.LastSaysTotal || (lines.Last >= TermsOfATotal && hasValues);
        return !isOnBothEdges && leavesTheRightSize && isBeyondChance && AddsUp(lines, across.Last);
    }

    /// <summary>The rows or the columns. A cell is found by its line, and its place along that.</summary>
    private sealed record Lines(string Kind, int Count, Func<int, string> NameOf, Func<int, int, Cell> CellAt)
    {
        public Spot Spot { get; init; }

        public NameIndex? Known { get; init; }

        /// <summary>How many there should be without a total, if that is known.</summary>
        public int? RightCount { get; init; }

        public int Last => Count - 1;

        public IEnumerable<int> Others => Enumerable.Range(0, Last);

        public string LastName => NameOf(Last);

        public bool LastIsKnown => Known?.Resembles(LastName) == true;

        public bool LastSaysTotal => Titles.Mentions(LastName, Titles.Total);

        public void Note(Sheet sheet, List<Diagnostic> notes, bool isDropped)
        {
            string subject = LastName.Length == 0 ? $"the last {Kind}" : $"the {Kind} {Wording.Quote(LastName)}";
            string verdict = isDropped
                ? "is the sum of the others, and was left out as a total"
                : "was read as a name, since the sums do not show it to be a total";
            if (isDropped || LastSaysTotal)
            {
                notes.Add(sheet.Say(Spot, $"{subject} {verdict}."));
            }
        }
    }
}
