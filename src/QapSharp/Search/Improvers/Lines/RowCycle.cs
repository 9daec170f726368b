using QapSharp.Model;
using QapSharp.Moves;
using QapSharp.Search.Structure;

namespace QapSharp.Search.Improvers;

/// <summary>
/// Orders a graph along a line or a ring, on levels. It pairs nodes again and again, so that a coarse node is a long
/// one, and anneals each level by insertions on the way back. It serves one thread.
/// </summary>
/// <remarks>The last argument gives the progress, from 0 to 1, from all the work so far and the new moves.</remarks>
internal sealed class RowCycle(bool isRing, RandomSource random, Func<double, int, double> progressAfter)
{
    private const int CoarsestNodes = 12;
    private const double Stalled = 0.92;

    // As multiples of a level's mean length, mean weight of an edge, and root of the mean degree.
    private const double Hottest = 3, Coldest = 0.1;

    // A level's share of the work is its number of nodes to this power.
    private const double Emphasis = 0.3;

    // In mean lengths of a node: the longest pair, and the longest edge that pairs two nodes of a given order.
    private const double LongestPair = 3, LongestSpan = 32;

    // From a given order, a cycle leaves out up to this share of the levels, at the coarse end.
    private const double MostLevelsLeftOut = 0.7;

    private const int NodesPerCooling = 500, ColdSweeps = 2;
    private const double WorkOfPairing = 60;

    private double work;
    private int newMoves;

    /// <summary>A fresh order, by the time that the progress has reached <paramref name="end"/>.</summary>
    public int[] Create(WeightedGraph graph, double end) => OrderOf(graph, order: null, heat: 1, end);

    /// <summary>The same from an order, in which only nodes that lie near each other are paired.</summary>
    public int[] Improve(WeightedGraph graph, int[] order, double heat, double end) => OrderOf(graph, order, heat, end);

    /// <summary>On a line, the nodes without edges go to the end. On a ring, they also set its length.</summary>
    private int[] OrderOf(WeightedGraph graph, int[]? order, double heat, double end)
    {
        int[] all = order ?? Permutations.Identity(graph.Count);
        int[] linked = Array.FindAll(all, node => isRing || graph.Degree(node) > 0);
        if (linked.Length == 0)
        {
            return all;
        }

        WeightedGraph part = graph.Among(linked, localOf: new int[graph.Count]);
        int[] ordered = Cycle(part, order is null ? null : Permutations.Identity(linked.Length), heat, end);
        return [.. ordered.Select(node => linked[node]), .. all.Where(node => !isRing && graph.Degree(node) == 0)];
    }

    private double ProgressAfter(double allWork)
    {
        double progress = progressAfter(allWork, newMoves);
        newMoves = 0;
        return progress;
    }

    private int[] Cycle(WeightedGraph graph, int[]? order, double heat, double end)
    {
        List<Level> levels = [new Level(graph, Coarsening.UnitSizes(graph.Count), order)];
        double leftOut = order is null ? 0 : MostLevelsLeftOut * random.NextDouble();
        double coarsest = CoarsestNodes * Math.Pow((double)graph.Count / CoarsestNodes, leftOut);
        while (levels[^1].Graph.Count > coarsest && ProgressAfter(work) < 1 && Coarser(levels[^1]) is { } coarser)
        {
            levels.Add(coarser);
        }

        double sharesLeft = levels.Sum(ShareOf);
        order = levels[^1].Order ?? random.Permutation(levels[^1].Graph.Count);
        for (int depth = levels.Count - 1; depth >= 0; depth--)
        {
            Level level = levels[depth];
            double now = ProgressAfter(work);
            double until = now + ((end - now) * ShareOf(level) / sharesLeft);
            order = now < 1 ? Anneal(level, order, heat, now, until) : order;
            order = depth == 0 ? order : Expand(order, level.CoarseOf!);
            sharesLeft -= ShareOf(level);
        }

        return order;

        static double ShareOf(Level level) => Math.Pow(level.Graph.Count, Emphasis);
    }

