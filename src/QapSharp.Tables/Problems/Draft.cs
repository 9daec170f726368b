using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>A problem as far as its tables have been read. It numbers its names as its builder does.</summary>
internal sealed class Draft(ProblemBuilder builder)
{
    // Where each facility is first named, to point at the first that has no room.
    private readonly Dictionary<int, (Sheet Sheet, Spot Spot)> firstMention = [];

    private readonly HashSet<string?> zones = [];

    public ProblemBuilder Builder => builder;

    public NameIndex Facilities { get; } = new("facility", Problem.MaxFormulaSize);

    public NameIndex Locations { get; } = new("location", Problem.MaxFormulaSize);

    public NameIndex Landmarks { get; } = new("landmark");

    /// <summary>Whether any location has a zone, and whether not all have the same.</summary>
    public (bool Any, bool Several) Zones => (zones.Any(zone => zone is not null), zones.Count > 1);

    /// <summary>Finds the unit of the distances, if their table says it.</summary>
    public Func<string?> UnitOfLength { get; set; } = () => null;

    /// <summary>Null until a table has given some.</summary>
    public NameIndex? KnownFacilities => Facilities.Count > 0 ? Facilities : null;

    public NameIndex? KnownLocations => Locations.Count > 0 ? Locations : null;

    public int AddFacility(string name)
    {
        builder.AddFacility(name);
        return Facilities.Add(name);
    }

    public void AddLandmark(string name)
    {
        builder.AddLandmark(name);
        Landmarks.MatchOrAdd(name);
    }

    public void AddZone(string? zone) => zones.Add(zone is null ? null : NameIndex.Fold(zone));

    public int AddLocation(string name) => AddLocation(name, null, null);

    public int AddLocation(string name, decimal[]? coordinates, string? zone)
    {
        if (coordinates is [decimal x, decimal y, decimal z])
        {
            builder.AddLocation(name, x, y, z, zone);
        }
        else
        {
            builder.AddLocation(name, zone);
        }

        AddZone(zone);
        return Locations.Add(name);
    }

    public void Mention(Sheet sheet, List<Label> labels, int[] facilities)
    {
        foreach ((Label label, int facility) in labels.Zip(facilities))
        {
            firstMention.TryAdd(facility, (sheet, label.Spot));
        }
    }

    public void CheckRoom(string sourceOfLocations)
    {
        int room = Locations.Count;
        if (Facilities.Count > room)
        {
            (Sheet sheet, Spot spot) = firstMention[room];
            throw sheet.Error(
                spot,
                "there are too few locations. "
                + $"{Wording.Quote(Facilities.Names[room])} is facility {room + 1} of {Facilities.Count}, "
                + $"and {sourceOfLocations} has only {room} locations. "
                + "Add locations, or look for a misspelt facility.");
        }
    }
}
