using QapSharp.Model;

namespace QapSharp.Tests.Model;

public class NearbyLayoutsTests
{
    [Fact]
    public void TheSignIsThatOfTheExactCostsWheneverItIsGiven()
    {
        int decided = 0;
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new RandomSource(seed);
            ProblemMatrix Values(int rows, int columns) =>
                ProblemMatrix.FromFunction(rows, columns, (_, _) => random.Next(3) * (random.NextDouble() - 0.3));
            var problem = new Problem(Values(5, 5), Values(7, 7), new() { PlacementCosts = Values(5, 7) });
            (int[] from, int[] to) = (random.Permutation(7)[..5], random.Permutation(7)[..5]);

            if (NearbyLayouts.SignOfChange(problem, from, to) is { } sign)
            {
                Assert.Equal(problem.Cost(to).CompareTo(problem.Cost(from)), sign);
                decided++;
            }
        }

        Assert.Equal(300, decided);
    }

    [Fact]
    public void AChangeThatADoubleWouldLoseIsLeftOpen()
    {
        const decimal Large = 1e17m;
        var problem = new Problem(new[,] { { 0, Large + 1 }, { Large, 0 } }, new decimal[,] { { 0, 2 }, { 1, 0 } });

        Assert.Null(NearbyLayouts.SignOfChange(problem, [0, 1], [1, 0]));
    }
}
