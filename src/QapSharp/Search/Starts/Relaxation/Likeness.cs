using QapSharp.Moves;
using QapSharp.Search.Structure;

namespace QapSharp.Search.Starts;

/// <summary>
/// Tells a layout that lays one graph on its near copy from one that only makes the best of two others.
/// </summary>
internal static class Likeness
{
    private const int SampledRows = 100;
    private const double CorrelationOfACopy = 0.5, CorrelationWhenMostlyRight = 0.75, ShareWhenNearlyEmbedded = 0.9;

    /// <summary>A graph with far fewer edges than the other cannot be its copy.</summary>
    public static bool MayBeACopy(Instance instance) =>
        Math.Sqrt((double)instance.Positions.Profile.NonZeros / instance.Items.Profile.NonZeros) > CorrelationOfACopy;

    public static bool IsACopy(Instance instance, int[] layout) => Of(instance, layout) > CorrelationOfACopy;

    /// <summary>
    /// Sparse graphs pass for copies by chance. Until most of the match is right, only heat melts the wrong parts.
    /// </summary>
    public static bool IsMostlyRight(Instance instance, int[] layout) =>
        Of(instance, layout) > CorrelationWhenMostlyRight;

    /// <summary>Whether nearly all the weight of the positions' graph lies on edges of the items'.</summary>
    public static bool IsNearlyEmbedded(SearchContext context, int[] layout)
    {
        (WeightedGraph graph, WeightedGraph host) = (context.Graph, context.ItemGraph);
        WeightedGraph kept = graph.Where((node, edge) => host.WeightOf(layout[node], layout[graph.Targets[edge]]) > 0);
        return kept.TotalWeight() >= ShareWhenNearlyEmbedded * graph.TotalWeight();
    }

    /// <summary>
    /// The correlation of the entries that a layout pairs, with its sign turned, so that a copy has 1.
    /// </summary>
    public static double Of(Instance instance, int[] layout)
    {
        int n = layout.Length;
        long[] ofPosition = new long[n], ofItem = new long[n];
        var correlation = default(Correlation);
        for (int position = 0; position < n; position += 1 + (n / SampledRows))
        {
            instance.Positions.ReadRow(position, ofPosition);
            instance.Items.ReadRow(layout[position], ofItem);
            for (int other = 0; other < n; other++)
            {
                correlation.Add(ofPosition[other], ofItem[layout[other]]);
            }
        }

        return -correlation.Value;
    }
}
