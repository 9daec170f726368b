using QapSharp.Generators;
using QapSharp.Moves;
using QapSharp.Search;
using QapSharp.Search.Starts;

namespace QapSharp.Tests.Search.Starts;

public class SpectralStartTests
{
    private const double AmpleWork = 1e9;

    [Fact]
    public void AShuffledGridIsNearlyRecoveredWithoutASwap()
    {
        (Problem problem, int[] optimum) = Generator.Planted(225, 1, seed: 3);
        SearchContext context = Inner.Context(problem);

        int[] layout = new SpectralStart(context, AmpleWork, Inner.Allowance(0))
            .Create(Inner.Allowance(AmpleWork), new RandomSource(1));

        Assert.InRange(problem.Cost(context.Instance.ToPlaces(layout)) / problem.Cost(optimum), 1, 1.5m);
    }

    [Theory]
    [InlineData("symmetric")]
    [InlineData("negative")]
    [InlineData("sparse")]
    [InlineData("huge")]
    public void AnyProblemWithSpareRoomGetsAPermutationThatItsSeedRepeats(string kind)
    {
        Sample full = Sample.Of(kind, 40);
        var sample = new Sample(Sample.Table(31, 31, (i, j) => full.Distances[i, j]), full.Flows);
        var start = new SpectralStart(Inner.Context(sample.ToProblem()), work: 1e6, Inner.Allowance(0));

        int[] layout = start.Create(Inner.Allowance(work: 0), new RandomSource(1));

        Assert.Equal(Enumerable.Range(0, 40), layout.Order());
        Assert.Equal(layout, start.Create(Inner.Allowance(work: 0), new RandomSource(1)));
    }

    /// <summary>On the long path, plain powers of the matrix would need thousands of steps.</summary>
    [Theory]
    [InlineData(60)]
    [InlineData(300)]
    public void TheSmoothestModeOfAPathRunsAlongIt(int n)
    {
        var path = ProblemMatrix.FromEntries(n, n, Enumerable.Range(1, n - 1).Select(i => (i - 1, i, 1)));
        Couplings couplings = Inner.Context(new Problem(path, ProblemMatrix.Grid(n))).Neighbourhood.Couplings;

        var spectrum = Spectrum.Of(
            couplings.SymmetricPartOfPositions(), n, AmpleWork, new RandomSource(1), Inner.Allowance(0));

        // On a path it is half a period of a cosine.
        float[] mode = spectrum.Modes.MaxBy(candidate => candidate.Strength).Values;
        double overlap =
            mode.Select((value, i) => value * Math.Cos(Math.PI * i / (n - 1))).Sum() / Math.Sqrt((n + 1) / 2.0);
        Assert.Equal(1, Math.Abs(overlap), tolerance: 0.001);
    }

    [Fact]
    public void BisectionLaysAShuffledCloudOnItsOriginal()
    {
        const int N = 35;
        var random = new RandomSource(1);
        int[] shuffle = random.Permutation(N);
        float[][] cloud = [Axis(), Axis()];
        float[][] shuffled = Array.ConvertAll(cloud, axis => Array.ConvertAll(shuffle, point => axis[point]));
        int[] order = [.. Enumerable.Range(0, N)], followed = [.. order];

        new Bisection(cloud, order, N).Follow(shuffled, followed);

        Assert.Equal(order, followed.Select(point => shuffle[point]));

        float[] Axis() => [.. Enumerable.Range(0, N).Select(_ => (float)random.NextDouble())];
    }

    [Fact]
    public void AGivenStartHandsOutCopiesAndADeferredOneSetsUpOnce()
    {
        int setUps = 0;
        var start = new DeferredStart(_ => new GivenStart([2, 0, ++setUps]));
        Assert.Equal(0, setUps);

        start.Create(Inner.Allowance(work: 0), new RandomSource(1))[0] = 99;

        Assert.Equal([2, 0, 1], start.Create(Inner.Allowance(work: 0), new RandomSource(1)));
    }
}
