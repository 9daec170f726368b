using QapSharp.Moves;
using QapSharp.Search.Starts;

namespace QapSharp.Tests.Search.Starts;

public class BacktrackerTests
{
    private const int N = 7, Runs = 200;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ItFindsAnEmbeddingExactlyWhereEnumerationDoes(bool directed)
    {
        List<bool> outcomes = [];
        for (int seed = 0; seed < 150; seed++)
        {
            var random = new Random(seed);
            bool[,] pattern = Draw(random, 0.3, directed), host = Draw(random, 0.55, directed);
            pattern[0, 1] = pattern[1, 0] = true;

            Backtracker search = Search(pattern, host, seed);

            Assert.Equal(Extends([], pattern, host), search.IsComplete);
            Assert.True(Holds(search.Best, pattern, host));
            outcomes.Add(search.IsComplete);
        }

        Assert.InRange(outcomes.Count(found => found), 15, 135);
    }

    private static Backtracker Search(bool[,] pattern, bool[,] host, int seed)
    {
        var search = new Backtracker(OutlineOf(pattern), OutlineOf(host), rules: null, new RandomSource(seed));
        for (int run = 0; run < Runs && !search.IsDone; run++)
        {
            search.Run(untilWork: double.MaxValue, Inner.Allowance(double.MaxValue));
        }

        return search;
    }

    private static Outline OutlineOf(bool[,] arcs)
    {
        var matrix = ProblemMatrix.FromFunction(N, N, (i, j) => arcs[i, j] ? 1 : 0);
        var side = new Side(matrix.Cells, Inner.Instance(new Problem(matrix, matrix)).Scaling.Flow, new int[N]);
        return new Outline(WeightedGraph.Undirected(side, side.FindPartners()), side, poll: () => { });
    }

    private static bool[,] Draw(Random random, double density, bool directed)
    {
        bool[,] arcs = Sample.Table(N, N, (i, j) => i != j && random.NextDouble() < density);
        return directed ? arcs : Sample.Table(N, N, (i, j) => arcs[Math.Min(i, j), Math.Max(i, j)]);
    }

    private static bool Extends(int[] items, bool[,] pattern, bool[,] host) => Holds(items, pattern, host)
        && (items.Length == N || Enumerable.Range(0, N).Except(items).Any(x => Extends([.. items, x], pattern, host)));

    /// <summary>Whether the placed nodes have different items, and every arc among them lies on an arc.</summary>
    private static bool Holds(int[] items, bool[,] pattern, bool[,] host)
    {
        int[] placed = [.. Enumerable.Range(0, items.Length).Where(node => items[node] >= 0)];
        return placed.DistinctBy(node => items[node]).Count() == placed.Length
            && placed.All(i => placed.All(j => !pattern[i, j] || host[items[i], items[j]]));
    }
}
