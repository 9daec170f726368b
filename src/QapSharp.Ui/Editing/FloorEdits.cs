using QapSharp.Common;

namespace QapSharp.Ui;

internal enum Brush
{
    Desk,
    Wall,
    Open,
    Lift,
    Landmark,
}

/// <summary>The cells that a stroke has passed, each as its row and its column. A landmark has a name.</summary>
internal sealed record Stroke(string Table, Brush Brush, int[][] Cells, string? Name = null);

/// <summary>Draws floors. A desk is named by its row and its place in that.</summary>
internal static class FloorEdits
{
    public const string Open = ".", Wall = "#", Lift = "^";

    public const string Landmarks = "landmarks";

    // A new floor has room in front and on the left, for a board or a wall.
    private const int FirstRow = 3, FirstColumn = 1;

    public static bool IsASign(string text) => text is Open or Wall or Lift;

    public static string[] LandmarksIn(Fields settings) => settings.GetValueOrDefault(Landmarks, "")
        .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <summary>
    /// They go below what is drawn, behind a gangway. A new floor gets a lift, as does the one below.
    /// </summary>
    public static Scenario AddDesks(Scenario scenario, int rows, int columns, bool onANewFloor)
    {
        if (rows < 1 || columns < 1 || (long)rows * columns > Problem.MaxSize)
        {
            throw new InvalidInputException($"Give from 1 to {Wording.Count(Problem.MaxSize, "desk")}.");
        }

        Inputs inputs = scenario.Reading.Inputs;
        inputs = !inputs.Plans.Any() ? inputs.WithOwn("Floor", Use.Plan, Grid.Of())
            : onANewFloor ? WithAFloorOnTop(inputs)
            : inputs;
        string table = inputs.Plans.Last().Table;
        int drawn = inputs.GridOf(table).Rows.Count, top = drawn < FirstRow ? FirstRow : drawn + 2;
        IEnumerable<int[]> cells =
            from row in Enumerable.Range(top, rows)
            from column in Enumerable.Range(FirstColumn, columns)
            select new[] { row, column };
        return scenario.With(Painted(inputs, new Stroke(table, Brush.Desk, [.. cells])));
    }

    /// <summary>A desk that is painted over goes from every table.</summary>
    public static Scenario Paint(Scenario scenario, Stroke stroke)
    {
        Grid grid = scenario.Reading.Inputs.GridOf(stroke.Table);
        IReadOnlyList<string> desks = (scenario.Draft as LocationDraft)?.Problem.LocationNames ?? [];
        IEnumerable<string> gone = stroke.Brush == Brush.Desk
            ? []
            : stroke.Cells.Select(cell => grid[cell[0], cell[1]]).Intersect(desks);
        scenario =
            gone.Aggregate(scenario, (open, desk) => new NameChange(Kind.Location, desk, To: null).ApplyTo(open));
        return scenario.With(Painted(scenario.Reading.Inputs, stroke));
    }

    private static Inputs WithAFloorOnTop(Inputs inputs)
    {
        string below = inputs.Plans.Last().Table;
        Grid grid = inputs.GridOf(below);
        (int row, int column) = grid.Find((row, column) => grid[row, column] == Lift).FirstOrDefault((1, 0));
        return (grid[row, column] is "" or Open ? inputs.With(below, grid.With(row, column, Lift)) : inputs).WithOwn(
            $"Floor {Wording.Number(inputs.Plans.Count() + 1)}", Use.Plan, Grid.Of().With(row, column, Lift));
    }

    private static Inputs Painted(Inputs inputs, Stroke stroke)
    {
        string name = stroke.Name?.Trim() ?? "";
        if (stroke.Brush == Brush.Landmark && (name.Length == 0 || name.Contains(',') || IsASign(name)))
        {
            throw new InvalidInputException("Give the landmark a name without a comma, such as Door.");
        }

        string[] landmarks = LandmarksIn(inputs.Settings);
        HashSet<string> taken =
            [.. inputs.Plans.SelectMany(plan => inputs.GridOf(plan.Table).Rows).SelectMany(row => row)];
        Grid grid = inputs.GridOf(stroke.Table);
        foreach (int[] cell in stroke.Cells)
        {
            string text = grid[cell[0], cell[1]];
            bool isADesk =
                text.Length > 0 && !IsASign(text) && !landmarks.Contains(text, StringComparer.OrdinalIgnoreCase);
            grid = grid.With(cell[0], cell[1], stroke.Brush switch
            {
                Brush.Desk => isADesk ? text : FreeName(cell[0], cell[1], taken),
                Brush.Wall => Wall,
                Brush.Lift => Lift,
                Brush.Landmark => name,
                _ => Open,
            });
        }

        return stroke.Brush != Brush.Landmark ? inputs.With(stroke.Table, grid) : inputs.With(stroke.Table, grid) with
        {
            Settings = inputs.Settings.SetItem(Landmarks, string.Join(',', landmarks.Union([name]))),
        };
    }

    private static string FreeName(int row, int column, HashSet<string> taken)
    {
        string name = Grid.LettersOf(Math.Max(0, row - FirstRow)) + Wording.Number(column);
        return Enumerable.Range(1, int.MaxValue)
            .Select(number => number == 1 ? name : $"{name}-{Wording.Number(number)}")
            .First(taken.Add);
    }
}
