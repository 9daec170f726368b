using System.Runtime.CompilerServices;
using QapSharp.Moves;

namespace QapSharp.Search.Improvers;

/// <summary>The cost of each position's feature, Σ a[u][v] · b[p[u]][p[v]], kept up to date in O(n) a swap.</summary>
internal sealed class FeatureCosts(Field field)
{
    private readonly Instance instance = field.Instance;
    private readonly long[] costs = new long[field.Instance.Size];
    private readonly Feature[] features = new Feature[field.Instance.Size];

    // Lines of a and b, for the two positions of a swap and for their items.
    private readonly long[] firstPosition = new long[field.Instance.Size];
    private readonly long[] secondPosition = new long[field.Instance.Size];
    private readonly long[] firstItem = new long[field.Instance.Size];
    private readonly long[] secondItem = new long[field.Instance.Size];
    private bool fromField, stale;

    public void Load()
    {
        stale = true;
        fromField = field.TryGetContributions(costs);
        for (int u = 0; !fromField && u < costs.Length; u++)
        {
            costs[u] = CostOf(u);
        }
    }

    /// <summary>Follows a swap that was just made.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(Swap swap)
    {
        stale = true;
        if (fromField)
        {
            return;
        }

        (int r, int s) = swap;
        int[] p = field.Permutation;
        instance.Positions.ReadColumn(r, firstPosition);
        instance.Positions.ReadColumn(s, secondPosition);
        instance.Items.ReadColumn(p[r], firstItem);
        instance.Items.ReadColumn(p[s], secondItem);
        int rows = instance.GreyBlock > 0 ? instance.GreyBlock : p.Length;
        for (int u = 0; u < rows; u++)
        {
            costs[u] += (firstPosition[u] - secondPosition[u]) * (firstItem[p[u]] - secondItem[p[u]]);
        }

        costs[r] = CostOf(r);
        costs[s] = CostOf(s);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Feature> Current()
    {
        if (!stale)
        {
            return features;
        }

        if (fromField)
        {
            field.TryGetContributions(costs);
        }

        int[] p = field.Permutation;
        for (int u = 0; u < p.Length; u++)
        {
            features[u] = new Feature((u * p.Length) + p[u], costs[u]);
        }

        stale = false;
        return features;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long CostOf(int u)
    {
        int[] p = field.Permutation;
        (long[] a, long[] b) = (firstPosition, firstItem);
        instance.Positions.ReadRow(u, a);
        instance.Items.ReadRow(p[u], b);
        long sum = instance.Placement(u, p[u]);
        for (int v = 0; v < p.Length; v++)
        {
            sum += a[v] * b[p[v]];
        }

        return sum;
    }
}
