using QapSharp.Moves;
using QapSharp.Search.Structure;

namespace QapSharp.Search.Improvers;

/// <summary>
/// A large neighbourhood search for a sparse problem. It frees the region around a costly edge, grows it again with the
/// rest fixed, and accepts the result as annealing would.
/// </summary>
internal sealed class RegionSearch(SearchContext context) : IImprover
{
    private const int SmallestRegion = 12, EdgesSampled = 64;

    // A hub holds its region in place, and would bring in too many others.
    private const int HighestDegree = 30, MostTakenAround = 6;

    // The region grows by one of the oldest few on its border, which keeps it round.
    private const int OldestFew = 4;

    // At first, as a share of what an edge gains. It falls to 0.
    private const double Temperature = 0.5;

    // Each position that is placed again counts as a move.
    private const double LeastWorkPerMove = 100;

    private readonly Instance instance = context.Instance;
    private readonly Reassigner reassigner = new(context.Neighbourhood.Couplings);
    private readonly WeightedGraph graph = context.Graph, host = context.ItemGraph;
    private readonly RegionBeam beam = new(context);
    private readonly NodeSet region = new(context.Instance.Size);

    public static ImproverRecipe Recipe(SearchContext context)
    {
        // What threads share is built before they start.
        _ = (context.Neighbourhood.Couplings, context.Graph, context.ItemGraph);
        return new ImproverRecipe
        {
            Create = _ => new RegionSearch(context),
            SwapsFor = work => work / LeastWorkPerMove,
        };
    }

    public void Improve(int[] start, Walk walk)
    {
        RandomSource random = walk.Random;
        long cost = instance.Cost(start);
        walk.Begin(start, cost);
        reassigner.Load(start);
        for (double work = 0; graph.EdgeEnds > 0 && walk.Progress(work) is < 1 and double progress && walk.Poll();)
        {
            Free(CostlyEdge(random), random);
            int[] items = beam.Grow(region, reassigner.Layout, reassigner.Holder, random);
            double draw = Thresholds.Draws[random.Next(Thresholds.Count)];
            cost += Take(items, tolerance: Temperature * (1 - progress) * beam.GainOfAnEdge * draw);
            work += beam.Work;
            walk.Count(items.Length);
            walk.Keep(reassigner.Layout, cost);
        }
    }

    /// <summary>One of the heaviest in a sample, among those that lie on no edge of the items.</summary>
    private (int, int) CostlyEdge(RandomSource random)
    {
        ((int, int) costliest, double most) = (default, double.NegativeInfinity);
        int[] layout = reassigner.Layout;
        for (int draw = 0; draw < EdgesSampled; draw++)
        {
            (int first, int second) = graph.RandomEdge(random);
            bool isKept = host.PartnersOf(layout[first]).Contains(layout[second]);
            double loss = isKept ? 0 : graph.WeightOf(first, second) * random.NextDouble();
            (costliest, most) = loss > most ? ((first, second), loss) : (costliest, most);
        }

        return costliest;
    }

    /// <summary>The region spreads along both graphs, so that it holds a misplaced part and its right place.</summary>
    private void Free((int First, int Second) edge, RandomSource random)
    {
        int size = (int)(SmallestRegion * Math.Pow((double)RegionBeam.Largest / SmallestRegion, random.NextDouble()));
        List<int> border = [edge.First, edge.Second];
        region.Clear();
        while (region.Count < size && border.Count > 0)
        {
            int at = random.Next(Math.Min(border.Count, OldestFew)), position = border[at];
            border.RemoveAt(at);
            bool isOfTheEdge = position == edge.First || position == edge.Second;
            if ((isOfTheEdge || graph.Degree(position) <= HighestDegree) && region.Add(position))
            {
                AddSome(graph.PartnersOf(position), through: null);
                AddSome(host.PartnersOf(reassigner.Layout[position]), through: reassigner.Holder);
            }
        }

        void AddSome(ReadOnlySpan<int> around, int[]? through)
        {
            int first = random.Next(Math.Max(1, around.Length));
            for (int k = 0; k < Math.Min(around.Length, MostTakenAround); k++)
            {
                int next = around[(first + k) % around.Length];
                border.Add(through?[next] ?? next);
            }
        }
    }

    /// <summary>Gives the change in cost, which is 0 if the items were not taken.</summary>
    private long Take(int[] items, double tolerance)
    {
        ReadOnlySpan<int> positions = region.Members;
        for (int k = 0; k < items.Length; k++)
        {
            if (instance.Rules?.Allows(positions[k], items[k]) == false)
            {
                return 0;
            }
        }

        return reassigner.Reassign(positions, items, tolerance);
    }
}
