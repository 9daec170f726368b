using System.Runtime.CompilerServices;
using QapSharp.Moves;

namespace QapSharp.Search.Memetic;

/// <summary>
/// Compares permutations up to the problem's symmetries. A grid's eight turns and mirror images give a layout
/// disguises of equal cost, and parents in different disguises would share nothing.
/// </summary>
internal sealed class PermutationMetric(Instance instance) : ILayoutMetric
{
    private readonly List<int[]> ofPositions = Automorphisms.Of(instance, instance.Positions);
    private readonly List<int[]> ofItems = Automorphisms.Of(instance, instance.Items);

    public int Diameter => instance.GreyBlock > 0
        ? Math.Min(instance.GreyBlock, instance.Size - instance.GreyBlock)
        : instance.Problem.FacilityCount;

    /// <summary>The number of items at positions of another kind. Trading twins is no difference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Distance(int[] first, int[] second)
    {
        int[] positionClasses = instance.Positions.Classes, itemClasses = instance.Items.Classes;
        Span<int> homeOf = stackalloc int[first.Length];
        for (int u = 0; u < first.Length; u++)
        {
            homeOf[second[u]] = positionClasses[u];
        }

        int distance = 0;
        for (int u = 0; u < first.Length; u++)
        {
            bool hasMoved = homeOf[first[u]] != positionClasses[u] && itemClasses[first[u]] != itemClasses[second[u]];
            distance += hasMoved ? 1 : 0;
        }

        return distance;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Align(int[] layout, int[] reference)
    {
        int[] best = layout;
        foreach (int[] map in ofItems)
        {
            best = Closer(best, Compose(map, layout), reference);
        }

        layout = best;
        foreach (int[] map in ofPositions)
        {
            best = Closer(best, Compose(layout, map), reference);
        }

        return best;
    }

    private static int[] Compose(int[] outer, int[] inner)
    {
        var composed = new int[inner.Length];
        for (int i = 0; i < inner.Length; i++)
        {
            composed[i] = outer[inner[i]];
        }

        return composed;
    }

    private static int[] Closer(int[] first, int[] second, int[] reference)
    {
        int lead = 0;
        for (int u = 0; u < reference.Length; u++)
        {
            lead += (second[u] == reference[u] ? 1 : 0) - (first[u] == reference[u] ? 1 : 0);
        }

        return lead > 0 ? second : first;
    }
}
