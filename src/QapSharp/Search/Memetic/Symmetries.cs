using System.Runtime.CompilerServices;
using QapSharp.Moves;

namespace QapSharp.Search.Memetic;

/// <summary>
/// The turns and mirror images of a problem, such as a grid's eight. They give a layout disguises of equal cost, and
/// parents in different disguises share nothing, so each newcomer is turned to match the best layout.
/// </summary>
internal sealed class Symmetries(Instance instance)
{
    private readonly List<int[]> ofPositions = Automorphisms.Of(instance, instance.Positions);
    private readonly List<int[]> ofItems = Automorphisms.Of(instance, instance.Items);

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
