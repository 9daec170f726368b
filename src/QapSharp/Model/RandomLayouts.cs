namespace QapSharp.Model;

/// <summary>Random legal layouts, and what one costs on average.</summary>
internal static class RandomLayouts
{
    private const double CellsSampled = 2e7;
    private const int FewestSamples = 3;
    private const int MostSamples = 300;

    /// <summary>Exact to a double's digits without rules. With them, the mean of a sample.</summary>
    public static double MeanCost(Problem problem) => HasAnExactMean(problem)
        ? MeanQuadraticCost(problem) + MeanPlacementCost(problem)
        : SampleMean(problem);

    public static bool HasAnExactMean(Problem problem) => problem is { Allowed: null, Shares: false, IsASum: false };

    /// <summary>
    /// A location for each facility, within its rules on places. A shared one has room for it if any had.
    /// </summary>
    public static int[] Draw(Problem problem, RandomSource random)
    {
        if (problem.Shares)
        {
            return DrawShared(problem, random);
        }

        int[] places = random.Permutation(problem.LocationCount);
        problem.Allowed?.Mend(places, random);
        return places[..problem.FacilityCount];
    }

    private static int[] DrawShared(Problem problem, RandomSource random)
    {
        (int[] places, decimal[] loads) = (new int[problem.FacilityCount], new decimal[problem.LocationCount]);
        int[] order = Permutations.Identity(loads.Length);
        foreach (int facility in random.Permutation(places.Length).OrderByDescending(problem.Room.SizeOf))
        {
            decimal size = problem.Room.SizeOf(facility);
            places[facility] = PlaceWithRoom(facility, size);
            loads[places[facility]] += size;
        }

        return places;

        // It shuffles the locations only as far as it has to look.
        int PlaceWithRoom(int facility, decimal size)
        {
            int? allowed = null;
            for (int k = 0; k < order.Length; k++)
            {
                int drawn = k + random.Next(order.Length - k);
                (order[k], order[drawn]) = (order[drawn], order[k]);
                if (problem.Allowed?.Allows(facility, order[k]) == false)
                {
                    continue;
                }

                if (problem.Room.Holds(order[k], loads[order[k]] + size))
                {
                    return order[k];
                }

                allowed = order[k];
            }

            return allowed!.Value;
        }
    }

    private static double SampleMean(Problem problem)
    {
        double n = Math.Max(problem.FacilityCount, problem.LocationCount);
        int samples = (int)Math.Clamp(CellsSampled / (n * n), FewestSamples, MostSamples);
        var random = new RandomSource(0);
        return Enumerable.Range(0, samples).Average(_ => (double)problem.Cost(Draw(problem, random)));
    }

    private static double MeanQuadraticCost(Problem problem)
    {
        double n = problem.LocationCount;
        (MatrixProfile flows, MatrixProfile distances) = (problem.Flows.Cells.Profile, problem.Distances.Cells.Profile);
        double offDiagonal = flows.Sum * distances.Sum / Math.Max(1, n * (n - 1));
        double onDiagonal = flows.Trace * distances.Trace / n;
        return (offDiagonal + onDiagonal) / Math.Pow(10, problem.Costing.QuadraticScale);
    }

    private static double MeanPlacementCost(Problem problem)
    {
        if (problem.PlacementCosts?.Cells is not { } costs)
        {
            return 0;
        }

        var reader = new RowReader(costs);
        double sum = 0;
        for (int facility = 0; facility < costs.Rows; facility++)
        {
            foreach (long units in reader.Stored(facility).Units)
            {
                sum += units;
            }
        }

        return sum / costs.Columns / Math.Pow(10, costs.Scale);
    }
}
