using QapSharp.Moves;
using QapSharp.Moves.Kernels;

namespace QapSharp.Tests.Moves;

public class SwapTableTests
{
    private static readonly int[] Sizes = [4, 5, 7, 8, 9, 15, 16, 17, 31, 32, 33];

    public static MatrixTheoryData<string, KernelKind> Cases => new(Sample.Kinds, [KernelKind.Scalar, KernelKind.V128, KernelKind.V256, KernelKind.V512]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void DeltasAndMinimaEqualRecomputationAfterAnySwaps(string kind, KernelKind kernel)
    {
        foreach (int n in Sizes)
        {
            var sample = Sample.Of(kind, n, seed: n);
            var instance = new Instance(sample.ToProblem(), () => { });
            var neighbourhood = Neighbourhood.Create(instance, kernel, () => { });
            Field field = neighbourhood.CreateField();
            SwapTable table = neighbourhood.CreateTable(field, default(PairMarks), null);
            var random = new RandomSource(n);
            field.Load(random.Permutation(n), () => { });
            table.Load(Ranking.MarkedBelow(4));
            for (int step = 0; step < 60; step++)
            {
                table.Apply(table.AnySwap(random), Ranking.MarkedBelow(4));
            }

            List<(long Delta, long Mark)> swaps = Recompute(table);
            Assert.Equal(swaps.Min(swap => swap.Delta), table.LeastDelta);
            Assert.Equal(swaps.Where(swap => swap.Mark < 4).Select(swap => swap.Delta).DefaultIfEmpty(SwapTable.None).Min(), table.LeastKey);
            Assert.Equal(swaps.Min(swap => swap.Mark), table.LeastMark);
            Assert.Equal(table.LeastDelta, table.Delta(table.Cheapest(random)));
            table.Rank(Ranking.WithSurcharge(0));
            Assert.Equal(swaps.Min(swap => swap.Delta + swap.Mark), table.LeastKey);

            // Only where a total could pass 2^59 does the search see rounded values, and then within the stated error.
            decimal truth = sample.Cost(instance.ToPlaces(field.Permutation));
            Assert.Equal(kind == "huge", instance.Scaling.Error > 0);
            Assert.InRange(truth, instance.Scaling.ToCost(field.Cost - instance.Scaling.Error), instance.Scaling.ToCost(field.Cost + instance.Scaling.Error));
            GC.KeepAlive(table);
        }
    }

    [Theory]
    [InlineData("symmetric", false, false, true)]
    [InlineData("second asymmetric", false, false, true)]
    [InlineData("asymmetric", true, false, true)]
    [InlineData("edge of 32 bits", false, false, true)]
    [InlineData("wide", true, false, false)]
    [InlineData("grey", false, true, true)]
    [InlineData("grey second", false, true, true)]
    public void TheDataChoosesTheNeighbourhoodAndTheLanes(string kind, bool general, bool grey, bool narrow)
    {
        var instance = new Instance(Sample.Of(kind, 21).ToProblem(), () => { });
        Assert.Equal(general, instance.IsGeneral);
        Assert.Equal(grey ? 7 : 0, instance.GreyBlock);
        Assert.Equal(narrow, Neighbourhood.Create(instance, KernelKind.Auto, () => { }) is Neighbourhood<int>);
    }

    private static List<(long Delta, long Mark)> Recompute(SwapTable table)
    {
        Instance instance = table.Field.Instance;
        int[] p = [.. table.Field.Permutation];
        long cost = instance.Cost(p);
        Assert.Equal(cost, table.Field.Cost);
        var swaps = new List<(long, long)>();
        for (int v = 0; v < p.Length; v++)
        {
            for (int u = 0; u < v; u++)
            {
                (p[u], p[v]) = (p[v], p[u]);
                long delta = instance.Cost(p) - cost;
                (p[u], p[v]) = (p[v], p[u]);
                Assert.Equal(delta, table.Field.Delta(u, v));
                Assert.True(Math.Abs(delta) <= instance.DeltaBound);
                bool listed = instance.GreyBlock == 0 || (u < instance.GreyBlock && v >= instance.GreyBlock);
                Assert.Equal(listed ? delta : null, table.Delta(new Swap(u, v)));
                if (listed)
                {
                    swaps.Add((delta, default(PairMarks).Mark(u, v, p[u], p[v])));
                }
            }
        }

        return swaps;
    }

    private readonly struct PairMarks : IMarks
    {
        public long Mark(int u, int v, int f, int g) => ((u * g) + (v * f)) % 11;
    }
}
