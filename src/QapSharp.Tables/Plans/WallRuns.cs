using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Settles how far a wall reaches that is typed as a run in one cell, such as ####.</summary>
internal static class WallRuns
{
    public static List<Mark> Spread(List<Mark> marks, Sheet sheet)
    {
        CellRange box = marks.Box();
        HashSet<Spot> taken = [.. marks.Select(mark => mark.First)];
        Dictionary<int, int> marksInRow = marks.CountBy(mark => mark.First.Row).ToDictionary();
        HashSet<int> shortLines =
            [.. sheet.Rows.Where(row => row.WrittenWidth <= box.Last.Column).Select(row => row.Number)];

        // A run that is seen to be one cell somewhere is one cell everywhere.
        HashSet<string> singleCells = [.. marks.Where(mark => IsRun(mark) && IsHemmedIn(mark)).Select(run => run.Text)];
        return marks.ConvertAll(mark => IsRun(mark) && !singleCells.Contains(mark.Text) ? AcrossThePlan(mark) : mark);

        // A line with too few cells has lost those that its run stands for.
        bool IsHemmedIn(Mark run) =>
            (run.First.Column == box.Last.Column || taken.Contains(run.First with { Column = run.First.Column + 1 }))
            && !(sheet.Kind == SheetKind.Text && shortLines.Contains(run.First.Row));

        Mark AcrossThePlan(Mark run) =>
            marksInRow[run.First.Row] == 1 && run.First.Column == box.First.Column && run.Text.Length >= box.Width()
                ? run with { Range = new CellRange(run.First, run.First with { Column = box.Last.Column }) }
                : throw sheet.Error(
                    run.First,
                    $"it is unclear how many cells the wall {Wording.Quote(run.Text)} covers. "
                    + $"Put one {PlanTable.Wall} in each of them.");
    }

    // An emoji's selector adds to its length, and not to its width.
    private static bool IsRun(Mark mark) =>
        mark.Kind == MarkKind.Wall && mark.Text.TrimEnd('\uFE0F').Length > 1 && mark.Range.Width() == 1
        && !CaptionWords.IsWordForAWall(mark.Text);
}
