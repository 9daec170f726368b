namespace QapSharp.Tests.Support;

/// <summary>Ways to say a problem differently. The exact ones rank all layouts as the plain form does.</summary>
internal static class Restatements
{
    public static readonly string[] Exact =
    [
        "constant on flows", "constant on distances", "both negated", "closeness", "complement of flows",
        "one direction", "one direction and a constant", "idle limit on moves", "idle rules",
    ];

    public static readonly string[] Approximate =
    [
        "faint flows", "noisy background", "measured distances", "decimals", "huge distance", "rule on a pair",
        "nearly idle limit", "poor start",
    ];

    /// <summary>Any rule or huge value is one that the given layout does not feel.</summary>
    public static (Problem Problem, int[] Start) Of(Sample plain, string way, IReadOnlyList<int> good)
    {
        (int n, var random) = (plain.Locations, new Random(1));
        (decimal[,] a, decimal[,] b) = (plain.Flows, plain.Distances);
        int[] today = new RandomSource(1).Permutation(n)[..plain.Facilities];
        int[,] draws = Sample.Table(n, n, (_, _) => random.Next(10));
        decimal longest = b.Cast<decimal>().Max(), heaviest = a.Cast<decimal>().Max();
        decimal never = plain.Maximize ? -1e12m : 1e12m;
        int stranger = Enumerable.Range(1, plain.Facilities - 1)
            .MaxBy(other => a[0, other] + a[other, 0] == 0 ? b[good[0], good[other]] : decimal.MinValue);
        Sample sample = way switch
        {
            "constant on flows" => plain with { Flows = OffDiagonal(a, (i, j) => a[i, j] + 7) },
            "constant on distances" => plain with { Distances = OffDiagonal(b, (k, l) => b[k, l] + 1000) },
            "both negated" => plain with { Flows = OffDiagonal(a, (i, j) => -a[i, j]), Distances = Flipped(b, 0) },
            "closeness" => plain with { Distances = Flipped(b, longest), Maximize = !plain.Maximize },
            "complement of flows" => plain with { Flows = Flipped(a, heaviest), Maximize = !plain.Maximize },
            "one direction" => plain with { Flows = OffDiagonal(a, (i, j) => i < j ? a[i, j] + a[j, i] : 0) },
            "one direction and a constant" =>
                plain with { Flows = OffDiagonal(a, (i, j) => i < j ? a[i, j] + a[j, i] + 1 : 0) },
            "faint flows" => plain with { Flows = OffDiagonal(a, (i, j) => (10_000 * a[i, j]) + (Noise(i, j) % 2)) },
            "noisy background" => plain with { Flows = OffDiagonal(a, (i, j) => (5000 * (a[i, j] + 3)) + Noise(i, j)) },
            "measured distances" => plain with { Distances = OffDiagonal(b, (k, l) => b[k, l] * (1000 + draws[k, l])) },
            "decimals" => plain with
            {
                Flows = OffDiagonal(a, (i, j) => Math.Round(a[i, j] / 7, 11)),
                Distances = OffDiagonal(b, (k, l) => Math.Round(b[k, l] / 3, 11)),
            },
            "huge distance" => plain with
            {
                Distances = OffDiagonal(b, (k, l) => (k, l) == (good[0], good[stranger]) ? never : b[k, l]),
            },
            _ => plain,
        };
        ProblemOptions options = way switch
        {
            "idle limit on moves" => new() { MoveLimit = new MoveLimit(today, today.Length) },
            "nearly idle limit" => new() { MoveLimit = new MoveLimit(today, today.Length - 1) },
            "idle rules" =>
                new() { PairRules = [new(0, PairRuleKind.Within, 1, longest), new(1, PairRuleKind.Beyond, 2, -1)] },
            "rule on a pair" =>
                new() { PairRules = [new(0, PairRuleKind.Beyond, stranger, b[good[0], good[stranger]] / 20)] },
            _ => new(),
        };
        return (new PlanningSample(sample, options).ToProblem(), way == "poor start" ? today : null);

        int Noise(int i, int j) => draws[Math.Min(i, j), Math.Max(i, j)];
    }

    private static decimal[,] Flipped(decimal[,] matrix, decimal top) =>
        OffDiagonal(matrix, (i, j) => top - matrix[i, j]);

    private static decimal[,] OffDiagonal(decimal[,] like, Func<int, int, decimal> value) =>
        Sample.Table(like.GetLength(0), like.GetLength(1), (i, j) => i == j ? 0 : value(i, j));
}
