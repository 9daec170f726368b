namespace QapSharp.Model;

/// <summary>What a layout costs on average, as a yardstick for an answer.</summary>
internal static class RandomLayouts
{
    private const double SamplingWork = 2e7;

    /// <summary>Exact to a double's digits without rules. With them, the mean of up to 300 legal layouts.</summary>
    public static double MeanCost(Problem problem)
    {
        double n = problem.LocationCount, linear = 0;
        if (problem.Rules is not null)
        {
            var random = new RandomSource(0);
            return Enumerable.Range(0, (int)Math.Clamp(SamplingWork / (n * n), 3, 300)).Average(_ => (double)problem.Cost(Draw(problem, random)));
        }

        for (int i = 0; problem.PlacementCosts is not null && i < problem.FacilityCount; i++)
        {
            for (int place = 0; place < n; place++)
            {
                linear += problem.PlacementCosts[i, place];
            }
        }

        (MatrixProfile flows, MatrixProfile distances) = (problem.FlowProfile, problem.DistanceProfile);
        double quadratic = (flows.Sum * distances.Sum / Math.Max(1, n * (n - 1))) + (flows.Trace * distances.Trace / n);
        return (quadratic / Math.Pow(10, problem.QuadraticScale)) + (linear / n / Math.Pow(10, problem.LinearScale));
    }

    /// <summary>A legal location for each facility.</summary>
    public static int[] Draw(Problem problem, RandomSource random)
    {
        int[] places = random.Permutation(problem.LocationCount);
        if (problem.Rules is not null)
        {
            Matching.Repair(problem.Rules, places, random);
        }

        return places[..problem.FacilityCount];
    }
}
