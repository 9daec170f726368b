using System.Runtime.CompilerServices;

namespace QapSharp.Search.Constraints;

/// <summary>
/// How far a location that is below its minimum is from legal. It can be filled or emptied, and the totals often allow
/// only one of the two. A penalty that led the other way would hold the search at the wrong number of locations.
/// </summary>
internal sealed class Shortfalls(Arrangement state, long[] minimums)
{
    private readonly ConstrainedModel model = state.Model;
    private readonly double total = state.Model.Sizes.Sum(size => (double)size);
    private readonly bool[] mayFill = new bool[minimums.Length], mayEmpty = new bool[minimums.Length];
    private readonly bool[] mustGo = new bool[minimums.Length];

    /// <summary>
    /// While too many locations are in use, the emptiest must go. The others are judged without them.
    /// </summary>
    public void Survey()
    {
        int[] inUse = [.. Enumerable.Range(0, minimums.Length).Where(location => state.Loads[location] > 0)];
        (double least, double most) = (inUse.Sum(location => (double)minimums[location]), inUse.Sum(RoomAt));
        Array.Clear(mustGo);
        foreach (int location in inUse.Where(IsShort).OrderBy(location => state.Loads[location]))
        {
            if (least > total)
            {
                mustGo[location] = true;
                least -= minimums[location];
                most -= RoomAt(location);
            }
        }

        for (int location = 0; location < minimums.Length; location++)
        {
            bool stays = state.Loads[location] > 0 && !mustGo[location];
            mayFill[location] = least + (stays ? 0 : minimums[location]) <= total;
            mayEmpty[location] = most - (stays ? RoomAt(location) : 0) >= total;
        }
    }

    /// <summary>The size that must come or go. It is 0 for a load that is legal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Of(int location, long load)
    {
        long lack = model.Shortfall(location, load);
        return lack == 0 || mayFill[location] == mayEmpty[location] ? Math.Min(lack, load)
            : mayFill[location] ? lack
            : load;
    }

    private bool IsShort(int location) => state.Loads[location] < minimums[location];

    private double RoomAt(int location) => Math.Min(total, model.Capacities[location]);
}
