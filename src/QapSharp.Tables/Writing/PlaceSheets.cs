using QapSharp.Common;
using static QapSharp.Tables.TableWriter;

namespace QapSharp.Tables;

/// <summary>
/// The sheets and settings that give a problem's locations: plans or coordinates where those will do, and else a table
/// of distances.
/// </summary>
internal sealed class PlaceSheets
{
    private const int LongestTitle = 31;
    private const string BarredFromTitles = @"\/?*[]:'";

    private readonly Problem problem;
    private readonly List<(string Title, Floor Floor)> plans;

    public PlaceSheets(Problem problem)
    {
        this.problem = problem;
        Names = Wording.NamesOrNumbers(problem.LocationNames, problem.LocationCount);
        IReadOnlyList<Floor> drawn = problem.Geometry is { Metric: null } ? problem.Floors : [];
        bool keepsTitles = drawn.All(floor => CanBeATitle(floor.Name))
            && drawn.DistinctBy(floor => NameIndex.Fold(floor.Name)).Count() == drawn.Count;
        plans = [.. drawn.Select(floor => (keepsTitles ? floor.Name : $"Floor {Wording.Number(floor.Level)}", floor))];
        NeedsDistances = problem is { Geometry: null, Statement.HasDistances: true }
            && (problem.LocationCount > Problem.MaxSize || !CoordinatesGiveTheDistances());
    }

    public IReadOnlyList<string> Names { get; }

    public bool NeedsDistances { get; }

    public IEnumerable<(string, IReadOnlyList<object[]>)> Sheets()
    {
        if (plans.Count == 0 || (problem.Capacities ?? problem.Minimums) is not null)
        {
            yield return ("Locations", Locations());
        }

        if (NeedsDistances)
        {
            yield return ("Distances", Distances());
        }

        foreach ((string title, Floor floor) in plans)
        {
            yield return (title, Plan(floor));
        }
    }

    public IEnumerable<object[]> Settings()
    {
        if (problem.Geometry?.Metric == Metric.Manhattan)
        {
            yield return ["metric", Words.Of(Metric.Manhattan)];
        }

        if (problem.Floors.Count > 0)
        {
            yield return ["floor-cost", CellOf(problem.Geometry?.FloorCost ?? 0)];
        }

        foreach ((string title, _) in plans)
        {
            yield return ["plan", title];
        }

        string[] landmarks = [.. plans.SelectMany(plan => plan.Floor.Landmarks, (_, mark) => mark.Name).Distinct()];
        if (landmarks.Length > 0)
        {
            yield return ["landmarks", string.Join(',', landmarks)];
        }
    }

    /// <summary>A plan's zone has the title of its sheet.</summary>
    public IEnumerable<string> NamesIn(PlacementRule rule)
    {
        if (rule.PlaceName is null)
        {
            return rule.Locations.Select(location => Names[location]);
        }

        return [plans.Find(plan => plan.Floor.Locations.SequenceEqual(rule.Locations)).Title ?? rule.PlaceName];
    }

    private static bool CanBeATitle(string name)
    {
        string[] taken =
        [
            .. Enum.GetValues<TableRole>().SelectMany(SheetFinder.TitlesOf),
            Titles.Key(SettingsSheet.Title),
            Titles.Key(ProblemWorkbook.TodaySheet),
        ];
        return name.Length <= LongestTitle
            && !name.Any(letter => char.IsControl(letter) || BarredFromTitles.Contains(letter))
            && !name.StartsWith('#')
            && !Titles.Is(name, taken);
    }

    private List<object[]> Locations()
    {
        List<(string Title, Func<int, object> Cell)> columns = [("name", location => Names[location])];
        columns.AddRange(plans.Count == 0 ? ColumnsOfPlace() : []);
        columns.AddRange(
            problem.Capacities is { } capacities ? [("capacity", location => CellOf(capacities[location]))] : []);
        columns.AddRange(
            problem.Minimums is { } minimums ? [("minimum", location => CellOf(minimums[location]))] : []);
        IEnumerable<object[]> rows =
            Names.Select((_, location) => columns.Select(column => column.Cell(location)).ToArray());
        return [[.. columns.Select(column => column.Title)], .. rows];
    }

    private List<(string Title, Func<int, object> Cell)> ColumnsOfPlace()
    {
        List<(string Title, Func<int, object> Cell)> columns = [];
        if (problem.Coordinates is { } points)
        {
            bool isOnTheGlobe = problem.Geometry?.Metric == Metric.GreatCircle;
            columns.Add((isOnTheGlobe ? "lon" : "x", location => CellOf(points[location].X)));
            columns.Add((isOnTheGlobe ? "lat" : "y", location => CellOf(points[location].Y)));
            columns.AddRange(points.Any(point => point.Z != 0) ? [("z", location => CellOf(points[location].Z))] : []);
        }

        columns.AddRange(problem.LocationZones is { } zones ? [("zone", location => zones[location] ?? "")] : []);
        Dictionary<int, int> levels = problem.Floors
            .SelectMany(floor => floor.Locations.Select(location => (location, floor.Level)))
            .ToDictionary();
        columns.AddRange(levels.Count > 0 ? [("floor", location => levels.GetValueOrDefault(location))] : []);
        return columns;
    }

    private List<object[]> Distances()
    {
        IEnumerable<int> all = Enumerable.Range(0, Names.Count);
        IEnumerable<object[]> rows =
            all.Select(from => (object[])[Names[from], .. all.Select(to => CellOf(problem.Distances[from, to]))]);
        return [["from/to", .. Names], .. rows];
    }

    /// <summary>A cell's y is minus its row.</summary>
    private object[][] Plan(Floor floor)
    {
        IReadOnlyList<(decimal X, decimal Y, decimal Z)> points = problem.Coordinates!;
        (int X, int Y, string Text)[] cells =
        [
            .. floor.Walls.Select(wall => (wall.X, wall.Y, PlanTable.Wall)),
            .. floor.Lifts.Select(lift => (lift.X, lift.Y, PlanTable.Lift)),
            .. floor.Landmarks,
            .. floor.Locations.Select(place => ((int)points[place].X, (int)points[place].Y, Names[place])),
        ];
        (int width, int depth) = (1 + cells.Max(cell => cell.X), 1 - cells.Min(cell => cell.Y));
        object[][] rows = [.. Enumerable.Range(0, depth).Select(_ => Enumerable.Repeat<object>("", width).ToArray())];
        Array.ForEach(cells, cell => rows[-cell.Y][cell.X] = cell.Text);
        return rows;
    }

    private bool CoordinatesGiveTheDistances()
    {
        if (problem.Coordinates is not { } points)
        {
            return false;
        }

        var table = new decimal[points.Count, 3];
        foreach ((int location, (decimal x, decimal y, decimal z)) in points.Index())
        {
            (table[location, 0], table[location, 1], table[location, 2]) = (x, y, z);
        }

        return ProblemMatrix.FromCoordinates(table).NonZeros().SequenceEqual(problem.Distances.NonZeros());
    }
}
