namespace QapSharp.Model;

/// <summary>What the user calls the facilities and locations, and where the locations lie, if that is known.</summary>
internal sealed record Names(
    IReadOnlyList<string> Facilities,
    IReadOnlyList<string> Locations,
    IReadOnlyList<(decimal X, decimal Y, decimal Z)>? Coordinates);
