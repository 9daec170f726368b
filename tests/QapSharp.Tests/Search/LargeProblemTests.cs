using QapSharp.Generators;
using QapSharp.Moves;

namespace QapSharp.Tests.Search;

public class LargeProblemTests
{
    public static TheoryData<string> Kinds => [.. Sample.Kinds];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void DirectDeltasAndTrialsEqualRecomputation(string kind)
    {
        foreach (int n in new[] { 20, 21, 33 })
        {
            var instance = new Instance(Sample.Of(kind, n, seed: n).ToProblem(), () => { });
            var neighbourhood = Neighbourhood.Create(instance, KernelKind.Auto, () => { });
            int[] p = new RandomSource(n).Permutation(n);
            Field field = neighbourhood.CreateField();
            field.Load(p, () => { });
            for (int u = 0; u < (instance.GreyBlock > 0 ? instance.GreyBlock : n - 1); u++)
            {
                int[] partners = [.. Enumerable.Range(0, n).Skip(Math.Max(u + 1, instance.GreyBlock))];
                Assert.All(partners, v => Assert.Equal(field.Delta(u, v), neighbourhood.Couplings.Delta(p, u, v)));
                Assert.Equal(
                    partners.FirstOrDefault(v => field.Delta(u, v) <= 0, n), field.FirstWithin(u, u + 1, offset: 0));
            }

            GC.KeepAlive(field);
        }
    }

    [Theory]
    [InlineData(1024)]
    [InlineData(420)]
    public void AShuffledGridIsLaidOutNearlyPerfectly(int n)
    {
        (Problem problem, int[] optimum) = Generator.Planted(n, 1, seed: 7);
        Assert.InRange(Solver.Solve(problem, SolverTests.Options(Algorithm.Auto, 30_000)).Cost / problem.Cost(optimum), 1, 1.25m);
    }

    [Theory]
    [InlineData("symmetric", 300)]
    [InlineData("negative", 3000)]
    [InlineData("sparse", 20_000)]
    public void ALargeProblemWithRulesAndSpareRoomGetsALegalRepeatableAnswer(string kind, int swaps)
    {
        Sample full = Sample.Of(kind, 220);
        var sample = new Sample(Sample.Table(200, 200, (i, j) => full.Distances[i, j]), full.Flows) { Allowed = Sample.Table(200, 220, (i, j) => i < 5 ? i == j : (i + j) % 7 != 0), Maximize = swaps > 300 };
        Problem problem = sample.ToProblem();
        Result[] results = [.. Enumerable.Range(0, 2).Select(_ => Solver.Solve(problem, SolverTests.Options(Algorithm.Auto, swaps) with { Threads = 2 }))];
        Assert.Equal(results[0].Permutation, results[1].Permutation);
        Assert.True(sample.IsLegal(results[0].Permutation));
        Assert.Equal(sample.Cost(results[0].Permutation), results[0].Cost);
    }
}
