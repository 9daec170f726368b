namespace QapSharp.Model;

/// <summary>What the user calls the facilities and locations, and any coordinates and zones of the locations.</summary>
internal sealed record Names(
    IReadOnlyList<string> Facilities,
    IReadOnlyList<string> Locations,
    IReadOnlyList<(decimal X, decimal Y, decimal Z)>? Coordinates,
    IReadOnlyList<string?>? Zones);
