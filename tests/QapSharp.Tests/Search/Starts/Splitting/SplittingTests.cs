using QapSharp.Moves;
using QapSharp.Search;
using QapSharp.Search.Improvers;
using QapSharp.Search.Starts;
using QapSharp.Search.Structure;

namespace QapSharp.Tests.Search.Starts;

public class SplittingTests
{
    private static readonly ProblemMatrix Machine = ProblemMatrix.Hierarchy((4, 1), (4, 10), (4, 100));

    [Fact]
    public void ACutOfASmallGraphHasItsExactSizesAndIsTheLeast()
    {
        const int N = 10;
        int[] all = [.. Enumerable.Range(0, N)];
        foreach (int seed in Enumerable.Range(0, 12))
        {
            decimal[,] weights = Sample.Of("symmetric", N, seed).Flows;
            var graph = WeightedGraph.Of(Array.ConvertAll(all, _ => all), (i, j) => (float)weights[i, j]);
            int wanted = 2 + (seed % 4);

            byte[] sides =
                new Bisector(N, new RandomSource(seed))
                    .Cut(CutProblem.Of(graph, new float[N]), wanted, tries: 8, () => false);

            IEnumerable<int> cuts = Enumerable.Range(0, 1 << N).Where(set => int.PopCount(set) == N - wanted);
            Assert.Equal(wanted, sides.Count(side => side == 0));
            Assert.Equal(cuts.Min(Weight), Weight(all.Sum(node => sides[node] << node)));

            decimal Weight(int set) => all.Sum(i => all.Sum(j => (((set >> i) ^ (set >> j)) & 1) * weights[i, j]));
        }
    }

    [Fact]
    public void TheHeapGivesTheGreatestKeyFirstAfterAnyChanges()
    {
        var random = new Random(1);
        var heap = new GainHeap(50);
        Dictionary<int, float> keys = [];
        foreach (int node in Enumerable.Range(0, 300).Select(_ => random.Next(50)))
        {
            heap.Set(node, keys[node] = random.NextSingle());
        }

        Assert.Equal(keys.Keys.OrderByDescending(node => keys[node]), keys.Select(_ => heap.Pop()));
    }

    [Fact]
    public void AHierarchyIsFoundInAShuffledTableAndNotInAGrid()
    {
        int[] label = new RandomSource(1).Permutation(64);
        Side shuffled = Items(ProblemMatrix.FromFunction(64, 64, (i, j) => Machine[label[i], label[j]]));

        var tree = (HierarchyTree)ItemTree.Of(shuffled, poll: () => { });

        IEnumerable<int> nodesInEach = tree.Groups(tree.Root)
            .Select(group => tree.Order[group.Range].DistinctBy(item => label[item] / 16).Count());
        Assert.Equal([1, 1, 1, 1], nodesInEach);
        Assert.Null(HierarchyTree.Find(Items(ProblemMatrix.Grid(8, 8))));

        static Side Items(ProblemMatrix distances) => Inner.Instance(new Problem(Motifs.Mesh(8, 8), distances)).Items;
    }

    [Fact]
    public void AMeshIsSplitIntoSquaresAlongAHierarchy()
    {
        var problem = new Problem(Motifs.Mesh(8, 8), Machine);
        SearchContext context = Inner.Context(problem);

        // Of 112 edges, 64 lie within squares of 4, 32 more within squares of 16, and 16 between those.
        Assert.Equal(
            2 * (64 + 320 + 1600), problem.Cost(Inner.Places(context, new SplittingStart(context), work: 1e9)));
    }

    [Fact]
    public void SplittingKeepsPins()
    {
        var problem = new Problem(
            Motifs.Mesh(8, 7), Machine, new() { Rules = [new(0, RuleKind.Pin, 63), new(1, RuleKind.Pin, 5)] });
        SearchContext context = Inner.Context(problem);

        Assert.Empty(problem.BrokenRules(Inner.Places(context, new SplittingStart(context))));
    }

    [Theory]
    [InlineData(12)]
    [InlineData(16)]
    public void APartitionEndsWithExactSizesAndALighterCut(int height)
    {
        const int N = 256, Parts = 8;
        SearchContext context = Inner.Context(new Problem(Motifs.Mesh(16, height), ProblemMatrix.Grid(16, 16)));
        int[] capacities = [.. Enumerable.Repeat(N / Parts, Parts)];
        var partition = new Partition(
            context.Topology.Graph, [.. Enumerable.Range(0, N).Select(i => i % Parts)], capacities, null);
        double before = partition.CutWeight();
        var random = new RandomSource(1);

        foreach (int sweep in Enumerable.Range(0, 500))
        {
            partition.Sweep(temperature: 2 - (sweep / 270f), penalty: 0.05f, random);
        }

        partition.Finish(isOver: () => false);
        Assert.Equal(capacities, partition.PartOf.CountBy(part => part).Select(part => part.Value));
        Assert.InRange(partition.CutWeight(), 0, before / 3);
    }

    [Fact]
    public void APartitionWhoseHubDrewEveryNodeEndsWithExactSizesAndItsHeaviestLeaves()
    {
        const int Parts = 100, Size = 400, N = Parts * Size;
        var star = ProblemMatrix.FromEntries(N, N, Enumerable.Range(1, N - 1).Select(leaf => (0, leaf, leaf)));
        SearchContext context = Inner.Context(new Problem(star, ProblemMatrix.Hierarchy((Size, 1), (Parts, 10))));
        var partition = new Partition(context.Topology.Graph, new int[N], [.. Enumerable.Repeat(Size, Parts)], null);

        partition.Finish(isOver: () => false);

        Assert.Equal(Enumerable.Repeat(Size, Parts), partition.PartOf.CountBy(part => part).Select(part => part.Value));
        Assert.All(partition.PartOf[^(Size - 1)..], part => Assert.Equal(partition.PartOf[0], part));
    }
}
