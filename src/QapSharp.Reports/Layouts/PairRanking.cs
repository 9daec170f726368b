namespace QapSharp.Reports;

/// <summary>The heaviest pairs of a layout and the costliest, best first, from one pass over them.</summary>
internal sealed class PairRanking
{
    private const int FlowsPerFacility = 2, FewestFlows = 40, MostFlows = 1000;
    private const int CostliestPairs = 10;

    public PairRanking(Scene scene, int[] places)
    {
        int flowLimit = Math.Clamp(FlowsPerFacility * places.Length, FewestFlows, MostFlows);
        PriorityQueue<Pair, double> heaviest = new(), costliest = new();
        foreach (Pair pair in scene.Pairs(places))
        {
            Offer(heaviest, flowLimit, pair, Math.Abs(pair.Flow));
            Offer(costliest, CostliestPairs, pair, pair.Cost);
        }

        Heaviest = BestFirst(heaviest);
        Costliest = BestFirst(costliest);
        MayOmitFlows = Heaviest.Count == flowLimit;
    }

    public List<Pair> Heaviest { get; }

    public List<Pair> Costliest { get; }

    public bool MayOmitFlows { get; }

    private static void Offer(PriorityQueue<Pair, double> top, int limit, Pair pair, double rank)
    {
        if (top.Count < limit)
        {
            top.Enqueue(pair, rank);
        }
        else
        {
            top.EnqueueDequeue(pair, rank);
        }
    }

    private static List<Pair> BestFirst(PriorityQueue<Pair, double> top) =>
        [.. top.UnorderedItems.OrderByDescending(item => item.Priority).Select(item => item.Element)];
}
