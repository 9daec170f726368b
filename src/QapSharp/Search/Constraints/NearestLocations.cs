using System.Runtime.CompilerServices;
using QapSharp.Model;
using QapSharp.Moves;

namespace QapSharp.Search.Constraints;

/// <summary>
/// Draws locations near a given one or, with a sign of −1, those with the largest entries. Threads share it: two that
/// meet at a location work out the same list.
/// </summary>
internal sealed class NearestLocations(Matrix distances, int sign)
{
    private const int Listed = 24;

    // From this size on, a formula names a few neighbours, and a draw takes several steps among those.
    private const int SmallestForSteps = 1000, MostSteps = 3;

    private readonly int[]?[] lists = new int[distances.Rows][];

    private readonly Lazy<Func<int, int[]>?> surroundings = new(() =>
        sign > 0 && distances.Rows >= SmallestForSteps ? (distances as DistanceFormula)?.Surroundings() : null);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Draw(int location, RandomSource random)
    {
        for (int steps = surroundings.Value is null ? 1 : 1 + random.Next(MostSteps); steps > 0; steps--)
        {
            int[] near = lists[location] ??= surroundings.Value?.Invoke(location) ?? Find(location);
            location = near.Length == 0 ? location : near[random.Next(near.Length)];
        }

        return location;
    }

    private int[] Find(int location)
    {
        var row = new long[distances.Rows];
        distances.ReadRow(location, row);
        return ClosestItems.Least(row, location, sign, Listed);
    }
}
