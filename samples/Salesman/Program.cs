using System.Globalization;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using QapSharp;

namespace Salesman;

/// <summary>The paper's four-variant λ sweep, and two variants with an elite bias, on random maps of cities.</summary>
internal static class Program
{
    private const int Maps = 20, Cities = 60, Runs = 3, MovesPerCity = 25, Side = 10_000;

    private static readonly double[] Coefficients = [0.02, 0.1, 0.3, 1, 3, 10];

    private static readonly (string Name, GlsOptions Options)[] Variants =
    [
        ("basic", new() { Aspiration = false, RandomMoves = 0 }),
        ("aspiration", new() { RandomMoves = 0 }),
        ("random moves", new() { Aspiration = false }),
        ("both", new()),
        ("elite bias", new() { Aspiration = false, RandomMoves = 0, EliteBias = 1.5 }),
        ("all three", new() { EliteBias = 1.5 }),
    ];

    /// <summary>Cities at random in a square, with rounded straight-line distances.</summary>
    public static int[,] RandomMap(int cities, long seed)
    {
        var random = new RandomSource(seed);
        (int X, int Y)[] points = [.. Enumerable.Range(0, cities).Select(_ => (random.Next(Side), random.Next(Side)))];
        var distances = new int[cities, cities];
        for (int i = 0; i < cities; i++)
        {
            for (int j = 0; j < cities; j++)
            {
                distances[i, j] = (int)Math.Round(double.Hypot(points[i].X - points[j].X, points[i].Y - points[j].Y));
            }
        }

        return distances;
    }

    public static Tour Solve(int[,] map, GlsOptions options, long seed)
    {
        int cities = map.GetLength(0);
        var tour = new Tour(map, new RandomSource(seed).Permutation(cities));

        // An edge of a good tour through random points is about this long.
        double typicalEdge = 0.75 * Side / Math.Sqrt(cities);
        GuidedLocalSearch.Run(tour, typicalEdge, options, Stop.AfterIterations(MovesPerCity * cities), seed + 1);
        return tour;
    }

    private static void Main()
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        double[][][] excess = [.. Enumerable.Range(0, Maps).AsParallel().AsOrdered().Select(Sweep)];
        Console.WriteLine($"Mean % above the shortest tour found: {Maps} maps of {Cities} cities, {Runs} runs of {MovesPerCity}·n moves.");
        Console.WriteLine("In brackets, the p-value of a paired t-test against basic GLS.\n");
        Console.WriteLine($"{"λ",-6}{string.Concat(Variants.Select(variant => $"{variant.Name,18}"))}");
        for (int c = 0; c < Coefficients.Length; c++)
        {
            IEnumerable<string> cells = Variants.Select((_, v) =>
                $"{excess.Average(map => map[c][v]):0.000}" + (v == 0 ? "" : $" ({PairedP([.. excess.Select(map => map[c][v] - map[c][0])]):0.0000})"));
            Console.WriteLine($"{Coefficients[c],-6}{string.Concat(cells.Select(cell => $"{cell,18}"))}");
        }
    }

    /// <summary>One map's mean percentage excess, by coefficient and variant.</summary>
    private static double[][] Sweep(int number)
    {
        int[,] map = RandomMap(Cities, seed: number);
        int[][][] lengths = [.. Coefficients.Select(lambda => Variants.Select(variant =>
            Enumerable.Range(1, Runs).Select(run => Length(Solve(map, variant.Options with { Lambda = lambda }, seed: (1000 * run) + number).Best)).ToArray()).ToArray())];
        double shortest = lengths.Min(row => row.Min(runs => runs.Min()));
        return [.. lengths.Select(row => row.Select(runs => 100 * ((runs.Average() / shortest) - 1)).ToArray())];

        int Length(int[] order) => new Tour(map, order).Cost;
    }

    private static double PairedP(double[] differences) => differences.All(difference => difference == 0) ? 1
        : 2 * StudentT.CDF(0, 1, differences.Length - 1, -Math.Abs(differences.Mean()) * Math.Sqrt(differences.Length) / differences.StandardDeviation());
}
