using System.Runtime.CompilerServices;
using QapSharp.Moves;

namespace QapSharp.Search.Gls;

/// <summary>The cost of each position's feature, Σ a[u][v] · b[p[u]][p[v]], kept up to date in O(n) a swap.</summary>
internal sealed class FeatureCosts(Field field)
{
    private readonly long[] costs = new long[field.Instance.Size];
    private readonly Feature[] features = new Feature[field.Instance.Size];
    private bool fromField, stale;

    public void Load()
    {
        stale = true;
        fromField = field.TryGetContributions(costs);
        for (int u = 0; !fromField && u < costs.Length; u++)
        {
            costs[u] = field.Instance.Contribution(u, field.Permutation);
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
        (Side a, Side b, int[] p) = (field.Instance.Positions, field.Instance.Items, field.Permutation);
        for (int u = 0, rows = field.Instance.GreyBlock > 0 ? field.Instance.GreyBlock : p.Length; u < rows; u++)
        {
            costs[u] += (a[u, r] - a[u, s]) * (b[p[u], p[r]] - b[p[u], p[s]]);
        }

        costs[r] = field.Instance.Contribution(r, p);
        costs[s] = field.Instance.Contribution(s, p);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Feature> Current()
    {
        if (stale)
        {
            _ = fromField && field.TryGetContributions(costs);
            int[] p = field.Permutation;
            for (int u = 0; u < p.Length; u++)
            {
                features[u] = new Feature((u * p.Length) + p[u], costs[u]);
            }

            stale = false;
        }

        return features;
    }
}
