using QapSharp.Bounds;
using QapSharp.Moves;

namespace QapSharp.Tests.Bounds;

public class GilmoreLawlerTests
{
    private const int N = 5;

    [Theory]
    [InlineData("symmetric")]
    [InlineData("asymmetric")]
    [InlineData("negative")]
    public void TheBoundIsWhatItsDefinitionGives(string kind)
    {
        for (int seed = 0; seed < 10; seed++)
        {
            var sample = Sample.Of(kind, N, seed);
            Problem problem = sample.ToProblem();
            int[][] layouts = sample.Layouts();

            // What a facility's own flows cost at a location if all others stand where that suits it best.
            decimal[,] least = Sample.Table(N, N, (i, place) => layouts
                .Where(layout => layout[i] == place)
                .Min(layout => layout.Select((other, j) => sample.Flows[i, j] * sample.Distances[place, other]).Sum()));
            decimal expected = layouts.Min(layout => layout.Select((place, i) => least[i, place]).Sum());

            var costs = new DoubledCosts(problem, new Scaling(problem));
            Assert.Equal(2 * expected, new GilmoreLawler(costs, poll: () => { }).Bound(costs.Rules));
        }
    }

    [Fact]
    public void NoCompletionBeatsTheBoundAndLiftingRestoresIt()
    {
        foreach (Sample sample in Enumerable.Range(0, 60).Select(seed => Sample.Mix(seed)))
        {
            Instance instance = Inner.Instance(sample.ToProblem());
            var costs = new DoubledCosts(instance.Problem, instance.Scaling);
            var bound = new GilmoreLawler(costs, poll: () => { });
            int[][] completions = [.. sample.Layouts().Where(sample.IsLegal)];
            int[] chosen = completions[completions.Length / 2];
            var bounds = new Stack<long>();

            foreach ((int facility, int place) in chosen.Index())
            {
                bounds.Push(bound.Bound(costs.Rules));
                Assert.True(bounds.Peek() <= completions.Min(Doubled));
                bound.Place(facility, place);
                completions = [.. completions.Where(layout => layout[facility] == place)];
            }

            Assert.Equal(Doubled(chosen), bound.Bound(costs.Rules));
            for (int facility = chosen.Length - 1; facility >= 0; facility--)
            {
                bound.Lift(facility);
                Assert.Equal(bounds.Pop(), bound.Bound(costs.Rules));
            }

            long Doubled(int[] places) => 2 * instance.Cost(instance.FromPlaces(places));
        }
    }
}
