using System.Collections.Immutable;
using System.Text.Json.Serialization;
using QapSharp.Shapes;

namespace QapSharp.Ui;

/// <summary>The most that may move, or null for any number.</summary>
internal sealed record Limit(int? Moves);

/// <summary>
/// What the user has done with a problem. It goes by names, so that it outlasts any change to the tables. What is null
/// is left to the tables. A saved project holds it as it is.
/// </summary>
internal sealed record Work
{
    /// <summary>By facility, its location.</summary>
    public Fields? Places { get; init; }

    public Fields? PlacesToday { get; init; }

    /// <summary>Where the user has pinned a facility, or null where the user has freed it.</summary>
    public ImmutableDictionary<string, string?> Pins { get; init; } = ImmutableDictionary<string, string?>.Empty;

    public Limit? Limit { get; init; }

    /// <summary>The same for rows and halls.</summary>
    public ImmutableDictionary<string, Box>? Boxes { get; init; }

    public ImmutableDictionary<string, Box>? BoxesToday { get; init; }

    public ImmutableHashSet<string> Fixed { get; init; } = [];

    /// <summary>The search that found the layout, until that or the problem changes.</summary>
    [JsonIgnore]
    public object? Result { get; init; }

    public Work After(NameChange change) => change.Kind == Kind.Facility
        ? this with
        {
            Places = Rekeyed(Places, change),
            PlacesToday = Rekeyed(PlacesToday, change),
            Pins = Rekeyed(Pins, change)!,
            Boxes = Rekeyed(Boxes, change),
            BoxesToday = Rekeyed(BoxesToday, change),
            Fixed = [.. Fixed.Select(name => name == change.Name ? change.To : name).OfType<string>()],
        }
        : this with
        {
            Places = Moved(Places, change),
            PlacesToday = Moved(PlacesToday, change),
            Pins = Moved(Pins!, change)!,
        };

    private static ImmutableDictionary<string, T>? Rekeyed<T>(ImmutableDictionary<string, T>? map, NameChange change) =>
        change.To is not null && map is not null && map.TryGetValue(change.Name, out T? value)
            ? map.Remove(change.Name).SetItem(change.To, value)
            : map?.Remove(change.Name);

    private static Fields? Moved(Fields? places, NameChange change)
    {
        string[] there = [.. places?.Where(at => at.Value == change.Name).Select(at => at.Key) ?? []];
        return change.To is { } name
            ? places?.SetItems(there.Select(facility => KeyValuePair.Create(facility, name)))
            : places?.RemoveRange(there);
    }
}
