using System.Runtime.CompilerServices;
using QapSharp.Common;

namespace QapSharp.Model;

/// <summary>Floors drawn in cells, and the shortest walks between their locations.</summary>
internal sealed class Drawing
{
    public const string Wall = "#", Lift = "^";

    private const int MostCells = 250_000;

    // Every floor's cells in turn, each with its neighbours on that floor.
    private readonly List<(int Floor, int X, int Y)> cells = [];
    private readonly Dictionary<(int Floor, int X, int Y), int> numbers = [];
    private readonly HashSet<int> lifts = [];
    private readonly List<int> cellOfLocation = [];

    public List<Floor> Floors { get; } = [];

    public Landmarks Landmarks { get; } = new();

    public static InvalidInputException NoWalk(string from, string to) => new(
        $"No walk leads from {from} to {to}. "
        + $"Leave a gap in the walls, or put a lift, {Lift}, at the same cell on each floor.");

    /// <summary>
    /// Rows run downwards, so a cell's y is minus its row. It calls back for each location, in reading order.
    /// </summary>
    public void Add(string title, string?[,] plan, Func<string, (decimal, decimal, decimal), int> addLocation)
    {
        (int X, int Y, string Text)[] filled =
        [
            .. from row in Enumerable.Range(0, plan.GetLength(0))
               from column in Enumerable.Range(0, plan.GetLength(1))
               where !string.IsNullOrWhiteSpace(plan[row, column])
               select (column, -row, plan[row, column]!.Trim()),
        ];
        if (filled.Length == 0)
        {
            throw new InvalidInputException($"The plan of {title} is empty.");
        }

        int floor = Floors.Count;
        List<(int X, int Y)> walls = [.. Marked(Wall)];
        AddOpenCells(floor, filled, [.. walls]);
        lifts.UnionWith(Marked(Lift).Select(cell => numbers[(floor, cell.X, cell.Y)]));
        List<int> locations = [];
        var named = filled.Where(cell => cell.Text is not (Wall or Lift)).ToLookup(cell => Landmarks.Has(cell.Text));
        foreach ((int x, int y, string name) in named[true])
        {
            Landmarks.Draw(name, numbers[(floor, x, y)]);
        }

        foreach ((int x, int y, string name) in named[false])
        {
            locations.Add(addLocation(name, (x, y, floor)));
            cellOfLocation.Add(numbers[(floor, x, y)]);
        }

        Floors.Add(new Floor(title, locations)
        {
            Level = floor,
            Walls = walls,
            Lifts = [.. Marked(Lift)],
            Landmarks = [.. named[true]],
        });

        IEnumerable<(int X, int Y)> Marked(string mark) =>
            filled.Where(cell => cell.Text == mark).Select(cell => (cell.X, cell.Y));
    }

    public Matrix Distances(IReadOnlyList<string> names, decimal floorCost)
    {
        if (names.Count != cellOfLocation.Count)
        {
            throw new InvalidInputException("With floor plans, every location must be drawn on one.");
        }

        Problem.CheckSize(names.Count, "locations on floor plans");
        int n = names.Count;
        Walks walks = NewWalks(floorCost);
        var table = new UnitArray(n * n);
        for (int from = 0; from < n; from++)
        {
            walks.From(cellOfLocation[from]);
            if (cellOfLocation.FindIndex(cell => walks.Steps[cell] == Walks.Unreached) is >= 0 and int to)
            {
                throw NoWalk(names[from], names[to]);
            }

            WriteRow(table, from, walks, floorCost);
        }

        return new DenseMatrix(n, n, table);
    }

    public void SettleLandmarks(IReadOnlyList<string> names, decimal floorCost) =>
        Landmarks.Settle(names, cellOfLocation, starts =>
        {
            Walks walks = NewWalks(floorCost);
            walks.From([.. starts]);
            return cell =>
                walks.Steps[cell] == Walks.Unreached ? null : walks.Steps[cell] + (walks.Rides[cell] * floorCost);
        });

    private Walks NewWalks(decimal floorCost) =>
        new(new Ways(cells.Count, StepsFrom), new Ways(cells.Count, RidesFrom), (double)floorCost);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteRow(UnitArray table, int from, Walks walks, decimal floorCost)
    {
        int index = from * cellOfLocation.Count;
        foreach (int cell in cellOfLocation)
        {
            if (walks.Rides[cell] == 0)
            {
                table.Set(index++, walks.Steps[cell]);
            }
            else
            {
                table.Set(index++, walks.Steps[cell] + (walks.Rides[cell] * floorCost));
            }
        }
    }

    /// <summary>All but the walls, inside the box of the filled cells.</summary>
    private void AddOpenCells(int floor, (int X, int Y, string Text)[] filled, HashSet<(int, int)> walls)
    {
        (int left, int right) = (filled.Min(cell => cell.X), filled.Max(cell => cell.X));
        (int bottom, int top) = (filled.Min(cell => cell.Y), filled.Max(cell => cell.Y));
        if (cells.Count + ((right - left + 1L) * (top - bottom + 1)) > MostCells)
        {
            throw new InvalidInputException($"The plans are past the limit of {Wording.Count(MostCells, "cell")}.");
        }

        for (int y = bottom; y <= top; y++)
        {
            for (int x = left; x <= right; x++)
            {
                if (!walls.Contains((x, y)))
                {
                    numbers[(floor, x, y)] = cells.Count;
                    cells.Add((floor, x, y));
                }
            }
        }
    }

    private int[] StepsFrom(int cell)
    {
        (int floor, int x, int y) = cells[cell];
        return Open((floor, x - 1, y), (floor, x + 1, y), (floor, x, y - 1), (floor, x, y + 1));
    }

    private int[] RidesFrom(int cell)
    {
        (int floor, int x, int y) = cells[cell];
        return lifts.Contains(cell) ? Array.FindAll(Open((floor - 1, x, y), (floor + 1, x, y)), lifts.Contains) : [];
    }

    private int[] Open(params (int, int, int)[] spots) =>
        [.. spots.Where(numbers.ContainsKey).Select(spot => numbers[spot])];
}
