using QapSharp.Search;
using QapSharp.Search.Improvers;

namespace QapSharp.Tests.Search.Improvers;

public class RegionSearchTests
{
    [Fact]
    public void ItMendsBranchesThatLieOnEachOthersPlaces()
    {
        // A ring with tails of 6 and 9 nodes. The short tail lies on the long one's place, and no swap gains.
        const int Ring = 200, N = Ring + 15;
        (int, int, int)[] edges =
        [
            .. Motifs.Stencil([Ring], wraps: true),
            .. Enumerable.Range(Ring, 15).Select(node => (node, node is Ring or Ring + 6 ? 0 : node - 1, 1)),
        ];
        ProblemMatrix graph = Motifs.BothWays(N, edges);
        var problem = new Problem(graph, graph, new() { Maximize = true });
        int[] start = [.. Enumerable.Range(0, N)];
        (int[] shortTail, int[] sameOfTheLong) = (start[Ring..(Ring + 6)], start[(Ring + 6)..(Ring + 12)]);
        sameOfTheLong.Concat(shortTail).ToArray().CopyTo(start, Ring);
        SearchContext context = Inner.Context(problem);

        int[] places = Inner.Improve(context, RegionSearch.Recipe(context), start, work: 1e7);

        Assert.Equal((2m * (N - 1), 2m * N), (problem.Cost(start), problem.Cost(places)));
    }

    [Fact]
    public void ItKeepsRulesAndCostsOnWeightedArcsWithSpareLocations()
    {
        const int Facilities = 90, Locations = 110;
        var random = new Random(1);
        ProblemMatrix Arcs(int n, int oneIn) =>
            ProblemMatrix.FromFunction(n, n, (_, _) => random.Next(oneIn) == 0 ? random.Next(1, 9) : 0);
        PlacementRule[] pins =
            [.. Enumerable.Range(0, 10).Select(facility => new PlacementRule(facility, RuleKind.Pin, facility))];
        var problem = new Problem(Arcs(Facilities, 40), Arcs(Locations, 20), new() { Maximize = true, Rules = pins });
        SearchContext context = Inner.Context(problem);
        int[] start = [.. Enumerable.Range(0, Facilities)];

        int[] places = Inner.Improve(context, RegionSearch.Recipe(context), start, work: 3e7);

        Assert.Equal(start[..10], places[..10]);
        Assert.True(problem.Cost(places) > 2 * problem.Cost(start));
    }
}
