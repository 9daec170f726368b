using QapSharp;

namespace Salesman;

/// <summary>A 2-opt move: cut the edges that leave two stops of the tour, and reverse the stretch between them.</summary>
internal readonly record struct TwoOpt(int First, int Second);

/// <summary>A travelling salesman's tour, for Guided Local Search. Its features are its edges, and an edge costs its length.</summary>
internal sealed class Tour : IGuidedProblem<TwoOpt, int>
{
    private readonly int[,] distances;
    private readonly int n;

    // The cities in order, with the first repeated at the end.
    private readonly int[] stops;
    private readonly Feature[] edges;
    private TwoOpt bestMove;

    public Tour(int[,] distances, int[] order)
    {
        this.distances = distances;
        n = order.Length;
        stops = [.. order, order[0]];
        edges = new Feature[n];
        Cost = Enumerable.Range(0, n).Sum(i => distances[stops[i], stops[i + 1]]);
    }

    public int Cost { get; private set; }

    public int FeatureCount => n * n;

    public int[] Best { get; private set; } = [];

    public ReadOnlySpan<Feature> GetFeatures()
    {
        for (int i = 0; i < n; i++)
        {
            edges[i] = new Feature(Edge(stops[i], stops[i + 1]), distances[stops[i], stops[i + 1]]);
        }

        return edges;
    }

    public double FindBestMove(Penalties penalties) => Scan(penalties, out bestMove);

    public TwoOpt BestMove(RandomSource random) => bestMove;

    public bool TryFindCheapestMove(int below, RandomSource random, out TwoOpt move) => Scan(null, out move) < below;

    public bool TryDrawMove(RandomSource random, out TwoOpt move)
    {
        int first = random.Next(n), second = (first + 2 + random.Next(Math.Max(1, n - 3))) % n;
        move = new TwoOpt(Math.Min(first, second), Math.Max(first, second));
        return n > 3;
    }

    public void Apply(TwoOpt move)
    {
        Cost += Change(stops[move.First], stops[move.First + 1], stops[move.Second], stops[move.Second + 1]);
        Array.Reverse(stops, move.First + 1, move.Second - move.First);
    }

    public void KeepAsBest() => Best = stops[..n];

    private int Edge(int a, int b) => a < b ? (a * n) + b : (b * n) + a;

    /// <summary>The change in length when the edges a–b and c–d become a–c and b–d.</summary>
    private int Change(int a, int b, int c, int d) => distances[a, c] + distances[b, d] - distances[a, b] - distances[c, d];

    /// <summary>The least change that a move makes: in length, or in augmented length if penalties are given.</summary>
    private double Scan(Penalties? penalties, out TwoOpt best)
    {
        double least = double.PositiveInfinity;
        best = default;
        for (int i = 0; i < n; i++)
        {
            for (int j = i + 2; j < (i == 0 ? n - 1 : n); j++)
            {
                (int a, int b, int c, int d) = (stops[i], stops[i + 1], stops[j], stops[j + 1]);
                double change = Change(a, b, c, d);
                if (penalties is not null)
                {
                    change += penalties.Lambda * (penalties[Edge(a, c)] + penalties[Edge(b, d)] - penalties[Edge(a, b)] - penalties[Edge(c, d)]);
                }

                if (change < least)
                {
                    (least, best) = (change, new TwoOpt(i, j));
                }
            }
        }

        return least;
    }
}
