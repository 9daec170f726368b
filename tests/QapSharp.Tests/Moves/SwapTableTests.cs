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
            SwapTable table = neighbourhood.CreateTable(neighbourhood.CreateField(), null);
            Field field = table.Field;
            for (int cell = 0; cell < n * n; cell++)
            {
                table.Mark(cell / n, cell % n, MarkOf(cell / n, cell % n));
            }

            var random = new RandomSource(n);
            field.Load(random.Permutation(n), () => { });
            table.Load(Ranking.MarkedBelow(4));
            for (int step = 0; step < 60; step++)
            {
                table.Apply(table.AnySwap(random), Ranking.MarkedBelow(4));
            }

            List<(long Delta, long Mark, long Surcharge)> swaps = Recompute(table);
            Assert.Equal(swaps.Min(swap => swap.Delta), table.LeastDelta);
            Assert.Equal(swaps.Where(swap => swap.Mark < 4).Select(swap => swap.Delta).DefaultIfEmpty(SwapTable.None).Min(), table.LeastKey);
            Assert.Equal(swaps.Min(swap => swap.Mark), table.LeastMark);
            Assert.Equal(table.LeastDelta, table.Delta(table.Cheapest(random)));
            table.RankBelow(1);
            Assert.Equal(
                swaps.Where(swap => swap.Mark < 1).Select(swap => swap.Delta).DefaultIfEmpty(SwapTable.None).Min(),
                table.LeastKey);
            table.Load(Ranking.WithSurcharge(shift: 0, weight: 3));
            Assert.Equal(swaps.Min(swap => swap.Delta + (3 * swap.Surcharge)), table.LeastKey);

            // Only where a total could pass 2^59 does the search see rounded values, and then within the stated error.
            decimal truth = sample.Cost(instance.ToPlaces(field.Permutation));
            Assert.Equal(kind == "huge", instance.Scaling.Error > 0);
            Assert.InRange(truth, instance.Scaling.ToCost(field.Cost - instance.Scaling.Error), instance.Scaling.ToCost(field.Cost + instance.Scaling.Error));
            GC.KeepAlive(table);
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void APairFieldAgreesWithAPlainOneAfterAnySwaps(string kind, KernelKind kernel)
    {
        const int N = 37;
        var instance = new Instance(Sample.Of(kind, N, seed: 1).ToProblem(), () => { });
        var neighbourhood = Neighbourhood.Create(instance, kernel, () => { });
        (Field plain, Field pairs) =
            (neighbourhood.CreateField(), neighbourhood.CreatePairField(neighbourhood.CreateField()));
        var random = new RandomSource(1);
        int[] start = random.Permutation(N);
        float[] draws = [.. Enumerable.Range(0, 2 * N).Select(_ => (float)random.NextDouble())];
        foreach (Field field in new[] { plain, pairs })
        {
            field.Load(start, () => { });
            field.SetLimits(instance.DeltaBound / 300, draws);
        }

        for (int step = 0; step < 100; step++)
        {
            int u = random.Next(instance.GreyBlock > 0 ? instance.GreyBlock : N - 1), offset = random.Next(N);
            int first = Math.Max(u + 1, instance.GreyBlock), v = first + random.Next(N - first);
            Assert.Equal(plain.FirstWithin(u, v, offset), pairs.FirstWithin(u, v, offset));
            Assert.Equal(plain.BestPartner(v, filter: null), pairs.BestPartner(v, filter: null));
            plain.Apply(new Swap(u, v));
            pairs.Apply(new Swap(u, v));
            Assert.Equal(plain.Cost, pairs.Cost);
        }
    }

    [Theory]
    [InlineData(0.02, 9, 9)]
    [InlineData(1, 16_383, 9)]
    [InlineData(1, 16_384, 9)]
    [InlineData(1, 9, 8_191)]
    [InlineData(1, 9, 17_000)]
    public void EachWayToMultiplyKeepsTheDeltasRight(double density, int largestFlow, int largestDistance)
    {
        const int N = 40;
        var random = new Random(1);
        int[,] flows =
            Sample.Table(N, N, (i, j) => i != j && random.NextDouble() < density * 0.8 ? Extreme(largestFlow) : 0);
        int[,] upper = Sample.Table(N, N, (_, _) => Extreme(largestDistance));
        int[,] distances = Sample.Table(N, N, (i, j) => upper[Math.Min(i, j), Math.Max(i, j)]);
        var neighbourhood =
            Neighbourhood.Create(new Instance(new Problem(flows, distances), () => { }), KernelKind.Auto, () => { });
        SwapTable table = neighbourhood.CreateTable(neighbourhood.CreateField(), null);
        var draws = new RandomSource(1);
        table.Field.Load(draws.Permutation(N), () => { });
        table.Load(Ranking.MarkedBelow(1));

        for (int step = 0; step < 50; step++)
        {
            table.Apply(table.AnySwap(draws), Ranking.MarkedBelow(1));
        }

        Assert.Equal(Recompute(table).Min(swap => swap.Delta), table.LeastDelta);

        int Extreme(int largest) => random.Next(2) == 0 ? largest : -largest;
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

    private static List<(long Delta, long Mark, long Surcharge)> Recompute(SwapTable table)
    {
        Instance instance = table.Field.Instance;
        int[] p = [.. table.Field.Permutation];
        long cost = instance.Cost(p);
        Assert.Equal(cost, table.Field.Cost);
        var swaps = new List<(long, long, long)>();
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
                    (int first, int second) = (MarkOf(u, p[v]), MarkOf(v, p[u]));
                    swaps.Add((delta, Math.Min(first, second), first + second - MarkOf(u, p[u]) - MarkOf(v, p[v])));
                }
            }
        }

        return swaps;
    }

    private static int MarkOf(int position, int item) => ((position * item) + (3 * position) + item) % 11;
}
