namespace QapSharp.Tests.Search;

/// <summary>Replays each swap of a run against the published rule, worked out from scratch.</summary>
public class PublishedRulesTests
{
    private const int N = 9;

    [Theory]
    [InlineData("symmetric", true)]
    [InlineData("diagonal", true)]
    [InlineData("second asymmetric", false)]
    public void GlsTakesTheBestSwapUnderThePublishedPenalties(string kind, bool aspiration)
    {
        var sample = Sample.Of(kind, N, seed: 3);
        decimal lambda = 0.6m * sample.Flows.Cast<decimal>().Sum() * sample.Distances.Cast<decimal>().Sum() / (N * N * N * N), best = decimal.MaxValue;
        var penalties = new int[N, N];
        List<int[]> path = Path(sample, SolverTests.Options(Algorithm.Gls, 300) with { Gls = new() { RandomMoves = 0, Aspiration = aspiration } });
        foreach ((int[] p, int[] next) in path.Zip(path.Skip(1)))
        {
            best = Math.Min(best, sample.Cost(p));
            if (aspiration && Neighbours(p).Min(sample.Cost) < best)
            {
                Assert.Equal(Neighbours(p).Min(sample.Cost), sample.Cost(next));
                continue;
            }

            while (Neighbours(p).Min(Augmented) > Augmented(p))
            {
                decimal[] utilities = [.. Enumerable.Range(0, N).Select(i => Enumerable.Range(0, N).Sum(j => sample.Flows[i, j] * sample.Distances[p[i], p[j]]) / (1 + penalties[i, p[i]]))];
                Enumerable.Range(0, N).Where(i => utilities[i] == utilities.Max()).ToList().ForEach(i => penalties[i, p[i]]++);
            }

            Assert.Equal(Neighbours(p).Min(Augmented), Augmented(next));
        }

        decimal Augmented(int[] p) => sample.Cost(p) + (lambda * Enumerable.Range(0, N).Sum(i => penalties[i, p[i]]));
    }

    [Fact]
    public void RobustTabuLeavesNoAssignmentUntriedForLong()
    {
        List<int[]> path = Path(Sample.Of("symmetric", N), SolverTests.Options(Algorithm.RobustTabu, 4000));
        foreach (int[][] window in path.Chunk(8 * N * N).SkipLast(1))
        {
            Assert.Equal(N * N, window.SelectMany(p => p.Select((place, i) => (i, place))).Distinct().Count());
        }
    }

    private static IEnumerable<int[]> Neighbours(int[] p) => from i in Enumerable.Range(0, N) from j in Enumerable.Range(0, i) select Swapped(p, i, j);

    private static int[] Swapped(int[] p, int i, int j) => [.. p.Select((place, k) => k == i ? p[j] : k == j ? p[i] : place)];

    private static List<int[]> Path(Sample sample, SolveOptions options)
    {
        var recorder = new Recorder();
        Solver.Solve(sample.ToProblem(), options with { Observer = recorder });
        Assert.Equal(options.Stop.Iterations + 1, recorder.Layouts.Count);
        return recorder.Layouts;
    }

    private sealed class Recorder : SearchObserver
    {
        public List<int[]> Layouts { get; } = [];

        public override void OnStart(ReadOnlySpan<int> permutation, double cost) => Layouts.Add(permutation.ToArray());

        public override void OnSwap(int first, int second, double cost) => Layouts.Add(Swapped(Layouts[^1], first, second));
    }
}
