using QapSharp.Model;
using QapSharp.Moves;
using QapSharp.Search.Structure;

namespace QapSharp.Search.Starts;

/// <summary>
/// No layout costs less than one with every flow on the best pair of items. That proves an embedding optimal.
/// </summary>
internal static class EmbeddingBound
{
    /// <summary>It does so only where an embedding may exist, since the bound is weak elsewhere.</summary>
    public static void Raise(SearchContext context)
    {
        Instance instance = context.Instance;
        bool onlyFlowsCount = !instance.HasLinearTerm && !instance.Positions.Profile.HasBothSigns;
        if (!onlyFlowsCount || context.Embedding is null || BestEntry(context) is not long best)
        {
            return;
        }

        // The best entry goes by the sign of a sum that takes in the diagonal, which may outweigh the flows.
        long total = TotalFlow(instance.Positions, context.Graph);
        if (Math.Sign(total) == Math.Sign(instance.Positions.Sum))
        {
            context.Run.RaiseFloor(best * total);
            context.Run.EndIfOptimal(context.Run.Incumbent.Cost);
        }
    }

    /// <summary>The items' entry on which a flow costs least, or null if there are too many to look at.</summary>
    private static long? BestEntry(SearchContext context)
    {
        (Instance instance, Side items) = (context.Instance, context.Instance.Items);
        if (instance.IsAMatching)
        {
            long[] extremes = [items.Factor.Apply(items.Profile.Least), items.Factor.Apply(items.Profile.Greatest)];
            return instance.Positions.Sum > 0 ? extremes.Min() : extremes.Max();
        }

        bool knowsTheNearest = items.Formula is GridDistances || NearestItems.ScansAllPairs(instance);
        return knowsTheNearest ? context.NearbyItems.Select((others, item) => items[item, others[0]]).Min() : null;
    }

    private static long TotalFlow(Side flows, WeightedGraph graph)
    {
        long total = 0;
        for (int position = 0; position < graph.Count; position++)
        {
            foreach (int partner in graph.PartnersOf(position))
            {
                total += flows[position, partner];
            }
        }

        return total;
    }
}
