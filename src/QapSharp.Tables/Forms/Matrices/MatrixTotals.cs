using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Finds a last row or column that is the sum of the others, whatever it is called.</summary>
internal sealed class MatrixTotals(MatrixCut cut, Sheet sheet, Expectation expected)
{
    // The sum of one term, or of two in a small table of like values, is too often a coincidence.
    private const int TermsOfATotal = 2, TermsOfATotalWithoutACorner = 3;

    private readonly NumberReader numbers = cut.Numbers(sheet, expected);
    private readonly int lastRow = cut.Rows.Count - 1, lastColumn = cut.Columns.Count - 1;

    private IEnumerable<int> InnerRows => Enumerable.Range(0, lastRow);

    private IEnumerable<int> InnerColumns => Enumerable.Range(0, lastColumn);

    private string RowName => cut.RowName(lastRow);

    private string ColumnName => cut.ColumnName(lastColumn);

    public static MatrixCut Strip(MatrixCut cut, Sheet sheet, Expectation expected, List<string> notes) =>
        cut.Rows.Count < 2 || cut.Columns.Count < 2 ? cut : new MatrixTotals(cut, sheet, expected).Strip(notes);

    private static bool SaysTotal(string name) => Titles.Is(name, ["grandtotal"]) || Titles.Mentions(name, Titles.Total);

    private MatrixCut Strip(List<string> notes)
    {
        bool rowAdds = !expected.IsKnownRow(RowName) && InnerColumns.All(AddsDown);
        bool columnAdds = !expected.IsKnownColumn(ColumnName) && InnerRows.All(AddsAcross);
        bool both = rowAdds && columnAdds && AreBothTotals();
        bool dropsRow = both || (rowAdds && IsATotalRowAlone());
        bool dropsColumn = both || (columnAdds && !dropsRow && IsATotalColumnAlone());

        Spot rowSpot = cut.Rows[^1].At(cut.NameColumn == MatrixCut.NoColumn ? cut.Columns[0] : cut.NameColumn);
        Note(notes, rowSpot, "row", RowName, dropsRow);
        Note(notes, (cut.Head ?? cut.Rows[0]).At(cut.Columns[^1]), "column", ColumnName, dropsColumn);
        return cut with
        {
            Rows = dropsRow ? cut.Rows[..^1] : cut.Rows,
            Columns = dropsColumn ? cut.Columns[..^1] : cut.Columns,
        };
    }

    private bool AddsDown(int column) => Sums.Holds(numbers, cut[lastRow, column], InnerRows.Select(row => cut[row, column]));

    private bool AddsAcross(int row) => Sums.Holds(numbers, cut[row, lastColumn], InnerColumns.Select(column => cut[row, column]));

    private bool AreBothTotals()
    {
        Cell corner = cut[lastRow, lastColumn];
        bool cornerAdds = Sums.Holds(numbers, corner, InnerRows.SelectMany(row => InnerColumns.Select(column => cut[row, column])));
        if (SaysTotal(RowName) || SaysTotal(ColumnName))
        {
            return cornerAdds || corner.IsBlank;
        }

        bool hasNames = cut.Head is not null;
        int terms = Math.Min(lastRow, lastColumn);
        bool isBeyondChance = cornerAdds ? terms >= TermsOfATotal : hasNames && corner.IsBlank && terms >= TermsOfATotalWithoutACorner;
        return isBeyondChance && HasValues(InnerRows.Select(row => cut[row, lastColumn]));
    }

    /// <summary>A name that is also a column's is that of a thing, unless the column is a total too.</summary>
    private bool IsATotalRowAlone()
    {
        bool namesAColumn = RowName.Length > 0 && InnerColumns.Append(lastColumn).Any(column => Alike(cut.ColumnName(column), RowName));
        bool leavesTheRightSize = expected.IsSquare ? lastRow == cut.Columns.Count : lastRow == expected.RowNames?.Count;
        bool isBeyondChance = lastRow >= TermsOfATotal && HasValues(cut.Columns.Select(column => cut.Rows[^1][column]));
        bool hasBothEdges = cut.Head is not null && cut.NameColumn != MatrixCut.NoColumn;
        return !namesAColumn && (hasBothEdges || leavesTheRightSize) && (isBeyondChance || SaysTotal(RowName)) && AddsDown(lastColumn);
    }

    private bool IsATotalColumnAlone()
    {
        bool namesARow = ColumnName.Length > 0 && InnerRows.Append(lastRow).Any(row => Alike(cut.RowName(row), ColumnName));
        bool leavesTheRightSize = expected.IsSquare ? lastColumn == cut.Rows.Count : lastColumn == expected.Room;
        bool isBeyondChance = lastColumn >= TermsOfATotal && HasValues(cut.Rows.Select(row => row[cut.Columns[^1]]));
        bool hasBothEdges = cut.Head is not null && cut.NameColumn != MatrixCut.NoColumn;
        return !namesARow && (hasBothEdges || leavesTheRightSize) && (isBeyondChance || SaysTotal(ColumnName)) && AddsAcross(lastRow);
    }

    private static bool HasValues(IEnumerable<Cell> cells) => !cells.All(Numerals.IsNothing);

    private static bool Alike(string one, string other) => NameIndex.Fold(one) == NameIndex.Fold(other);

    private void Note(List<string> notes, Spot spot, string line, string name, bool isDropped)
    {
        string subject = name.Length == 0 ? $"the last {line}" : $"the {line} {Wording.Quote(name)}";
        if (isDropped)
        {
            notes.Add($"{sheet.Place(spot)}: {subject} is the sum of the others, and was left out as a total.");
        }
        else if (SaysTotal(name))
        {
            notes.Add($"{sheet.Place(spot)}: {subject} was read as a name, since the sums do not show it to be a total.");
        }
    }
}
