using Salesman;

namespace QapSharp.Tests.Samples;

public class SalesmanTests
{
    [Fact]
    public void GuidedLocalSearchFindsTheShortestTour()
    {
        int[,] map = Program.RandomMap(8, seed: 1);
        var asQap = new Sample(Sample.Table(8, 8, (i, j) => j == (i + 1) % 8 ? 1m : 0), Sample.Table(8, 8, (i, j) => (decimal)map[i, j]));
        Assert.Equal(asQap.Optimum(), asQap.Cost(Program.Solve(map, new GlsOptions(), seed: 1).Best));
    }

    [Fact]
    public void ThePublicLoopKeepsItsLimitsAndEndsWithoutMoves()
    {
        GuidedResult<int> limited = Run(30, Stop.AfterIterations(77)), target = Run(30, new() { Target = limited.Cost });
        Assert.Equal((77, StopReason.Iterations), (limited.Iterations, limited.StopReason));
        Assert.Equal((limited.Cost, StopReason.Target), (target.Cost, target.StopReason));
        Assert.Equal(StopReason.Stall, Run(3, Stop.AfterIterations(77)).StopReason);

        static GuidedResult<int> Run(int cities, Stop stop) => GuidedLocalSearch.Run(new Tour(Program.RandomMap(cities, 1), new RandomSource(1).Permutation(cities)), 1000, new(), stop, seed: 1);
    }
}
