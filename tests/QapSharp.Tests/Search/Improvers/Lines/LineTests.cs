using QapSharp.Search.Structure;

namespace QapSharp.Tests.Search.Improvers;

public class LineTests
{
    private const int N = 300;

    [Theory]
    [InlineData(false, 0)]
    [InlineData(false, 10)]
    [InlineData(true, 0)]
    [InlineData(true, 10)]
    public void AShuffledTableOfALineOrARingGivesItsOrder(bool isRing, int errorPerMille)
    {
        int[] place = new RandomSource(1).Permutation(N);
        var random = new Random(1);
        int Steps(int k, int l) =>
            Math.Abs(place[k] - place[l]) is int steps && isRing ? Math.Min(steps, N - steps) : steps;

        ItemLine line =
            LineOf(ProblemMatrix.FromFunction(N, N, (k, l) => Steps(k, l) * (1000 + random.Next(errorPerMille))));

        Assert.Equal((isRing, true), (line.IsRing, line.IsEven));
        Assert.All(line.Order.Zip(line.Order.Skip(1), Steps), steps => Assert.Equal(1, steps));
    }

    [Fact]
    public void ACorridorIsAnUnevenLineAndAHallIsNone()
    {
        Assert.False(LineOf(ProblemMatrix.Grid(3, 100)).IsEven);
        Assert.Null(LineOf(ProblemMatrix.Grid(15, 20)));
        Assert.Null(LineOf(ProblemMatrix.Hierarchy((30, 1), (10, 10))));
    }

    [Fact]
    public void ABinaryTreeOnALineComesNearChungsOptimum()
    {
        const int Levels = 8, Nodes = (1 << Levels) - 1;
        ProblemMatrix tree =
            Motifs.Shuffled(Nodes, [.. Enumerable.Range(1, Nodes - 1).Select(i => (i, (i - 1) / 2, 1))]).Graph;
        decimal optimum = Math.Round(((1 << Levels) * ((Levels / 3m) + (5 / 18m))) + (2 / 9m) - 2);

        Result result = Inner.Solve(new(tree, ProblemMatrix.Grid(Nodes)), 0.3);

        Assert.InRange(result.Cost / 2, optimum, 1.03m * optimum);
    }

    [Theory]
    [InlineData(60, 1)]
    [InlineData(1300, 2)]
    public void ATubeGoesOnceRoundARing(int length, int threads)
    {
        (ProblemMatrix tube, int[] inOrder) = Motifs.Shuffled(4 * length, Motifs.Stencil([4, length], wraps: true));
        var problem = new Problem(tube, ProblemMatrix.Torus(4 * length));

        Result result = Inner.Solve(problem, (length / 1000.0) + 0.1, threads);

        // Folded flat, it would cost nearly twice as much.
        Assert.InRange(result.Cost, 0, 1.1m * problem.Cost(inOrder));
    }

    [Fact]
    public void ACycleEndsOnceTheRunHasStalled()
    {
        var problem = new Problem(Motifs.Mesh(15, 20), ProblemMatrix.Grid(N + 50));

        Result result = Solver.Solve(problem, new() { Stop = new() { Stall = 2000 }, Seed = 1, Threads = 1 });

        Assert.InRange(result.Iterations - result.History[^1].Iterations, 2000, 2000 + (4 * N));
    }

    private static ItemLine LineOf(ProblemMatrix distances) => Inner.Context(new(Motifs.Mesh(15, 20), distances)).Line;
}
