namespace QapSharp.Model;

/// <summary>What the user calls the facilities and locations, and what else serves only to show them.</summary>
internal sealed record Names(
    IReadOnlyList<string> Facilities,
    IReadOnlyList<string> Locations,
    IReadOnlyList<(decimal X, decimal Y, decimal Z)>? Coordinates)
{
    public IReadOnlyList<string?>? Groups { get; init; }

    public IReadOnlyList<Floor> Floors { get; init; } = [];

    public static string OfFacility(Names? names, int index) => names?.Facilities[index] ?? $"facility {index}";

    public static string OfLocation(Names? names, int index) => names?.Locations[index] ?? $"location {index}";
}
