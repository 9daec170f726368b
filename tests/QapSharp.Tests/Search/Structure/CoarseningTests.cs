using QapSharp.Moves;
using QapSharp.Search.Structure;

namespace QapSharp.Tests.Search.Structure;

public class CoarseningTests
{
    [Theory]
    [InlineData(true, 2)]
    [InlineData(true, 5)]
    [InlineData(false, 5)]
    [InlineData(false, 30)]
    public void ClustersKeepTheirLimitAndTheContractedGraphHasTheWeightsBetweenThem(bool matches, int largest)
    {
        Side side = Inner.Instance(Motifs.NoisyCopy(60, degree: 6, kept: 1).Problem).Positions;
        var graph = WeightedGraph.Undirected(side, side.FindPartners());
        int[] nodes = [.. Enumerable.Range(0, 60)], sizes = Array.ConvertAll(nodes, node => 1 + (node % 2));
        Func<WeightedGraph, int[], int, RandomSource, Coarsening> coarsen =
            matches ? Coarsening.ByMatching : Coarsening.ByPropagation;

        Coarsening clusters = coarsen(graph, sizes, largest, new RandomSource(1));

        (int[][] members, WeightedGraph coarse) = (clusters.Members(), clusters.Contract(graph));
        Assert.InRange(clusters.Count, 2, 59);
        Assert.Equal(members.Select(cluster => cluster.Sum(node => sizes[node])), clusters.Sizes);
        Assert.All(clusters.Sizes, size => Assert.InRange(size, 1, largest));
        Assert.Equal(
            Sample.Table(clusters.Count, clusters.Count, (i, j) =>
                i == j ? 0 : members[i].Sum(from => members[j].Sum(to => 2f * Math.Abs(side[from, to])))),
            Sample.Table(clusters.Count, clusters.Count, coarse.WeightOf));
    }
}
