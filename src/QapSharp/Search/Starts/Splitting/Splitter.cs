using System.Runtime.CompilerServices;
using QapSharp.Model;
using QapSharp.Moves;
using QapSharp.Search.Structure;

namespace QapSharp.Search.Starts;

/// <summary>
/// Maps top-down: it cuts the positions of a region as the region's items are cut, level by level. Partners outside the
/// region pull a position towards the nearer half. The order is a whole layout at every step. It serves one thread.
/// </summary>
internal sealed class Splitter(Topology topology, int[] order, RandomSource random)
{
    /// <summary>The work of one try at one level, for each node and each end of an edge.</summary>
    public const double WorkPerEdgeEnd = 45;

    private readonly ItemTree tree = topology.Tree;
    private readonly int[] localOf = new int[order.Length];
    private Bisector? bisector;
    private int capacity;

    /// <summary>By position: the region that it is known to be in. A hierarchy needs none.</summary>
    public Region[]? Homes { get; set; }

    public static double WorkOfOneTry(WeightedGraph graph) =>
        WorkPerEdgeEnd * (graph.EdgeEnds + graph.Count) * Math.Log2(graph.Count);

    public static Region[]? FirstHomes(Topology topology) =>
        topology.Tree is HierarchyTree ? null : Array.ConvertAll(topology.Tree.Order, _ => topology.Tree.Root);

    /// <summary>Splits regions all the way down, or until <paramref name="isOver"/>.</summary>
    public void SplitAll(List<Region> regions, int tries, Func<bool> isOver)
    {
        while (regions.Count > 0)
        {
            regions = SplitEach(regions, tries, isOver);
        }
    }

    /// <summary>Splits each region once, and gives the halves that need more.</summary>
    public List<Region> SplitEach(List<Region> regions, int tries, Func<bool> isOver)
    {
        List<Region> halves = [];
        foreach (Region region in regions)
        {
            if (isOver())
            {
                return [];
            }

            if (NeedsSplitting(region))
            {
                (Region first, Region second) = tree.Halves(region);
                Split(region, first, second, tries, isOver);
                halves.AddRange(first, second);
            }
        }

        return halves;
    }

    /// <summary>Within the lowest level of a hierarchy, the order matters only to a pin.</summary>
    private bool NeedsSplitting(Region region) => region.Count > 1
        && (tree is not HierarchyTree hierarchy || topology.PinnedRanks is not null || !hierarchy.IsLowest(region));

    private void Split(Region region, Region first, Region second, int tries, Func<bool> isOver)
    {
        Span<int> nodes = order.AsSpan(region.Range);
        WeightedGraph graph = topology.Graph.Among(nodes, localOf);
        float[] biases = Homes is null ? new float[nodes.Length] : Pulls(nodes, region, first, second, Homes);
        HoldPins(nodes, biases, graph, region);
        if (capacity < nodes.Length)
        {
            bisector = new Bisector(capacity = nodes.Length, random);
        }

        byte[] sides = bisector!.Cut(CutProblem.Of(graph, biases), first.Count, tries, isOver);
        StableSort.By(nodes, Array.ConvertAll(sides, side => (int)side), keyCount: 2).CopyTo(nodes);
        for (int k = 0; Homes is not null && k < nodes.Length; k++)
        {
            Homes[nodes[k]] = k < first.Count ? first : second;
        }
    }

    /// <summary>
    /// What each node's partners outside add if it goes to the second half, in units of the cut's weight.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] Pulls(ReadOnlySpan<int> nodes, Region region, Region first, Region second, Region[] homes)
    {
        (int[] starts, int[] targets, float[] weights) = topology.Graph;
        double across = tree.Distance(first, second);
        var pulls = new float[nodes.Length];
        (Region known, float pull) = (region, 0);
        for (int k = 0; across > 0 && k < nodes.Length; k++)
        {
            for (int edge = starts[nodes[k]]; edge < starts[nodes[k] + 1]; edge++)
            {
                Region home = homes[targets[edge]];
                if (home.From == region.From)
                {
                    continue;
                }

                if (home.From != known.From)
                {
                    (known, pull) =
                        (home, (float)((tree.Distance(second, home) - tree.Distance(first, home)) / across));
                }

                pulls[k] += weights[edge] * pull;
            }
        }

        return pulls;
    }

    private void HoldPins(ReadOnlySpan<int> nodes, float[] biases, WeightedGraph graph, Region region)
    {
        if (topology.PinnedRanks is not { } ranks)
        {
            return;
        }

        // More than any cut can save.
        float hold = 1 + (float)graph.TotalWeight() + biases.Sum(Math.Abs);
        for (int k = 0; k < nodes.Length; k++)
        {
            int rank = ranks[nodes[k]];
            biases[k] += rank == Topology.Free ? 0 : rank < region.Cut ? hold : -hold;
        }
    }
}
