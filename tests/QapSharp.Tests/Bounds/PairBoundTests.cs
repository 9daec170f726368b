using QapSharp.Bounds;
using QapSharp.Moves;

namespace QapSharp.Tests.Bounds;

public class PairBoundTests
{
    [Theory]
    [InlineData(1e-1)]
    [InlineData(1e-3)]
    [InlineData(1e-7)]
    public void NoCompletionBeatsItOrItsBoundForAPlacement(double softness)
    {
        foreach (Sample sample in Enumerable.Range(0, 130).Select(seed => Sample.Mix(seed, fewest: 5, most: 6)))
        {
            Instance instance = Inner.Instance(sample.ToProblem());
            var costs = new DoubledCosts(instance.Problem, instance.Scaling);
            var partial = new GilmoreLawler(costs, poll: () => { });
            var bound = new PairBound(costs, partial);
            (int[] Places, long Cost)[] left =
                [
                    .. sample.Layouts()
                        .Where(sample.IsLegal)
                        .Select(places => (places, 2 * instance.Cost(instance.FromPlaces(places)))),
                ];
            long gap = 1 + left.Max(layout => layout.Cost) - partial.Bound(costs.Rules);
            PairPrices prices = null;
            for (int placed = 0; placed < 2; placed++)
            {
                bound.Load(costs.Rules, gap, prices);
                bound.Ascend((float)(softness * gap), rounds: 30);

                Assert.True(bound.Bound() <= left.Min(layout => layout.Cost));
                Assert.All(
                    left,
                    layout => Assert.True(
                        bound.BoundWith(0, partial.FreeLocations.IndexOf(layout.Places[placed])) <= layout.Cost));

                int place = left[^1].Places[placed];
                (prices, left) = (bound.Prices(), Array.FindAll(left, layout => layout.Places[placed] == place));
                partial.Place(placed, place);
                partial.ListFree();
            }
        }
    }

    [Theory]
    [InlineData("nug12", 523)]
    [InlineData("nug20", 2182)]
    public void ItComesCloseToTheLinearProgrammesPublishedValue(string name, double published)
    {
        Problem problem = Qaplib.ReadProblem(Places.Instance($"qaplib/{name}.dat"));
        var costs = new DoubledCosts(problem, new Scaling(problem));
        var partial = new GilmoreLawler(costs, poll: () => { });
        partial.ListFree();
        var bound = new PairBound(costs, partial);
        bound.Load(costs.Rules, gap: 500, parent: null);

        foreach (float temperature in new[] { 2, 1, 0.5f, 0.2f, 0.1f })
        {
            bound.Ascend(temperature, rounds: 100);
        }

        Assert.InRange(bound.Bound() / 2.0, 0.99 * published, published);
    }
}
