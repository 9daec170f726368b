using QapSharp.Common;

namespace QapSharp.Model;

/// <summary>What the user calls the facilities and locations, and what else serves only to show them.</summary>
internal sealed record Names(
    IReadOnlyList<string> Facilities,
    IReadOnlyList<string> Locations,
    IReadOnlyList<(decimal X, decimal Y, decimal Z)>? Coordinates)
{
    public IReadOnlyList<string?>? Groups { get; init; }

    public IReadOnlyList<Floor> Floors { get; init; } = [];

    public Geometry? Geometry { get; init; }

    public Statement? Statement { get; init; }

    /// <summary>Null if the options name neither side.</summary>
    public static Names? From(ProblemOptions options, int facilities, int locations) =>
        options is { FacilityNames: null, LocationNames: null }
            ? null
            : new Names(
                OneEach(options.FacilityNames, facilities, nameof(facilities)),
                OneEach(options.LocationNames, locations, nameof(locations)),
                Coordinates: null);

    public static string OfFacility(Names? names, int index) => names?.Facilities[index] ?? $"facility {index}";

    public static string OfLocation(Names? names, int index) => names?.Locations[index] ?? $"location {index}";

    private static string[] OneEach(IReadOnlyList<string>? given, int count, string things)
    {
        string[] names = [.. given ?? Enumerable.Range(0, count).Select(i => Wording.Number(i))];
        return names.Length == count
            ? names
            : throw new InvalidInputException($"There are {names.Length} names given, for {count} {things}.");
    }
}
