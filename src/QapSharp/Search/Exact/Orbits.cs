using QapSharp.Moves;

namespace QapSharp.Search.Exact;

/// <summary>
/// The facilities, or the locations, that stand for each other in a subproblem: twins, and images under the symmetries
/// that move nothing that is placed. A tree need only try one of each orbit.
/// </summary>
internal sealed class Orbits
{
    private readonly int[] twins, leaders, sizes;
    private readonly List<int[]> symmetries;

    /// <summary>A side that has symmetries is not reordered, so its indices are the problem's.</summary>
    public Orbits(int[] twins, List<int[]> symmetries)
    {
        (this.twins, this.symmetries) = (twins, symmetries);
        (leaders, sizes) = ([.. twins], new int[twins.Length]);
        foreach (int[] image in symmetries)
        {
            for (int member = 0; member < image.Length; member++)
            {
                leaders[twins[member]] = Math.Min(leaders[twins[member]], twins[image[member]]);
            }
        }

        for (int member = 0; member < twins.Length; member++)
        {
            sizes[leaders[member] = leaders[twins[member]]]++;
        }
    }

    public static (Orbits Facilities, Orbits Locations) Of(Instance instance)
    {
        (Side facilities, Side locations) =
            instance.PositionsAreLocations
                ? (instance.Items, instance.Positions)
                : (instance.Positions, instance.Items);
        return (
            new(Twins.OfFacilities(instance.Problem), Automorphisms.Of(instance, facilities)),
            new(Twins.OfLocations(instance.Problem), Automorphisms.Of(instance, locations)));
    }

    public int SizeOf(int member) => sizes[leaders[member]];

    public bool AreAlike(int first, int second) => leaders[first] == leaders[second];

    /// <summary>The orbits once this member is placed.</summary>
    public Orbits Fixing(int member) => symmetries.TrueForAll(image => image[member] == member)
        ? this
        : new(twins, symmetries.FindAll(image => image[member] == member));
}
