using QapSharp.Search.Improvers;

namespace QapSharp.Tests.Search.Improvers;

public class RowTests
{
    private const int N = 14;

    [Fact]
    public void ColdSweepsNeverLoseAndEndWhereNoInsertionGains()
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var random = new Random(seed);
            int[] lengths = [.. Enumerable.Range(0, N).Select(_ => random.Next(1, 4))];
            (int, int, int)[] edges =
            [
                .. from i in Enumerable.Range(0, N)
                   from j in Enumerable.Range(0, i)
                   where j == i - 1 || random.Next(2) == 0
                   select (i, j, random.Next(1, 9)),
            ];
            var source = new RandomSource(seed);
            var row = new Row(Inner.Graph(N, edges), lengths, source.Permutation(N), isRing: false);
            row.Sweep(temperature: 20, source);

            double cost = Cost(row.Order, lengths, edges);
            while (row.Sweep(temperature: 0, source) > 0)
            {
                Assert.True(cost > (cost = Cost(row.Order, lengths, edges)));
            }

            Assert.All(Insertions(row.Order), order => Assert.True(Cost(order, lengths, edges) >= cost));
        }
    }

    private static IEnumerable<int[]> Insertions(int[] order) =>
        from node in order
        let others = Array.FindAll(order, other => other != node)
        from slot in Enumerable.Range(0, N)
        select (int[])[.. others[..slot], node, .. others[slot..]];

    private static double Cost(int[] order, int[] lengths, (int From, int To, int Weight)[] edges)
    {
        double Centre(int node) =>
            order.TakeWhile(other => other != node).Sum(other => lengths[other]) + (lengths[node] / 2.0);
        return edges.Sum(edge => edge.Weight * Math.Abs(Centre(edge.From) - Centre(edge.To)));
    }
}
