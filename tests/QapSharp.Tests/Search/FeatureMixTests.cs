namespace QapSharp.Tests.Search;

/// <summary>Random mixes of placement costs, rules, spare locations, maximising and awkward values, against enumeration.</summary>
public class FeatureMixTests
{
    // Enumeration takes longer than the searches, so all algorithms share it.
    private static readonly Lazy<decimal[]> Optima =
        new(() => [.. Enumerable.Range(0, 130).Select(seed => Sample.Mix(seed).Optimum())]);

    [Theory]
    [MemberData(nameof(SolverTests.Algorithms), MemberType = typeof(SolverTests))]
    public void EveryAlgorithmFindsTheLegalOptimum(Algorithm algorithm)
    {
        for (int seed = 0; seed < Optima.Value.Length; seed++)
        {
            Sample sample = Sample.Mix(seed);
            Result result = Solver.Solve(sample.ToProblem(), SolverTests.Options(algorithm, 8000) with { Threads = 1 + (seed % 2) });
            Assert.True(sample.IsLegal(result.Permutation));
            Assert.Equal((seed, Optima.Value[seed]), (seed, result.Cost));
            Assert.True(sample.Maximize ? result.Bound >= result.Cost : result.Bound <= result.Cost);
            Assert.True(algorithm is not (Algorithm.Auto or Algorithm.Exact) || result.StopReason == StopReason.Optimal);
        }
    }

    [Theory]
    [MemberData(nameof(SolverTests.Algorithms), MemberType = typeof(SolverTests))]
    public void LayoutsThatNoSwapLinksAreReached(Algorithm algorithm)
    {
        // Each facility may stay or move one step round its ring, so only whole rings can turn.
        foreach ((int n, int ring) in new[] { (9, 3), (40, 10) })
        {
            Sample sample = Sample.Of("asymmetric", n) with { Allowed = Sample.Table(n, n, (i, j) => j == i || j == Next(i)) };
            int[][] layouts = [.. Enumerable.Range(0, 1 << (n / ring)).Select(turned => Enumerable.Range(0, n).Select(i => ((turned >> (i / ring)) & 1) == 1 ? Next(i) : i).ToArray())];
            Result result = Solver.Solve(sample.ToProblem(), SolverTests.Options(algorithm, 400) with { Start = layouts.MaxBy(sample.Cost) });
            Assert.Equal(layouts.Min(sample.Cost), result.Cost);

            int Next(int i) => (i / ring * ring) + ((i + 1) % ring);
        }
    }

    [Fact]
    public void TheMeanCostIsThatOfAllLayouts()
    {
        foreach (Sample sample in Enumerable.Range(0, 20).Select(seed => Sample.Mix(seed) with { Allowed = null }))
        {
            List<decimal> costs = sample.AllCosts();
            Assert.Equal((double)costs.Average(), sample.ToProblem().MeanCost(), 1e-9 * (1 + (double)costs.Max(Math.Abs)));
        }
    }

    [Fact]
    public void TinyValuesBesideHugeOnesDecideTheProof()
    {
        Sample small = Sample.Of("asymmetric", 6);
        var sample = new Sample(Sample.Table(6, 6, (i, j) => 2_000_000_000 - (small.Flows[i, j] % 3)), Sample.Table(6, 6, (i, j) => 2_000_000_000 - (small.Distances[i, j] % 3)));
        Result result = Solver.Solve(sample.ToProblem());
        Assert.Equal((sample.Optimum(), StopReason.Optimal), (result.Cost, result.StopReason));
    }

    [Theory]
    [InlineData("nug12", 493, 578)]
    [InlineData("had12", 1536, 1652)]
    [InlineData("chr15a", 5625, 9896)]
    public void PublicInstancesHaveTheirBoundAndAreProven(string name, int bound, int optimum)
    {
        Problem problem = Qaplib.ReadProblem(Places.Instance($"qaplib/{name}.dat"));
        Result cut = Solver.Solve(problem, SolverTests.Options(Algorithm.Exact, 1));
        var costs = new QapSharp.Bounds.DoubledCosts(problem, new(problem));
        Assert.Equal(2 * bound, new QapSharp.Bounds.GilmoreLawler(costs, () => { }).Bound(costs.Rules));
        Assert.Equal(StopReason.Iterations, cut.StopReason);
        Assert.InRange(cut.Bound.Value, bound, optimum);
        foreach (Algorithm algorithm in new[] { Algorithm.Exact, Algorithm.Auto })
        {
            Result result = Solver.Solve(problem, SolverTests.Options(algorithm, 1_000_000));
            Assert.Equal((optimum, optimum, StopReason.Optimal), (result.Cost, result.Bound, result.StopReason));
        }
    }
}
