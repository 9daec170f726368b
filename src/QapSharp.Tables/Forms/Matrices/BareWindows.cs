namespace QapSharp.Tables;

/// <summary>
/// Finds where a bare matrix begins and ends. Blank cells around its values may be a margin, or its own edge, as a
/// triangle has. Its diagonal, the cells that the file wrote and the sizes of the other tables tell which.
/// </summary>
internal sealed class BareWindows
{
    // More blank rows and columns than this before the values are a margin, unless the sizes say otherwise.
    private const int MostBlankEdges = 2;

    private readonly Sheet sheet;
    private readonly Expectation expected;
    private readonly MatrixCut frame;

    public BareWindows(Sheet sheet, Expectation expected, List<Row> rows, int rowAbove)
    {
        (this.sheet, this.expected) = (sheet, expected);
        CellRange box = CellRange.Around(rows);
        Tight = MatrixCut.Of(rows, box.First.Column, box.Last.Column + 1 - box.First.Column);

        List<Row> spread = [.. rows.Concat(BlankRows(rows, rowAbove)).OrderBy(row => row.Number)];
        int left = sheet.Range?.First.Column ?? 0;
        int written = sheet.Kind == SheetKind.Worksheet ? box.Last.Column + 1 : spread.Max(row => row.WrittenWidth);
        frame =
            MatrixCut.Of(spread, left, Math.Min(Sheet.MaxColumns, ((sheet.Range?.Last.Column + 1) ?? written) - left));
    }

    /// <summary>The rows and columns that have values.</summary>
    public MatrixCut Tight { get; }

    /// <summary>A worksheet does not show where its last blank row is.</summary>
    private bool FrameIsExact => frame.IsSquare && (sheet.Range is not null || sheet.Kind != SheetKind.Worksheet);

    /// <summary>Whoever writes zeros writes them in the outer rows too.</summary>
    private bool WritesZeros => Tight.Diagonal.All(cell => !cell.IsBlank && Numerals.IsNothing(cell));

    private bool IsTriangle => Tight.IsSquare && (Tight.IsBlankAbove || Tight.IsBlankBelow);

    private int BlankRowsAbove => frame.Rows.FindIndex(row => row.Cells.Length > 0);

    private int BlankColumnsBefore => Tight.Columns[0] - frame.Columns[0];

    private bool MayBeIndented => BlankColumnsBefore > 0 && frame.Columns.Count == frame.Size + 1;

    /// <summary>None if no window is sound, and several if nothing tells them apart.</summary>
    public List<MatrixCut> Find()
    {
        if (!expected.IsSquare)
        {
            return FindForCosts();
        }

        if (FrameIsExact && sheet.Range is not null)
        {
            return [frame];
        }

        if (Tight.Size > Sheet.MaxColumns || (Tight.IsSquare && TightIsPlain()))
        {
            return Tight.IsSquare ? [Tight] : [];
        }

        List<MatrixCut> windows = [.. Windows().DistinctBy(window => window.Range)];
        windows = Prefer(windows, window => expected.Admits(window.Size) && (expected.IsFlows || IsComplete(window)));
        if (!MayHaveFlowsToItself())
        {
            windows = Prefer(windows, window => window.HasEmptyDiagonal);
        }

        // Spare locations are too common to say whether a blank first column is an indent.
        if (!MayBeIndented)
        {
            windows = Prefer(windows, window => window.Size == expected.Room);
        }

        // Blank rows at the end change no name.
        bool shareACorner = windows.DistinctBy(window => window.Range.First).Count() == 1;
        return shareACorner ? [windows.MaxBy(window => window.Size)!] : windows;
    }

    private static List<MatrixCut> Prefer(List<MatrixCut> windows, Predicate<MatrixCut> better) =>
        windows.Exists(better) ? windows.FindAll(better) : windows;

    private static bool IsComplete(MatrixCut cut) =>
        cut.Every((row, column) => row == column || !cut[row, column].IsBlank || !cut[column, row].IsBlank);

    private static Row BlankRow(int number) => new(number, []);

    private static MatrixCut Squared(List<Row> rows, int left, int width)
    {
        int size = Math.Max(rows.Count, width);
        IEnumerable<Row> below = Enumerable.Range(rows[^1].Number + 1, size - rows.Count).Select(BlankRow);
        return MatrixCut.Of([.. rows, .. below], left, size);
    }

