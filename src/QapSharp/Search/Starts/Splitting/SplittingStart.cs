using QapSharp.Search.Structure;

namespace QapSharp.Search.Starts;

/// <summary>Layouts from cutting the graph of the positions as the items are cut, top-down.</summary>
internal sealed class SplittingStart(SearchContext context) : IStart
{
    private const double ShareOfJob = 0.15;
    private const int MostTries = 32;

    public int[] Create(Allowance allowance, RandomSource random)
    {
        Topology topology = context.Topology;
        int[] order = topology.QuickOrder(random);
        int tries = (int)Math.Clamp(ShareOfJob * allowance.Work / Splitter.WorkOfOneTry(topology.Graph), 1, MostTries);
        var splitter = new Splitter(topology, order, random) { Homes = Splitter.FirstHomes(topology) };
        splitter.SplitAll([topology.Tree.Root], tries, () => allowance.IsOver);
        return topology.ToLayout(order);
    }
}
