namespace QapSharp.Tests.Search;

/// <summary>Replays each swap of a run against the published rule, worked out from scratch.</summary>
public class PublishedRulesTests
{
    private const int N = 9;

    [Theory]
    [InlineData("symmetric", true, 1)]
    [InlineData("diagonal", true, 1)]
    [InlineData("second asymmetric", false, 1)]
    [InlineData("symmetric", true, 2.5)]
    [InlineData("second asymmetric", false, 0.5)]
    public void GlsTakesTheBestSwapUnderThePublishedPenalties(string kind, bool aspiration, double eliteBias)
    {
        var sample = Sample.Of(kind, N, seed: 3);
        decimal lambda = 0.6m * sample.Flows.Cast<decimal>().Sum() * sample.Distances.Cast<decimal>().Sum() / (N * N * N * N), best = decimal.MaxValue;
        var penalties = new int[N, N];
        var settings = new GlsOptions { RandomMoves = 0, Aspiration = aspiration, EliteBias = eliteBias };
        List<int[]> path = Path(sample, SolverTests.Options(Algorithm.Gls, 300) with { Gls = settings });
        int[] elite = path[0];
        foreach ((int[] p, int[] next) in path.Zip(path.Skip(1)))
        {
            (best, elite) = sample.Cost(p) < best ? (sample.Cost(p), p) : (best, elite);
            if (aspiration && Neighbours(p).Min(sample.Cost) < best)
            {
                Assert.Equal(Neighbours(p).Min(sample.Cost), sample.Cost(next));
                continue;
            }

            while (Neighbours(p).Min(Augmented) > Augmented(p))
            {
                decimal[] utilities =
                [
                    .. Enumerable.Range(0, N)
                        .Select(i =>
                        Enumerable.Range(0, N).Sum(j => sample.Flows[i, j] * sample.Distances[p[i], p[j]])
                            * Bias(i, p) / (1 + penalties[i, p[i]])),
                ];
                Enumerable.Range(0, N).Where(i => utilities[i] == utilities.Max()).ToList().ForEach(i => penalties[i, p[i]]++);
            }

            Assert.Equal(Neighbours(p).Min(Augmented), Augmented(next));
        }

        decimal Bias(int i, int[] p) => p[i] == elite[i] ? 1 : (decimal)eliteBias;

        decimal Augmented(int[] p) => sample.Cost(p) + (lambda * Enumerable.Range(0, N).Sum(i => penalties[i, p[i]]));
    }

    [Fact]
    public void EliteGlsHasItsOwnSettingsUntilTheyAreChanged()
    {
        var elite = new SolveOptions { Algorithm = Algorithm.EliteGls };
        GlsOptions changed = (elite with { Gls = new() { Lambda = 7 } }).Gls;

        Assert.Equal(GlsOptions.Elite, elite.Gls);
        Assert.Equal((7, GlsOptions.Elite.EliteBias), (changed.Lambda, changed.EliteBias));
        Assert.Equal(new GlsOptions(), (elite with { Algorithm = Algorithm.Gls }).Gls);
    }

    [Fact]
    public void EliteGlsStartsAfreshOnlyAfterItStopsGaining()
    {
        var recorder = new Recorder();
        var sample = Sample.Of("symmetric", N);

        Solver.Solve(sample.ToProblem(), SolverTests.Options(Algorithm.EliteGls, 3000) with { Observer = recorder });

        Assert.InRange(recorder.Starts.Count, 3, 3000 / (25 * N));
        foreach ((int start, int next) in recorder.Starts.Zip(recorder.Starts.Skip(1)))
        {
            List<decimal> costs = [.. recorder.Layouts[start..next].Select(sample.Cost)];
            Assert.True(costs.Count - costs.IndexOf(costs.Min()) > 25 * N);
        }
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

        public List<int> Starts { get; } = [];

        public override void OnStart(ReadOnlySpan<int> permutation, double cost)
        {
            Starts.Add(Layouts.Count);
            Layouts.Add(permutation.ToArray());
        }

        public override void OnSwap(int first, int second, double cost) => Layouts.Add(Swapped(Layouts[^1], first, second));
    }
}
