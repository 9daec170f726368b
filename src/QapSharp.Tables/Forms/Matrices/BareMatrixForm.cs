using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>A matrix of values alone. Its rows and columns are named 1, 2, 3 and so on.</summary>
internal sealed class BareMatrixForm(Sheet sheet, Expectation expected)
{
    private const string Description = "bare matrix";
    private const int SampleRows = 200;
    private const int WidthOfAList = 3;

    public IEnumerable<Fit> Fits()
    {
        int top = Margins.Tops(sheet).FirstOrDefault(top => !IsTitle(sheet.Rows[top]));
        List<Diagnostic> notes = [];
        Margins.NoteTitles(sheet, top, notes);
        if (GivesTheSize(top))
        {
            notes.Add(sheet.Say(
                sheet.Rows[top].At(sheet.Rows[top].FirstFilled),
                "this line was taken for the size of the matrix."));
            top++;
        }

        List<Row> rows = Margins.WithoutRemarks(sheet, sheet.Rows[top..], notes);
        int left = MatrixEdges.LeftEdge(rows);
        IEnumerable<Cell> firstColumn = rows.Take(SampleRows).Select(row => row[left]);
        if (rows.Count == 0 || !IsMostlyValues(rows[0].Cells) || !IsMostlyValues(firstColumn))
        {
            Row row = rows.FirstOrDefault(sheet.Rows[0]);
            return
            [
                Fit.No(
                    Description,
                    Evidence.Remote,
                    row.At(row.FirstFilled),
                    "the table has neither names on its edges nor only numbers."),
            ];
        }

        var windows = new BareWindows(sheet, expected, rows, rowAbove: top == 0 ? 0 : sheet.Rows[top - 1].Number);
        MatrixCut stripped = MatrixTotals.Strip(windows.Tight, sheet, expected, notes);
        bool hasTotals = stripped.Size < rows.Count || stripped.Columns.Count < windows.Tight.Columns.Count;
        List<MatrixCut> cuts = hasTotals && stripped.IsSquare == expected.IsSquare ? [stripped] : windows.Find();
        return cuts.Count == 0
            ? [Misfit(windows.Tight)]
            : cuts.Select(cut => FitOf(cut, windows.Tight, cuts.Count > 1, notes));
    }

    private static bool IsMostlyValues(IEnumerable<Cell> cells) =>
        Margins.IsMostlyValues(cells.Where(cell => !Numerals.IsStruckOut(cell.Text)));

    private bool GivesTheSize(int top)
    {
        Row first = sheet.Rows[top];
        List<Row> rest = sheet.Rows[(top + 1)..].FindAll(row => !Margins.IsRemark(row));
        if (rest.Count < 2 || first.Filled > 2)
        {
            return false;
        }

        int width = rest.Max(row => row.Cells.Length) - MatrixEdges.LeftEdge(rest);
        bool givesTheRows = first.FilledCells.First().Text == Wording.Number(rest.Count);
        bool givesTheColumns = first.Cells[^1].Text == Wording.Number(width);
        return givesTheRows && givesTheColumns && rest[0].Filled == width && width > first.Filled;
    }

    /// <summary>As many words as the rows have values are the names of columns.</summary>
    private bool IsTitle(Row row)
    {
        bool isWords = !row.FilledCells.All(cell => Numerals.IsValue(cell) || Numerals.IsStruckOut(cell.Text));
        bool mayBeNames =
            row.Filled > 1 && row.Cells.Length == sheet.Rows.Take(SampleRows).Max(other => other.Cells.Length);
        return Margins.IsComment(row)
            || (isWords && !mayBeNames && (row.Filled < WidthOfAList || !IsMostlyValues(row.Cells)));
    }

    private Fit FitOf(MatrixCut cut, MatrixCut tight, bool hasRivals, List<Diagnostic> common)
    {
        List<Diagnostic> notes = [.. common];
        if (cut.Range != tight.Range)
        {
            notes.Add(sheet.Say(
                $"blank cells were counted as part of the matrix, so that it has {cut.Size} rows."));
        }

        bool sizesMatch = cut.Size == expected.RowNames?.Count && cut.Columns.Count == expected.Room;
        bool isLikely = hasRivals || (expected.IsSquare ? cut.HasEmptyDiagonal : sizesMatch);
        return new Fit(
            hasRivals ? $"{Description} of {cut.Size} rows" : Description,
            isLikely ? Evidence.Likely : Evidence.Possible,
            source => cut.Read(source, expected, Description, notes))
        {
            Remedy = !hasRivals || ReferenceEquals(cut, tight) ? expected.AsAMatrix : null,
            ByHand = "write 0 on its diagonal",
        };
    }

    private Fit Misfit(MatrixCut tight)
    {
        string size = $"this has {Wording.Count(tight.Size, "row")} and {Wording.Count(tight.Columns.Count, "column")}";
        string cause = expected.IsSquare
            ? $"a bare matrix must be square, and {size}. Put names on both edges, or 0 in empty rows and columns."
            : $"{size} after a blank one, and there are {expected.Room} locations. "
                + "Put names on both edges, or 0 in empty columns.";
        return Fit.No(Description, Evidence.Near, tight.Rows[^1].At(tight.Columns[0]), cause);
    }
}
