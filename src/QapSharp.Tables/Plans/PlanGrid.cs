namespace QapSharp.Tables;

/// <summary>Turns the marks of a plan into the cells that the model takes.</summary>
internal static class PlanGrid
{
    /// <summary>A merged location stands at its first cell, and the rest of its range is open floor.</summary>
    public static string?[,] Draw(List<Mark> marks, Spot corner)
    {
        List<Mark> filled =
        [
            .. from mark in marks
               where mark.Kind != MarkKind.Floor
               select mark.IsName ? mark with { Range = mark.First.Alone() } : mark,
        ];
        filled.AddRange(Fence(filled, marks.Box()));
        var extent = new CellRange(corner, filled.Box().Last);
        var cells = new string?[extent.Depth(), extent.Width()];
        foreach (Mark mark in filled)
        {
            foreach (Spot spot in mark.Range.Spots())
            {
                cells[spot.Row - corner.Row, spot.Column - corner.Column] =
                    mark.Kind == MarkKind.Wall ? PlanTable.Wall : mark.Text;
            }
        }

        return cells;
    }

    /// <summary>
    /// The model walks only within the box of the filled cells. Where open floor beyond that box leads round a wall,
    /// two walls just past the plan, on its right and below it, stretch the box over the whole floor.
    /// </summary>
    private static List<Mark> Fence(List<Mark> filled, CellRange floor)
    {
        CellRange box = filled.Box();
        bool isNeeded = filled.Exists(wall => wall.Kind == MarkKind.Wall && (
            (wall.First.Row == box.First.Row && floor.First.Row < box.First.Row)
            || (wall.Last.Row == box.Last.Row && floor.Last.Row > box.Last.Row)
            || (wall.First.Column == box.First.Column && floor.First.Column < box.First.Column)
            || (wall.Last.Column == box.Last.Column && floor.Last.Column > box.Last.Column)));
        var end = new Spot(floor.Last.Row + 1, floor.Last.Column + 1);
        Spot[] starts = isNeeded ? [end with { Row = floor.First.Row }, end with { Column = floor.First.Column }] : [];
        return [.. starts.Select(start => new Mark(new CellRange(start, end), PlanTable.Wall, MarkKind.Wall))];
    }
}
