using QapSharp.Model;

namespace QapSharp.Search.FirstLayouts;

/// <summary>
/// Lays an order of the facilities along an order of the locations, zone by zone. Partners thus stay near each other,
/// where mending a layout that was made without the rules would scatter them.
/// </summary>
internal static class ZoneFilling
{
    private const int Nowhere = -1;

    // It parts those who have a zone from partners who have none, which a search is slow to undo.
    private const double LeastShareInZones = 0.9;

    public static bool Suits(Problem problem) => problem.Allowed is { } rules
        && Enumerable.Range(0, problem.FacilityCount).Count(facility => rules.SetOf(facility).IsAList)
            >= LeastShareInZones * problem.FacilityCount;

    /// <summary>A whole permutation. Where zones overlap, or rules list no places, it may break some.</summary>
    public static int[] Place(Rules rules, int[] facilities, int[] locations)
    {
        (int[] rankOf, bool[] isTaken) = (Permutations.Inverse(locations), new bool[locations.Length]);
        int[] places = [.. Enumerable.Repeat(Nowhere, facilities.Length)];
        var zones = facilities.Where(facility => rules.SetOf(facility).IsAList).GroupBy(rules.SetOf);
        foreach (IGrouping<PlaceSet, int> zone in zones.OrderBy(zone => zone.Key.Count))
        {
            Fill(zone, zone.Key.Members.OrderBy(location => rankOf[location]));
        }

        Fill(facilities.Where(facility => places[facility] == Nowhere), locations);
        return places;

        void Fill(IEnumerable<int> comers, IEnumerable<int> along)
        {
            foreach ((int facility, int location) in comers.Zip(along.Where(location => !isTaken[location])))
            {
                (places[facility], isTaken[location]) = (location, true);
            }
        }
    }
}
