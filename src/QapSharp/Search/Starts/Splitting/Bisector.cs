namespace QapSharp.Search.Starts;

/// <summary>
/// Cuts a graph into two sides of exact sizes: it coarsens the graph, cuts the coarsest, and refines on the way back.
/// It serves one thread.
/// </summary>
internal sealed class Bisector(int capacity, RandomSource random)
{
    private const int CoarsestNodes = 24, SeedsOfTheCoarsest = 4;

    // Coarsening that leaves more than this share of the nodes has stalled, as around a hub.
    private const double Stalled = 0.92;

    private readonly CutRefiner refiner = new(capacity);

    /// <summary>
    /// The best of several tries. The side of each node is 0 or 1, and <paramref name="wanted"/> have 0.
    /// </summary>
    public byte[] Cut(CutProblem problem, int wanted, int tries, Func<bool> isOver)
    {
        int largestSize = LargestSize(problem, wanted);
        (byte[] Sides, double Cost) best = Cut(problem, start: null, wanted, largestSize, tolerance: 0);
        for (int attempt = 1; attempt < tries && !isOver(); attempt++)
        {
            (byte[] Sides, double Cost) other = Cut(problem, start: null, wanted, largestSize, tolerance: 0);
            best = other.Cost < best.Cost ? other : best;
        }

        return best.Sides;
    }

    /// <summary>A V-cycle: the coarsening keeps to the given sides, so every level begins with that cut.</summary>
    public byte[] Improve(CutProblem problem, byte[] sides, int wanted) =>
        Cut(problem, [.. sides], wanted, LargestSize(problem, wanted), tolerance: 0).Sides;

    private static int LargestSize(CutProblem problem, int wanted) =>
        Math.Max(2, Math.Min(wanted, problem.Count - wanted) / 5);

    private static byte[] ToCoarse(byte[] sides, int[] coarseOf, int coarseCount)
    {
        var coarseSides = new byte[coarseCount];
        for (int node = 0; node < sides.Length; node++)
        {
            coarseSides[coarseOf[node]] = sides[node];
        }

        return coarseSides;
    }

    private (byte[] Sides, double Cost) Cut(
        CutProblem problem, byte[]? start, int wanted, int largestSize, int tolerance)
    {
        if (problem.Count <= CoarsestNodes)
        {
            return CutTheCoarsest(problem, start, wanted, tolerance);
        }

        (CutProblem coarse, int[] coarseOf) = problem.Coarsen(largestSize, start, random);
        if (coarse.Count > Stalled * problem.Count)
        {
            return CutTheCoarsest(problem, start, wanted, tolerance);
        }

        byte[]? coarseStart = start is null ? null : ToCoarse(start, coarseOf, coarse.Count);
        byte[] coarseSides = Cut(coarse, coarseStart, wanted, largestSize, tolerance: coarse.Sizes.Max()).Sides;
        var sides = new byte[problem.Count];
        for (int node = 0; node < sides.Length; node++)
        {
            sides[node] = coarseSides[coarseOf[node]];
        }

        return (sides, refiner.Refine(problem, sides, wanted, tolerance));
    }

    private (byte[] Sides, double Cost) CutTheCoarsest(CutProblem problem, byte[]? start, int wanted, int tolerance) =>
        start is null ? Grow(problem, wanted, tolerance) : (start, refiner.Refine(problem, start, wanted, tolerance));

    /// <summary>From one node alone on a side, the refiner grows that side to its size.</summary>
    private (byte[] Sides, double Cost) Grow(CutProblem problem, int wanted, int tolerance)
    {
        (byte[] Sides, double Cost) best = ([], 0);
        for (int attempt = 0; attempt < Math.Min(SeedsOfTheCoarsest, problem.Count / 2); attempt++)
        {
            var sides = new byte[problem.Count];
            sides.AsSpan().Fill((byte)(attempt % 2));
            sides[random.Next(sides.Length)] ^= 1;
            double cost = refiner.Refine(problem, sides, wanted, tolerance);
            best = attempt == 0 || cost < best.Cost ? (sides, cost) : best;
        }

        return best;
    }
}
