namespace QapSharp.Tables;

/// <summary>A matrix with names only across its top, or only down its side, as pandas and R can write it.</summary>
internal sealed class OneEdgeMatrixForm(Sheet sheet, Expectation expected)
{
    // A narrower table is more likely a list.
    private const int LeastWidthWithoutOtherEvidence = 3;

    public IEnumerable<Fit> Fits()
    {
        if (sheet.Rows.Count > Sheet.MaxColumns + Margins.MostTitleRows)
        {
            return [];
        }

        IEnumerable<int> tops = Margins.Tops(sheet);
        Fit?[] best = [Best(NamesAcross), Best(NamesDown)];
        return best.OfType<Fit>();

        Fit? Best(Func<int, Fit?> fitAt) => tops.Select(fitAt).OfType<Fit>().MaxBy(fit => fit.Evidence);
    }

    private Fit? NamesAcross(int top)
    {
        Row head = sheet.Rows[top];
        int left = head.FirstFilled;
        List<Row> rows = sheet.Rows[(top + 1)..].FindAll(row => !Margins.IsRemark(row));
        bool isNumberedByPandas = head[left].Text == "0" && Numerals.CountUp(head.FilledCells);
        bool isNames = head.Filled > 1
            && head.Filled == head.Cells.Length - left
            && !Margins.IsComment(head)
            && (isNumberedByPandas || !Margins.IsMostlyValues(head.Cells));
        bool headsValues = rows.Count > 1
            && rows.TrueForAll(row => row.FirstFilled >= left && row.Cells.Length <= head.Cells.Length)
            && Margins.IsMostlyValues(rows.Select(row => row[left]).Where(cell => !Numerals.IsStruckOut(cell.Text)));
        if (!isNames || !headsValues)
        {
            return null;
        }

        List<int> columns = [.. Enumerable.Range(left, head.Filled)];
        bool namesAreKnown = head.FilledCells.All(cell => expected.IsKnownColumn(cell.Text));
        return Weigh(MatrixCut.Of(rows, columns, head), top, "matrix with names across its top", namesAreKnown);
    }

    private Fit? NamesDown(int top)
    {
        List<Row> rows = sheet.Rows[top..].FindAll(row => !Margins.IsRemark(row));
        int left = MatrixEdges.LeftEdge(rows);
        bool isNames = rows.Count > 1
            && rows.TrueForAll(row => !row[left].IsBlank && row.FirstFilled == left)
            && !Margins.IsMostlyValues(rows.Select(row => row[left]))
            && (rows[0].Filled > 1 || rows[1].Filled <= 2);
        IEnumerable<Cell> firstValues = rows.Take(2).SelectMany(row => row.Cells.Skip(left + 1));
        if (!isNames || !firstValues.All(cell => Numerals.IsNothing(cell) || Numerals.IsValue(cell)))
        {
            return null;
        }

        // A triangle's last column is blank.
        int filled = rows.Max(row => row.Cells.Length) - left - 1;
        bool isATriangle = rows.Index().All(row => row.Item.Cells.Length - left - 1 <= row.Index);
        int width = expected.IsSquare && isATriangle && filled + 1 == rows.Count ? rows.Count : filled;
        bool namesAreKnown = rows.TrueForAll(row => expected.IsKnownRow(row[left].Text));
        return width < 2
            ? null
            : Weigh(
                MatrixCut.Of(rows, [.. Enumerable.Range(left + 1, width)], nameColumn: left),
                top,
                "matrix with names down its side",
                namesAreKnown && width == expected.Room);
    }

    private Fit? Weigh(MatrixCut whole, int top, string description, bool namesAreKnown)
    {
        List<Diagnostic> notes = [];
        Margins.NoteTitles(sheet, top, notes);
        Margins.WithoutRemarks(sheet, sheet.Rows[top..], notes);
        MatrixCut cut = MatrixTotals.Strip(whole, sheet, expected, notes);
        if (expected.IsSquare ? !cut.IsSquare : !namesAreKnown)
        {
            return null;
        }

        bool isLikely = cut.HasEmptyDiagonal || (namesAreKnown && cut.Head is not null);
        bool isPossible = cut.Columns.Count >= LeastWidthWithoutOtherEvidence || expected.Form == TableForm.Matrix;
        Evidence evidence = isLikely ? Evidence.Likely : Evidence.Possible;
        return isLikely || isPossible
            ? new Fit(description, evidence, source => cut.Read(source, expected, description, notes))
            {
                Remedy = expected.AsAMatrix,
            }
            : null;
    }
}
