using QapSharp.Search.Starts;

namespace QapSharp.Search.Splitting;

/// <summary>Layouts from cutting the graph of the positions as the items are cut, top-down.</summary>
internal sealed class SplittingStart(SearchContext context) : IStart
{
    private const double ShareOfJob = 0.15;
    private const int MostTries = 32;

    public int[] Create(Allowance allowance, RandomSource random)
    {
        Landscape landscape = context.Landscape;
        int[] order = landscape.QuickOrder(random);
        int tries = (int)Math.Clamp(ShareOfJob * allowance.Work / Splitter.WorkOfOneTry(landscape.Graph), 1, MostTries);
        var splitter = new Splitter(landscape, order, random) { Homes = Splitter.FirstHomes(landscape) };
        splitter.SplitAll([landscape.Tree.Root], tries, () => allowance.IsOver);
        return landscape.ToLayout(order);
    }
}
