using System.Runtime.CompilerServices;

namespace QapSharp.Model;

/// <summary>
/// Where each facility may stand. Stand-ins, numbered after the real facilities, hold the spare locations, so that a
/// layout is a full permutation.
/// </summary>
internal sealed class Rules : IAllowedEntries
{
    private const int Nobody = -1;

    // Facilities with the same rules share one set.
    private readonly PlaceSet[] ownPlaces;

    // By location: the facility that has no other place.
    private readonly int[] keeper;
    private readonly int kept;

    /// <summary>The sets must leave a legal layout.</summary>
    public Rules(PlaceSet[] ownPlaces, int facilityCount, int locationCount)
    {
        this.ownPlaces = ownPlaces;
        keeper = new int[locationCount];
        Array.Fill(keeper, Nobody);

        // No one else can have a pinned place. Saying so lets a search see that swaps still reach every legal layout.
        for (int facility = 0; facility < facilityCount; facility++)
        {
            if (OnlyPlace(facility) is int place)
            {
                keeper[place] = facility;
                kept++;
            }
        }
    }

    /// <summary>A facility that is pinned to a shared location keeps no one else out.</summary>
    public static Rules OfSharedLocations(PlaceSet[] ownPlaces, int locationCount) => new(ownPlaces, 0, locationCount);

    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    public bool Allows(int index, int value) =>
        keeper[value] == Nobody ? ownPlaces[index].Contains(value) : keeper[value] == index;

    public PlaceSet SetOf(int index) => ownPlaces[index];

    /// <summary>Whether the facility's own rules allow the location, whoever else is pinned there.</summary>
    public bool OwnRulesAllow(int facility, int location) => ownPlaces[facility].Contains(location);

    /// <summary>Makes a whole permutation legal.</summary>
    public void Mend(int[] places, RandomSource random)
    {
        QuickRepair.Mend(ownPlaces, places, random);
        Matching.Repair(this, places, random);
    }

    /// <summary>The location of a facility that is left with one, and else null.</summary>
    public int? OnlyPlace(int facility) =>
        ownPlaces[facility].Count - kept <= 1 && PlacesLeft(facility).Take(2).ToArray() is [int only] ? only : null;

    /// <summary>
    /// True if any two facilities have the same places or none in common, as with pins and separate zones. Swaps then
    /// reach every legal layout.
    /// </summary>
    public bool SplitsIntoFreeGroups()
    {
        var groupAt = new int[]?[keeper.Length];
        IEnumerable<int> unpinned = Enumerable.Range(0, ownPlaces.Length).Except(keeper.Where(one => one != Nobody));
        foreach (int facility in unpinned.DistinctBy(facility => ownPlaces[facility]))
        {
            int[] places = [.. PlacesLeft(facility)];
            Array.Sort(places);
            bool repeatsAGroup = places.AsSpan().SequenceEqual(groupAt[places[0]]);
            if (!repeatsAGroup && Array.Exists(places, place => groupAt[place] is not null))
            {
                return false;
            }

            Array.ForEach(places, place => groupAt[place] = places);
        }

        return true;
    }

    private IEnumerable<int> PlacesLeft(int facility) =>
        ownPlaces[facility].Members.Where(place => Allows(facility, place));
}
