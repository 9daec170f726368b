using QapSharp.Model;
using QapSharp.Moves;

namespace QapSharp.Search.FirstLayouts;

/// <summary>
/// Brings placement costs into a layout that was made without them. Each facility in turn claims the cheapest location
/// that is left, and swaps to it if that pays. Among thousands of locations, a search would seldom try that one.
/// </summary>
internal static class Preferences
{
    private const int None = -1;

    /// <summary>It changes the layout, and gives it back.</summary>
    public static int[] Follow(SearchContext context, Matrix placementCosts, int[] layout)
    {
        Instance instance = context.Instance;
        int[] positionOf = Permutations.Inverse(instance.Positions.Original), holder = Permutations.Inverse(layout);
        (var rows, bool[] isClaimed) = (new RowReader(placementCosts), new bool[instance.Size]);
        int sign = instance.Problem.Maximize ? -1 : 1;
        for (int facility = 0; facility < placementCosts.Rows; facility++)
        {
            context.Run.Poll();
            int location = CheapestLeft(rows.Stored(facility), sign, isClaimed);
            if (location == None)
            {
                continue;
            }

            isClaimed[location] = true;
            (int u, int v) = instance.PositionsAreLocations
                ? (positionOf[location], holder[facility])
                : (positionOf[facility], holder[location]);
            bool mayTrade = u != v && context.Filter?.Blocks(u, v, layout[u], layout[v]) != true;
            if (mayTrade && context.Neighbourhood.Couplings.Delta(layout, u, v) < 0)
            {
                (layout[u], layout[v]) = (layout[v], layout[u]);
                (holder[layout[u]], holder[layout[v]]) = (u, v);
            }
        }

        return layout;
    }

    private static int CheapestLeft(StoredRow costs, int sign, bool[] isClaimed)
    {
        (int cheapest, long least) = (None, long.MaxValue);
        for (int k = 0; k < costs.Length; k++)
        {
            if (sign * costs.Units[k] < least && !isClaimed[costs.Columns[k]])
            {
                (cheapest, least) = (costs.Columns[k], sign * costs.Units[k]);
            }
        }

        return cheapest;
    }
}
