using QapSharp.Common;

namespace QapSharp.Model;

/// <summary>Collects locations, their zones and their distances.</summary>
internal sealed class Geography
{
    private const decimal NotGiven = decimal.MinValue;

    private readonly List<(decimal X, decimal Y, decimal Z)> points = [];
    private readonly NameIndex zones = new("zone");
    private readonly List<List<int>> zoneMembers = [];
    private readonly Dictionary<int, int[]> sharedMembers = [];
    private readonly List<List<decimal>> given = [];
    private readonly Dictionary<int, int> floorOf = [];
    private readonly Drawing drawing = new();

    public NameIndex Locations { get; } = new("location", Problem.MaxFormulaSize);

    public Landmarks Landmarks => drawing.Landmarks;

    /// <summary>Null unless every location has them.</summary>
    public (decimal X, decimal Y, decimal Z)[]? Coordinates => points.Count == Locations.Count ? [.. points] : null;

    /// <summary>Null if there are none.</summary>
    public string?[]? Zones()
    {
        var zoneOf = new string?[Locations.Count];
        foreach ((string zone, List<int> members) in zones.Names.Zip(zoneMembers))
        {
            members.ForEach(location => zoneOf[location] = zone);
        }

        return zones.Count > 0 ? zoneOf : null;
    }

    /// <summary>Whether anything says how far apart the locations are.</summary>
    public bool HasDistances => given.Count > 0 || points.Count > 0;

    public IReadOnlyList<Floor> Floors() => drawing.Floors.Count > 0 ? [.. drawing.Floors] :
    [
        .. from location in Enumerable.Range(0, floorOf.Count > 0 ? Locations.Count : 0)
           group location by floorOf.GetValueOrDefault(location) into floor
           orderby floor.Key
           select new Floor($"Floor {Wording.Number(floor.Key)}", [.. floor]) { Level = floor.Key },
    ];

    public Geometry? Geometry(Metric metric, decimal floorCost) => given.Count > 0 || points.Count < Locations.Count
        ? null
        : new Geometry(drawing.Floors.Count > 0 ? null : metric, floorCost);

    public void AddPlan(string title, string?[,] plan) =>
        drawing.Add(title, plan, (name, point) => Add(name, point, zone: title));

    public void SettleLandmarks(decimal floorCost) => drawing.SettleLandmarks(Locations.Names, floorCost);

    public void SetFloor(int location, int floor) => floorOf[location] = floor;

    public int Add(string name, (decimal X, decimal Y, decimal Z)? point, string? zone)
    {
        if (Locations.FindExact(name) >= 0)
        {
            throw new InvalidInputException(
                $"The location {Wording.Quote(name)} is repeated. Give each location once, under a name of its own.");
        }

        int location = Locations.Add(name);
        if (point is not null)
        {
            points.Add(point.Value);
        }

        if (!string.IsNullOrWhiteSpace(zone))
        {
            MembersOf(zones.MatchOrAdd(zone)).Add(location);
        }

        return location;
    }

    public void SetDistance(int from, int to, decimal distance)
    {
        CheckSizeOfATable();
        if (Given(from, to) is { } before && before != distance)
        {
            throw new InvalidInputException(
                $"The distance from {Locations.Names[from]} to {Locations.Names[to]} is given twice, "
                + $"as {Decimals.Format(before)} and {Decimals.Format(distance)}. Keep one.");
        }

        while (given.Count <= from)
        {
            given.Add([]);
        }

        while (given[from].Count <= to)
        {
            given[from].Add(NotGiven);
        }

        given[from][to] = distance;
    }

    /// <summary>
    /// The one location of this name or, failing that, all those of the zone. An exact spelling comes first.
    /// </summary>
    public int[] PlacesNamed(string name)
    {
        bool spellsOnlyAZone = Locations.FindExact(name) < 0 && zones.FindExact(name) >= 0;
        if (!spellsOnlyAZone && Locations.Find(name) is >= 0 and int location)
        {
            return [location];
        }

        if (zones.Find(name) is >= 0 and int zone)
        {
            return SharedMembersOf(zone);
        }

        string kind = zones.Count > 0 ? "location or zone" : "location";
        throw NameIndex.Unknown(name, kind, Locations.Names.Concat(zones.Names));
    }

    /// <summary>
    /// A table if any distance was set, and else the walks on the plans, or what the coordinates give.
    /// </summary>
    public Matrix ToMatrix(Metric metric, decimal floorCost)
    {
        if (given.Count == 0 && drawing.Floors.Count > 0)
        {
            return drawing.Distances(Locations.Names, floorCost);
        }

        if (given.Count == 0 && Coordinates is { } coordinates)
        {
            Matrix flat = CoordinateDistances.Of(coordinates, metric);
            return floorOf.Count == 0 || floorCost == 0 ? flat : WithFloors(flat, floorCost);
        }

        CheckSizeOfATable();
        return DenseMatrix.From(Locations.Count, Locations.Count, EitherWay);
    }

    private Matrix WithFloors(Matrix flat, decimal floorCost)
    {
        int[] floors = [.. Enumerable.Range(0, flat.Rows).Select(location => floorOf.GetValueOrDefault(location))];
        if (flat is CoordinateDistances points && FloorDistances.Of(points, floors, floorCost) is { } formula)
        {
            return formula;
        }

        CheckSizeOfATable();
        return DenseMatrix.From(
            flat.Rows, flat.Rows, (i, j) => flat.Value(i, j) + (floorCost * Math.Abs((long)floors[i] - floors[j])));
    }

    private void CheckSizeOfATable() => Problem.CheckSize(Locations.Count, "locations with a table of distances");

    private List<int> MembersOf(int zone)
    {
        if (zone == zoneMembers.Count)
        {
            zoneMembers.Add([]);
        }

        return zoneMembers[zone];
    }

    /// <summary>Rules on one zone share its list, until the zone grows.</summary>
    private int[] SharedMembersOf(int zone)
    {
        if (sharedMembers.GetValueOrDefault(zone)?.Length != zoneMembers[zone].Count)
        {
            sharedMembers[zone] = [.. zoneMembers[zone]];
        }

        return sharedMembers[zone];
    }

    private decimal EitherWay(int from, int to) =>
        Given(from, to) ?? Given(to, from) ?? (from == to ? 0 : throw Missing(from, to));

    private decimal? Given(int from, int to)
    {
        bool isHeld = from < given.Count && to < given[from].Count;
        return isHeld && given[from][to] != NotGiven ? given[from][to] : null;
    }

    private InvalidInputException Missing(int from, int to) => new(given.Count == 0
        ? "The locations need coordinates, or distances between them."
        : $"The distance between {Locations.Names[from]} and {Locations.Names[to]} is missing. "
            + "Give it in either direction.");
}
