using QapSharp.Moves;

namespace QapSharp.Tests.Moves;

public class MarkedLookupTests
{
    [Theory]
    [InlineData(1, false)]
    [InlineData(1, true)]
    [InlineData(9, false)]
    [InlineData(9, true)]
    public void ASwapIsPricedAsRecomputationPricesIt(int heaviest, bool directed)
    {
        const int N = 130;
        var random = new Random(1);
        ProblemMatrix Graph(int oneIn)
        {
            int[,] drawn = Sample.Table(N, N, (_, _) => random.Next(oneIn) == 0 ? 3 * random.Next(1, heaviest + 1) : 0);
            return ProblemMatrix.FromFunction(N, N, (i, j) => directed || i < j ? drawn[i, j] : drawn[j, i]);
        }

        Instance instance = Inner.Instance(new Problem(Graph(20), Graph(12), new() { Maximize = true }));
        var couplings =
            new SparseCouplings(instance, [.. instance.Products.Select(product => new MarkedLookup(product.B))]);
        int[] layout = new RandomSource(1).Permutation(N);

        foreach ((int u, int v) in Enumerable.Range(1, N - 1).Select(u => (u, random.Next(u))))
        {
            long expected = instance.Cost(layout) + couplings.Delta(layout, u, v);
            (layout[u], layout[v]) = (layout[v], layout[u]);
            Assert.Equal(expected, instance.Cost(layout));
        }
    }
}
