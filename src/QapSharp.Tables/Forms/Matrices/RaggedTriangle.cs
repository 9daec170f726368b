namespace QapSharp.Tables;

/// <summary>An upper triangle whose rows have slid to the left, as they do where spaces part the cells.</summary>
internal static class RaggedTriangle
{
    private const int LeastSize = 3;

    /// <summary>The matrix with each row back in its place, or as it is if it is no such triangle.</summary>
    public static MatrixCut Straighten(MatrixCut cut, Sheet sheet, List<Diagnostic> notes)
    {
        if (!cut.IsSquare || cut.Size < LeastSize)
        {
            return cut;
        }

        bool isCutOff = sheet.Kind == SheetKind.Text && cut.Rows[^1].WrittenWidth < cut.Rows[0].WrittenWidth;
        bool hasItsDiagonal = Slopes(cut, lacking: 0);
        if (hasItsDiagonal && cut.Rows.TrueForAll(row => Numerals.IsNothing(row[cut.Columns[0]])))
        {
            return Shifted(cut, lacking: 0, sheet, notes);
        }

        if (isCutOff && hasItsDiagonal)
        {
            throw (sheet with { Advice = null }).Error(
                cut.Rows[^1].At(cut.Columns[0]),
                "the rows get shorter, as those of an upper triangle do, and nothing shows where its diagonal is. "
                + "Begin each row with the 0 of the diagonal, or write every cell.");
        }

        bool lacksItsDiagonal = isCutOff && sheet.Separator == ' ' && Slopes(cut, lacking: 1);
        return lacksItsDiagonal ? Shifted(cut, lacking: 1, sheet, notes) : cut;
    }

    /// <summary>Whether the first row is full but for these cells, and each other row one shorter.</summary>
    private static bool Slopes(MatrixCut cut, int lacking) =>
        cut.Every((row, column) => cut[row, column].IsBlank == row + column + lacking >= cut.Size);

    private static MatrixCut Shifted(MatrixCut cut, int lacking, Sheet sheet, List<Diagnostic> notes)
    {
        notes.Add(sheet.Say("the rows get shorter, and were read as an upper triangle."));
        return cut with { Rows = [.. cut.Rows.Select((row, k) => Shifted(row, cut.Columns[0], k + lacking))] };
    }

    private static Row Shifted(Row row, int left, int by) =>
        new(row.Number, [.. row.Cells.Take(left), .. Enumerable.Repeat(Cell.Blank, by), .. row.Cells.Skip(left)]);
}
