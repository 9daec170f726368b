using static QapSharp.Bounds.DoubleRows;

namespace QapSharp.Bounds;

/// <summary>
/// Hadley, Rendl and Wolkowicz's projection bound. The matrices' row sums make a linear assignment, and what is left of
/// them costs at least their eigenvalues, paired largest with smallest. The cost of any other pairing is a convex
/// quadratic, by Anstreicher and Brixius, and each of its tangents adds to the assignment. It needs two locations.
/// </summary>
internal sealed class Projection
{
    // Far more than rounding can come to, as a share of the magnitudes, for each location.
    private const double RoundingMargin = 1e-12;

    // The assignment's costs are scaled to whole numbers of this size.
    private const double LargestWhole = 1L << 44;

    // Work is in nanoseconds for each n³.
    private const double WorkOfTheSides = 3, WorkOfATangent = 1.3;
    private const double ShareOfClimbing = 0.75, FirstStep = 0.2, Faster = 1.1, Slower = 0.8;
    private const int FewestClimbs = 10, MostClimbs = 60, TangentsPerClimb = 3, MostLastTangents = 100;

    private readonly DoubledCosts costs;
    private readonly Action poll;
    private readonly int n;
    private readonly ProjectedSide flows, distances;
    private readonly LinearAssignment assignment;

    // The point of the tangent, a soft layout, and the same in the two bases of eigenvectors.
    private readonly double[][] layout;
    private double[][] modes;

    // What each pairing of eigenvectors costs beyond the sorted one.
    private readonly double[][] regrets;

    public Projection(DoubledCosts costs, Action poll)
    {
        (this.costs, this.poll, n) = (costs, poll, costs.Locations);
        flows = new ProjectedSide(costs.Flows, n, descending: false, poll);
        distances = new ProjectedSide(costs.Distances, n, descending: true, poll);
        assignment = new LinearAssignment(n, n);
        (layout, modes, regrets) = (Zeros(n, n), Zeros(n - 1, n - 1), Zeros(n - 1, n - 1));
        Array.ForEach(layout, row => row.AsSpan().Fill(1.0 / n));
        FindRegrets();
        TakeATangent();
    }

    /// <summary>The best bound so far on every legal layout's doubled cost.</summary>
    public long Bound { get; private set; } = long.MinValue / 2;

    /// <summary>About how many nanoseconds the first bound takes.</summary>
    public static double Work(Problem problem) =>
        (WorkOfTheSides + WorkOfATangent) * Math.Pow(problem.LocationCount, 3);

    /// <summary>Looks for better diagonals if the work allows enough steps, and then for a better tangent.</summary>
    public void Improve(double work)
    {
        const double WorkOfAClimb = WorkOfTheSides + ((1 + TangentsPerClimb) * WorkOfATangent);
        work /= Math.Pow(n, 3);
        int climbs = (int)Math.Min(MostClimbs, ShareOfClimbing * work / WorkOfAClimb);
        climbs = climbs >= FewestClimbs && flows.Scale * distances.Scale > 0 ? climbs : 0;
        (double step, double last) = (FirstStep, double.NegativeInfinity);
        for (int climb = 0; climb < climbs; climb++)
        {
            double reached = TakeTangents(TangentsPerClimb);
            (step, last) = (step * (reached > last ? Faster : Slower), reached);
            Climb(step);
        }

        TakeTangents((int)Math.Min(MostLastTangents, (work - (climbs * WorkOfAClimb)) / WorkOfATangent));
    }

    private void Climb(double step)
    {
        double[] ofFlows = flows.Slope(distances, layout, modes);
        double[] ofDistances = distances.Slope(flows, Transposed(layout), Transposed(modes));
        flows.Climb(ofFlows, step, distances);
        distances.Climb(ofDistances, step, flows);
        modes = TimesTransposed(flows.Vectors, TimesTransposed(distances.Vectors, layout));
        FindRegrets();
    }