    private IEnumerable<Row> BlankRows(List<Row> rows, int rowAbove)
    {
        if (sheet.Kind != SheetKind.Worksheet && sheet.Range is null)
        {
            return sheet.BlankRows.Where(row => row.Number > rowAbove);
        }

        int first = Math.Max(rowAbove + 1, sheet.Range?.First.Row ?? 1);
        int last = Math.Min(sheet.Range?.Last.Row ?? rows[^1].Number, first + Sheet.MaxColumns);
        return Enumerable.Range(first, last + 1 - first).Except(sheet.Rows.Select(row => row.Number)).Select(BlankRow);
    }

    private bool TightIsPlain()
    {
        bool frameShiftsIt = FrameIsExact && BlankRowsAbove != BlankColumnsBefore && frame.HasEmptyDiagonal;
        bool zerosMayBeValues = expected.IsFlows && frameShiftsIt && IsTriangle;
        bool isDense = Tight.IsFull && (Tight.HasEmptyDiagonal || !frameShiftsIt);
        return expected.Form == TableForm.Matrix && !frameShiftsIt ? Tight.HasEmptyDiagonal || !HasItsBlankEdge()
            : (WritesZeros && !zerosMayBeValues) || (isDense && Tight.Size > 1);
    }

    /// <summary>
    /// Whether a triangle has the blank row above it, or the blank column before it, that its diagonal needs.
    /// </summary>
    private bool HasItsBlankEdge() =>
        IsTriangle && ((Tight.IsBlankAbove && BlankRowsAbove > 0) || (Tight.IsBlankBelow && BlankColumnsBefore > 0));

    private bool MayHaveFlowsToItself() =>
        expected.IsFlows && IsTriangle && !HasItsBlankEdge() && !Tight.HasEmptyDiagonal;

    private IEnumerable<MatrixCut> Windows()
    {
        if (Tight.IsSquare)
        {
            yield return Tight;
        }

        bool hasBlankEdges = BlankRowsAbove + BlankColumnsBefore > 0;
        if (FrameIsExact && (frame.HasEmptyDiagonal || !Tight.IsFull))
        {
            yield return frame;
            if (frame.HasEmptyDiagonal && hasBlankEdges)
            {
                yield break;
            }
        }

        foreach (MatrixCut window in WindowsWithoutAnExactFrame().Where(window => window.HasEmptyDiagonal))
        {
            yield return window;
        }
    }

    private IEnumerable<MatrixCut> WindowsWithoutAnExactFrame()
    {
        (int left, int size) = (Tight.Columns[0], Tight.Size);
        if (IsTriangle && !Tight.HasEmptyDiagonal)
        {
            bool isUpper = Tight.IsBlankBelow && (!Tight.IsBlankAbove || BlankColumnsBefore > BlankRowsAbove);
            yield return !isUpper
                ? Squared([BlankRow(Tight.Rows[0].Number - 1), .. Tight.Rows], left, size)
                : Squared(Tight.Rows, left - 1, size + 1);
        }

        // A table that is cut short must not pass for one whose last rows are blank.
        MatrixCut padded = Squared(frame.Rows, frame.Columns[0], frame.Columns.Count);
        bool isNearTheCorner = BlankRowsAbove + BlankColumnsBefore <= MostBlankEdges || padded.Size == expected.Room;
        bool isAnEvenMargin =
            Tight.IsSquare && BlankRowsAbove == BlankColumnsBefore && padded.Size == size + BlankRowsAbove;
        if (!Tight.IsFull && !WritesZeros && isNearTheCorner && !isAnEvenMargin)
        {
            yield return padded;
            if (MayBeIndented)
            {
                yield return MatrixCut.Of(frame.Rows, frame.Columns[1..]);
            }
        }
    }

    /// <summary>Costs have no diagonal, so only the numbers of facilities and locations tell.</summary>
    private List<MatrixCut> FindForCosts()
    {
        if (sheet.Range is not null)
        {
            return [frame];
        }

        int? facilities = expected.RowNames?.Count;
        int lastFilledRow = frame.Rows.FindLastIndex(row => row.Filled > 0);
        bool blankRowsCount = Tight.Size != facilities && lastFilledRow < facilities;
        List<Row> rows = blankRowsCount ? [.. frame.Rows.Take(facilities!.Value)] : Tight.Rows;
        int width = BlankColumnsBefore + Tight.Columns.Count;
        if (BlankColumnsBefore == 0 || Tight.Columns.Count >= (expected.Room ?? 0))
        {
            return [MatrixCut.Of(rows, Tight.Columns)];
        }

        return width == expected.Room || frame.Columns.Count == expected.Room
            ? [MatrixCut.Of(rows, frame.Columns[0], width)]
            : [];
    }
}
