namespace QapSharp;

/// <summary>What a <see cref="PlacementRule"/> says of its locations.</summary>
public enum RuleKind
{
    /// <summary>The facility must stand at one of them.</summary>
    Pin,

    /// <summary>The facility may stand at them. One that is allowed any locations may stand at those only.</summary>
    Allow,

    /// <summary>The facility may not stand at them.</summary>
    Forbid,
}

/// <summary>A hard rule on where one facility stands. Facilities and locations are counted from 0.</summary>
public sealed class PlacementRule
{
    /// <summary>A rule on one location, or on several.</summary>
    public PlacementRule(int facility, RuleKind kind, params IEnumerable<int> locations)
        : this(facility, kind, [.. locations], placeName: null)
    {
    }

    internal PlacementRule(int facility, RuleKind kind, int[] locations, string? placeName)
    {
        Facility = facility;
        Kind = kind;
        Places = locations;
        Locations = locations.AsReadOnly();
        PlaceName = placeName;
    }

    /// <summary>The facility that the rule binds.</summary>
    public int Facility { get; }

    /// <summary>What it says.</summary>
    public RuleKind Kind { get; }

    /// <summary>The locations that it speaks of. A zone has become its locations.</summary>
    public IReadOnlyList<int> Locations { get; }

    /// <summary>The location or zone as the user named it, or null if the rule was made from numbers.</summary>
    public string? PlaceName { get; }

    /// <summary>The locations again. Rules on one zone have the same array.</summary>
    internal int[] Places { get; }
}
