using QapSharp.Model;
using QapSharp.Moves;
using QapSharp.Search.Starts;
using QapSharp.Search.Structure;

namespace QapSharp.Search.Improvers;

/// <summary>
/// Improves a layout on a hierarchy, level by level from the top. It anneals which group holds each position, cuts
/// pairs of groups again, and then splits each group afresh for the level below. It serves one thread.
/// </summary>
internal sealed class Repartitioner(Topology topology, int[] order, Walk walk)
{
    // As multiples of the mean weight of an edge.
    private const double Hottest = 0.9, Coldest = 0.1, LastPenalty = 0.5;

    // The levels below share the rest.
    private const double ShareOfALevel = 0.75;

    // Of a level's own share, where its groups have this many members. Cuts know nothing of pins.
    private const double ShareOfRecutting = 0.12, SmallestToRecut = 16;

    private const int NodesPerCooling = 2000;
    private const double WorkPerEdgeEnd = 1.5;

    private readonly HierarchyTree tree = (HierarchyTree)topology.Tree;
    private readonly Splitter splitter = new(topology, order, walk.Random);
    private readonly int[] localOf = new int[order.Length];
    private double work;

    /// <summary>
    /// Works until the walk's progress is <paramref name="end"/>. The groups lie side by side, at one level.
    /// </summary>
    public void Improve(List<Region> groups, double end)
    {
        double begin = walk.Progress(work);
        double handover = groups.Exists(HasLevels) ? begin + (ShareOfALevel * (end - begin)) : end;
        ImproveWithin(ImproveOneLevel(groups, handover), end);
    }

    /// <summary>Gives the groups that have levels of their own.</summary>
    public List<Region> ImproveOneLevel(List<Region> groups, double end)
    {
        if (Anneal(new Region(groups[0].From, groups[^1].To, Cut: 0), groups, walk.Progress(work), end))
        {
            splitter.SplitAll(groups, tries: 1, walk.Stopping.IsOver);
        }

        return groups.FindAll(HasLevels);
    }

    /// <summary>Shares what is left of the walk among regions, each of which is improved by itself.</summary>
    public void ImproveWithin(List<Region> regions, double end)
    {
        for (int k = 0; k < regions.Count && walk.Poll(); k++)
        {
            double now = walk.Progress(work);
            Improve(tree.Groups(regions[k]), now + ((end - now) / (regions.Count - k)));
        }
    }

    private bool HasLevels(Region group) => group.Count > 1 && !tree.IsLowest(group);

    /// <summary>Says whether the groups have changed, which they do only for the better.</summary>
    private bool Anneal(Region whole, List<Region> groups, double begin, double end)
    {
        Span<int> nodes = order.AsSpan(whole.Range);
        WeightedGraph graph = topology.Graph.Among(nodes, localOf);
        if (graph.EdgeEnds == 0 || groups.Count < 2)
        {
            return false;
        }

        var partition =
            new Partition(graph, PartsOf(whole, groups), [.. groups.Select(group => group.Count)], Pins(whole));
        double before = partition.CutWeight();
        double meanWeight = graph.MeanWeight(), meanSize = (double)whole.Count / groups.Count;
        double hottest = Coldest * Math.Pow(Hottest / Coldest, walk.Heat);
        bool recuts = topology.PinnedRanks is null && meanSize >= SmallestToRecut;
        double cold = recuts ? end - (ShareOfRecutting * (end - begin)) : end;
        for (double done; (done = (walk.Progress(work) - begin) / (cold - begin)) < 1 && end > begin && walk.Poll();)
        {
            double temperature = meanWeight * (hottest + ((Coldest - hottest) * done));
            double firstPenalty = 1 / meanSize;
            double penalty =
                meanWeight * firstPenalty * Math.Pow(Math.Max(1, LastPenalty / firstPenalty), done * done * done);
            for (int swept = 0; swept < NodesPerCooling; swept += graph.Count)
            {
                walk.Count(partition.Sweep((float)temperature, (float)penalty, walk.Random));
                work += WorkPerEdgeEnd * (graph.EdgeEnds + graph.Count);
            }
        }

        walk.Report();
        partition.Finish(walk.Stopping.IsOver);
        if (recuts)
        {
            Recut(partition, groups.Count, end);
        }

        if (partition.CutWeight() >= before)
        {
            return false;
        }

        StableSort.By(nodes, partition.PartOf, groups.Count).CopyTo(nodes);
        return true;
    }

    private void Recut(Partition partition, int parts, double end)
    {
        PairRecutter? recutter = null;
        while (walk.Progress(work) < end && walk.Poll())
        {
            recutter ??= new PairRecutter(partition.Graph, partition.PartOf, parts, walk.Random);
            work += recutter.Recut();
        }
    }

    private static int[] PartsOf(Region whole, List<Region> groups)
    {
        var parts = new int[whole.Count];
        for (int part = 0; part < groups.Count; part++)
        {
            parts.AsSpan(groups[part].From - whole.From, groups[part].Count).Fill(part);
        }

        return parts;
    }

    private bool[]? Pins(Region whole) => topology.PinnedRanks is { } ranks
        ? Array.ConvertAll(order[whole.Range], position => ranks[position] != Topology.Free)
        : null;
}
