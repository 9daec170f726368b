using QapSharp.Moves;
using QapSharp.Moves.Kernels;
using QapSharp.Search;
using QapSharp.Search.Starts;

namespace QapSharp.Tests.Search.Starts;

public class RelaxationTests
{
    [Theory]
    [InlineData(5)]
    [InlineData(70)]
    public void ProductsEqualTheirSums(int n)
    {
        var random = new Random(n);
        float[,] a = Sample.Table(n, n, (_, _) => random.Next(3) == 0 ? random.Next(-9, 9) : 0f);
        int[] all = [.. Enumerable.Range(0, n)];
        var sparse = WeightedGraph.Of(Array.ConvertAll(all, _ => all), (i, j) => a[i, j]);
        FloatSquare x = Square(n, () => random.Next(9)), left = new(n), right = new(n);

        left.AddLeftProduct(sparse, x, 2, poll: () => { });
        right.AddRightProduct(x, sparse, -1, poll: () => { });

        foreach ((int i, int j) in from i in all from j in all select (i, j))
        {
            Assert.Equal(2 * all.Sum(k => a[i, k] * x[k][j]), left[i][j]);
            Assert.Equal(-all.Sum(k => x[i][k] * a[j, k]), right[i][j]);
        }
    }

    [Fact]
    public void TheAuctionFindsTheBestAssignment()
    {
        const int N = 6;
        int[][] layouts = Sample.Of("symmetric", N).Layouts();
        foreach (Random random in Enumerable.Range(0, 30).Select(seed => new Random(seed)))
        {
            FloatSquare worth = Square(N, () => random.Next(-20, 21));

            int[] columns = Auction.Assign(worth, spread: 20);

            Assert.Equal(N, columns.Distinct().Count());
            Assert.Equal(layouts.Max(Total), Total(columns));

            float Total(int[] layout) => layout.Select((column, row) => worth[row][column]).Sum();
        }
    }

    [Theory]
    [InlineData("soft")]
    [InlineData("concave")]
    public void ARelaxationFindsTheTrueMatchingOfANoisyCopy(string kind)
    {
        (Problem problem, int[] truth) = Motifs.NoisyCopy(100, degree: 14, kept: 0.97);
        SearchContext context = Inner.Context(problem);

        Assert.Equal(problem.Cost(truth), problem.Cost(Inner.Places(context, Make(kind, context), work: 1e9)));
    }

    [Theory]
    [InlineData("soft")]
    [InlineData("concave")]
    public void ARelaxationKeepsRulesAndTakesScores(string kind)
    {
        int[] truth = Motifs.NoisyCopy(60, degree: 12, kept: 1).Truth;
        (Problem problem, _) = Motifs.NoisyCopy(60, degree: 12, kept: 1, new()
        {
            Rules = [new(0, RuleKind.Pin, truth[1]), new(2, RuleKind.Forbid, truth[2])],
            PlacementCosts = ProblemMatrix.FromEntries(60, 60, [(5, truth[6], 60)]),
        });
        SearchContext context = Inner.Context(problem);

        int[] places = Inner.Places(context, Make(kind, context), work: 1e9);

        Assert.Empty(problem.BrokenRules(places));
        Assert.Equal(truth[6], places[5]);
    }

    [Fact]
    public void TheConvexRelaxationFindsACopyWithAQuarterOfItsWork()
    {
        (Problem problem, int[] truth) = Motifs.NoisyCopy(300, degree: 14, kept: 0.9);
        SearchContext context = Inner.Context(problem);
        var start = FrankWolfeStart.FromThePeak(context, work: 0);

        Assert.Equal(start.Work / 4, start.LeastWork);
        Assert.Equal(problem.Cost(truth), problem.Cost(Inner.Places(context, start, start.LeastWork)));
    }

    [Fact]
    public void WeightsOfBothSignsAreMatchedWhateverTheirSums()
    {
        decimal[,] weights = Sample.Of("symmetric", 60).Flows;
        int[] label = new RandomSource(1).Permutation(60);
        var first = ProblemMatrix.FromFunction(60, 60, (i, j) => weights[i, j] - 23);
        var second = ProblemMatrix.FromFunction(60, 60, (i, j) => weights[label[i], label[j]] - 27);
        SearchContext context = Inner.Context(new Problem(second, first, new() { Maximize = true }));

        int[] places = Inner.Places(context, Make("soft", context));

        Assert.Equal(label, places);
        Assert.Equal(1, Likeness.Of(context.Instance, context.Instance.FromPlaces(places)), tolerance: 1e-9);
        Assert.Equal(0, Likeness.Of(context.Instance, new RandomSource(2).Permutation(60)), tolerance: 0.2);
    }

    private static IStart Make(string kind, SearchContext context) =>
        kind == "soft" ? new SoftAssignmentStart(context, steps: 40) : new FrankWolfeStart(context, 100, 15);

    private static FloatSquare Square(int n, Func<float> value)
    {
        var square = new FloatSquare(n);
        for (int cell = 0; cell < n * n; cell++)
        {
            square[cell / n][cell % n] = value();
        }

        return square;
    }
}
