namespace QapSharp.Tests.Search;

public class SearchStatisticsTests
{
    [Fact]
    public void AHandWorkedWalkGivesItsFigures()
    {
        var seen = new SearchStatistics();
        seen.OnStart([0, 1, 2], 10);
        seen.OnSwap(0, 1, 8);
        seen.OnNewBest(8);
        seen.OnLocalMinimum(8);
        seen.OnSwap(0, 1, 10);
        seen.OnSwap(0, 1, 8);
        seen.OnSwap(0, 1, 4);
        seen.OnNewBest(4);

        // Two locations were shared evenly by two facilities, and the third never changed.
        Assert.Equal(2 * Math.Log(2) / Math.Log(3) / 3, seen.Entropy, 12);
        Assert.Equal((7.5, 8.0, 6.0, 2), (seen.MeanVisitedCost, seen.MeanLocalMinimumCost, seen.MeanNewBestCost, seen.NewBests));
        Assert.Equal([0, 1, 4, null], new[] { seen.SwapsToReach(10), seen.SwapsToReach(9), seen.SwapsToReach(4), seen.SwapsToReach(3) });
    }

    [Fact]
    public void WatchingChangesNothingAndARandomWalkVisitsEverything()
    {
        Problem problem = Sample.Of("sparse", 12).ToProblem();
        SolveOptions options = SolverTests.Options(Algorithm.Gls, 30_000) with { Gls = new() { RandomMoves = 1, Aspiration = false } };
        var seen = new SearchStatistics();
        Result watched = Solver.Solve(problem, options with { Observer = seen });
        Assert.Equal(Solver.Solve(problem, options).Permutation, watched.Permutation);
        Assert.Equal((watched.History.Count - 1, watched.History[^1].Iterations), (seen.NewBests, seen.SwapsToReach((double)watched.Cost)));
        Assert.InRange(seen.Entropy, 0.99, 1);
        Assert.InRange(seen.MeanVisitedCost.Value / problem.MeanCost(), 0.97, 1.03);
    }
}