    /// <summary>Null once pairing has stalled.</summary>
    private Level? Coarser(Level level)
    {
        (WeightedGraph graph, int[] lengths, int[]? order) = level;
        double[]? centres = order is null ? null : new Row(graph, lengths, order, isRing).Centres();
        int longest = (int)(LongestPair * lengths.Average()) + 1;
        WeightedGraph attractions = centres is null ? graph : ShortEdges(graph, centres);
        var pairs = Coarsening.ByMatching(attractions, lengths, longest, random);
        work += WorkOfPairing * (graph.EdgeEnds + graph.Count);
        if (pairs.Count > Stalled * graph.Count)
        {
            return null;
        }

        int[]? coarseOrder = centres is null ? null : OrderByCentres(pairs, lengths, centres);
        return new Level(pairs.Contract(graph), pairs.Sizes, coarseOrder) { CoarseOf = pairs.ClusterOf };
    }

    /// <summary>The same edges, each with less weight the farther it reaches.</summary>
    private static WeightedGraph ShortEdges(WeightedGraph graph, double[] centres)
    {
        var weights = new float[graph.EdgeEnds];
        double meanLength = centres.Max() / graph.Count;
        for (int node = 0; node < graph.Count; node++)
        {
            for (int edge = graph.Starts[node]; edge < graph.Starts[node + 1]; edge++)
            {
                double span = Math.Abs(centres[node] - centres[graph.Targets[edge]]) / meanLength;
                weights[edge] = span > LongestSpan ? 0 : (float)(graph.Weights[edge] / span);
            }
        }

        return graph with { Weights = weights };
    }

    private static int[] OrderByCentres(Coarsening pairs, int[] lengths, double[] centres)
    {
        var coarseCentres = new double[pairs.Count];
        foreach ((int node, int pair) in pairs.ClusterOf.Index())
        {
            coarseCentres[pair] += centres[node] * lengths[node] / pairs.Sizes[pair];
        }

        int[] order = Permutations.Identity(pairs.Count);
        Array.Sort(coarseCentres, order);
        return order;
    }

    /// <summary>Each pair takes the place of its coarse node.</summary>
    private static int[] Expand(int[] coarseOrder, int[] coarseOf)
    {
        int[] coarseRanks = Permutations.Inverse(coarseOrder);
        int[] ranks = Array.ConvertAll(coarseOf, pair => coarseRanks[pair]);
        return StableSort.By(Permutations.Identity(ranks.Length), ranks, coarseOrder.Length);
    }

    private int[] Anneal(Level level, int[] order, double heat, double begin, double end)
    {
        WeightedGraph graph = level.Graph;
        var row = new Row(graph, level.Lengths, order, isRing);
        double unit = level.Lengths.Average() * graph.MeanWeight() * Math.Sqrt((double)graph.EdgeEnds / graph.Count);
        double hot = Coldest * Math.Pow(Hottest / Coldest, heat);
        for (double done; (done = (ProgressAfter(work + row.Work) - begin) / (end - begin)) < 1 && end > begin;)
        {
            double temperature = unit * (hot + ((Coldest - hot) * done));
            for (int swept = 0; swept < NodesPerCooling; swept += graph.Count)
            {
                newMoves += row.Sweep((float)temperature, random);
            }
        }

        for (int sweep = 0; sweep < ColdSweeps; sweep++)
        {
            newMoves += row.Sweep(temperature: 0, random);
        }

        work += row.Work;
        return row.Order;
    }

    /// <summary>A graph with its nodes' lengths, and their order if one is given.</summary>
    private sealed record Level(WeightedGraph Graph, int[] Lengths, int[]? Order)
    {
        /// <summary>The node here of each node of the next finer level.</summary>
        public int[]? CoarseOf { get; init; }
    }
}
