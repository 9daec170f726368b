using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Finds what is drawn on a sheet: in its cells, its merged ranges and its dark fills.</summary>
internal sealed class PlanMarks(Sheet sheet, Action<Diagnostic> note)
{
    private const long MostCells = 4_000_000;

    private readonly CellRange window = sheet.Range ?? new(new Spot(1, 0), new Spot(int.MaxValue, int.MaxValue));
    private readonly Dictionary<Spot, Mark> marks = [];

    /// <summary>In reading order. All text is a name so far.</summary>
    public List<Mark> Find()
    {
        CheckSize(CellRange.Around(sheet.Rows));
        foreach (Row row in sheet.Rows)
        {
            foreach (int column in Enumerable.Range(0, row.Cells.Length).Where(column => !row[column].IsBlank))
            {
                Spot spot = row.At(column);
                marks[spot] = new Mark(spot.Alone(), sheet.Name(row, column, "name"), MarkKind.Name);
            }
        }

        SheetLook? look = sheet.Look?.Invoke();
        if (look is not null)
        {
            List<Merge> merges = look.Merges.FindAll(merge => merge.Range.Meets(window));
            AddFills(look.Shading, merges);
            AddMerges(merges, look.Shading);
        }

        List<Mark> found = [.. marks.Values.OrderBy(mark => mark.First.Row).ThenBy(mark => mark.First.Column)];
        CheckSize(found.Box());
        NoteFills(found.FindAll(mark => mark.IsFill));
        return found.ConvertAll(mark => mark with { IsDark = look?.Shading?.IsDark(mark.First) == true });
    }

    private void AddFills(Shading? shading, List<Merge> merges)
    {
        if (shading is null)
        {
            note(sheet.Say(
                "the fills of so old a workbook are not read. If dark cells are walls, save it as .xlsx."));
            return;
        }

        CellRange[] drawn =
        [
            CellRange.Around(sheet.Rows),
            shading.Reach().Alone(),
            .. merges.Where(merge => !merge.Cell.IsBlank).Select(merge => merge.Range),
        ];
        CellRange box = new CellRange(window.First, drawn.Box().Last).Within(window);
        CheckSize(box);
        foreach (Spot spot in box.Spots().Where(shading.IsDark))
        {
            marks.TryAdd(spot, new Mark(spot.Alone(), "", MarkKind.Wall));
        }
    }

    /// <summary>A merged range shows its first cell alone, whatever the others hold.</summary>
    private void AddMerges(List<Merge> merges, Shading? shading)
    {
        CellRange box = marks.Values.Box();
        CheckSize(merges.Sum(merge => merge.Range.Within(box).Area()));
        foreach ((CellRange whole, Cell cell) in merges)
        {
            foreach (Spot covered in whole.Within(box).Spots())
            {
                marks.Remove(covered);
            }

            CellRange range = whole.Within(window);
            if (cell.Facts?.Fault is { } fault)
            {
                throw sheet.Error(whole.First, fault);
            }

            if (!cell.IsBlank || shading?.IsDark(whole.First) == true)
            {
                marks[range.First] = new Mark(range, cell.Text, cell.IsBlank ? MarkKind.Wall : MarkKind.Name);
            }
        }

        CheckSize(marks.Values.Sum(mark => mark.Range.Area()));
    }

    private void NoteFills(List<Mark> fills)
    {
        if (fills.Count > 0)
        {
            string cells = Wording.Count(fills.Sum(fill => fill.Range.Area()), "cell");
            note(sheet.Say(fills[0].First, $"a dark fill without text was read as a wall, in {cells} from here on."));
        }
    }

    /// <summary>Lifts join by their cells, so a plan counts from the corner of its sheet or of its range.</summary>
    private void CheckSize(CellRange box) => CheckSize(new CellRange(window.First, box.Last).Area());

    private void CheckSize(long cells)
    {
        if (cells > MostCells)
        {
            throw sheet.Error("the plan is too large.", TableRole.Plan.GiveTable("To read only a range of it"));
        }
    }
}
