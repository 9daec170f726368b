using QapSharp.Bounds;
using QapSharp.Moves;

namespace QapSharp.Tests.Bounds;

public class ProjectionTests
{
    [Fact]
    public void NoLegalLayoutBeatsItHoweverFarItIsImproved()
    {
        foreach (Sample sample in Enumerable.Range(0, 400).Select(seed => Sample.Mix(seed, most: 6)))
        {
            Instance instance = Inner.Instance(sample.ToProblem());
            var costs = new DoubledCosts(instance.Problem, instance.Scaling);
            long[] all =
            [
                .. sample.Layouts().Where(sample.IsLegal).Select(places => instance.Cost(instance.FromPlaces(places))),
            ];
            var projection = new Projection(costs, poll: () => { });
            long first = projection.Bound;

            projection.Improve(work: 1e9);

            Assert.InRange(costs.ToSearchCost(projection.Bound), costs.ToSearchCost(first), all.Min());
            Assert.All(all, cost => Assert.Equal(0, 2 * cost % costs.Step));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1_000_003)]
    public void WhereItIsTightRoundingDoesNotPassTheOptimum(int scale)
    {
        // A graph matched with itself: the eigenvalues pair as the best layout pairs them.
        for (int n = 4; n < 30; n++)
        {
            decimal[,] ring =
                Sample.Table(n, n, (i, j) => (i - j + n) % n is var step && (step == 1 || step == n - 1) ? scale : 0m);
            Problem problem = new Sample(ring, ring) { Maximize = true }.ToProblem();
            var costs = new DoubledCosts(problem, new Scaling(problem));
            var projection = new Projection(costs, poll: () => { });

            projection.Improve(work: 1e7);

            Assert.Equal(-2L * n * scale * scale, costs.ToSearchCost(projection.Bound));
        }
    }

    [Theory]
    [InlineData("nug20", 2196, 2570)]
    [InlineData("had20", 6626, 6922)]
    public void ItsFirstValueIsThePublishedOneAndImprovingRaisesIt(string name, long published, long optimum)
    {
        Problem problem = Qaplib.ReadProblem(Places.Instance($"qaplib/{name}.dat"));
        var costs = new DoubledCosts(problem, new Scaling(problem));
        var projection = new Projection(costs, poll: () => { });
        Assert.Equal(published, costs.ToSearchCost(projection.Bound));

        projection.Improve(work: 1e8);

        Assert.InRange(costs.ToSearchCost(projection.Bound), published + ((optimum - published) / 10), optimum);
    }
}
