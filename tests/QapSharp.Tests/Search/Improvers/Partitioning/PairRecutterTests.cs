using QapSharp.Search.Improvers;

namespace QapSharp.Tests.Search.Improvers;

public class PairRecutterTests
{
    [Fact]
    public void RecutsKeepTheSizesNeverLoseAndSortTeamsIntoParts()
    {
        const int Parts = 4, Size = 40, N = Parts * Size;
        var random = new Random(1);
        (int From, int To, int Weight)[] edges =
        [
            .. from i in Enumerable.Range(0, N)
               from j in Enumerable.Range(0, i)
               where j == i - 1 || (i / Size == j / Size && random.Next(4) == 0)
               select (i, j, 1),
        ];
        int[] partOf = Array.ConvertAll(new RandomSource(1).Permutation(N), rank => rank / Size);
        var recutter = new PairRecutter(Inner.Graph(N, edges), partOf, Parts, new RandomSource(1));
        int Cut() => edges.Count(edge => partOf[edge.From] != partOf[edge.To]);

        for (int round = 0, before = Cut(); round < 100; round++, before = Cut())
        {
            recutter.Recut();

            Assert.InRange(Cut(), 0, before);
            Assert.All(partOf.CountBy(part => part), count => Assert.Equal(Size, count.Value));
        }

        Assert.Equal(Parts - 1, Cut());
    }
}