    /// <summary>The reduced costs of assigning eigenvalues to each other, so none is negative.</summary>
    private void FindRegrets()
    {
        (double[] rising, double[] falling) = (flows.Values, distances.Values);
        var prices = new double[n - 1];
        for (int k = 1; k < n - 1; k++)
        {
            prices[k] = prices[k - 1] + ((rising[k] + rising[k - 1]) / 2 * (falling[k] - falling[k - 1]));
        }

        for (int i = 0; i < n - 1; i++)
        {
            for (int j = 0; j < n - 1; j++)
            {
                regrets[i][j] = Math.Max(0, (rising[i] * (falling[j] - falling[i])) + prices[i] - prices[j]);
            }
        }
    }

    private double TakeTangents(int count)
    {
        double best = double.NegativeInfinity;
        for (int k = 0; k < count; k++)
        {
            best = Math.Max(best, TakeATangent());
        }

        return best;
    }

    /// <summary>Bounds by the tangent at the soft layout, and moves that layout by a step of Frank and Wolfe.</summary>
    private double TakeATangent()
    {
        poll();
        double[][] weighted = Weighted(modes), gradient = Gradient(weighted);
        double least = LeastAssignment(gradient, out double largest);

        // Where neither matrix is symmetric, their skew parts add no less than this, by Cauchy and Schwarz.
        double constant = Dot(flows.Values, distances.Values) - (flows.Total * distances.Total / n / n)
            - (flows.SkewNorm * distances.SkewNorm);
        double margin = RoundingMargin * n * ((flows.Norm * distances.Norm) + largest);
        double bound = constant - Inner(weighted, modes) + least - margin;
        Bound = bound > Bound ? (long)Math.Ceiling(bound) : Bound;
        MoveTowardsTheAssignment(descent: Inner(gradient, layout) - least);
        return bound;
    }

    private double[][] Gradient(double[][] weighted)
    {
        double[][] gradient = TimesTransposed(flows.Components, TimesTransposed(distances.Components, weighted));
        for (int i = 0; i < n; i++)
        {
            Blend(gradient[i], 2, distances.RowSums, 2 * flows.RowSums[i] / n);
            Blend(gradient[i], 1, distances.Diagonal, -flows.Diagonal[i]);
            for (int k = 0; i < costs.Facilities && k < n; k++)
            {
                gradient[i][k] += costs.Linear[i][k];
            }
        }

        return gradient;
    }

    private double LeastAssignment(double[][] gradient, out double largest)
    {
        largest = 1;
        foreach (double[] row in gradient)
        {
            largest = Math.Max(largest, Math.Sqrt(Dot(row, row)));
        }

        double scale = LargestWhole / largest;
        for (int i = 0; i < n; i++)
        {
            for (int k = 0; k < n; k++)
            {
                bool isBanned = i < costs.Facilities && costs.Rules.Has(i, k);
                assignment.Costs[i][k] = isBanned ? LinearAssignment.Barred : (long)Math.Floor(scale * gradient[i][k]);
            }
        }

        return assignment.Solve(n, n, poll) / scale;
    }

    private void MoveTowardsTheAssignment(double descent)
    {
        double[][] assigned = Array.ConvertAll(assignment.ColumnOf, column => distances.Components[column]);
        double[][] change = TimesTransposed(flows.Vectors, Transposed(assigned));
        for (int k = 0; k < n - 1; k++)
        {
            Blend(change[k], 1, modes[k], -1);
        }

        double curvature = 2 * Inner(Weighted(change), change);
        double step = descent >= curvature ? 1 : descent > 0 ? descent / curvature : 0;
        for (int k = 0; k < n - 1; k++)
        {
            Blend(modes[k], 1, change[k], step);
        }

        for (int i = 0; i < n; i++)
        {
            Blend(layout[i], 1 - step, layout[i], 0);
            layout[i][assignment.ColumnOf[i]] += step;
        }
    }

    private double[][] Weighted(double[][] pairings)
    {
        double[][] weighted = Zeros(n - 1, n - 1);
        for (int i = 0; i < n - 1; i++)
        {
            for (int j = 0; j < n - 1; j++)
            {
                weighted[i][j] = regrets[i][j] * pairings[i][j];
            }
        }

        return weighted;
    }

    private static double Inner(double[][] first, double[][] second)
    {
        double sum = 0;
        for (int i = 0; i < first.Length; i++)
        {
            sum += Dot(first[i], second[i]);
        }

        return sum;
    }
}
