using QapSharp.Moves;

namespace QapSharp.Bounds;

/// <summary>
/// A problem as the bounds see it: Σ flows[i][j] · distances[p[i]][p[j]] + Σ linear[i][p[i]], with empty diagonals.
/// That is twice the cost in search units, so that a matrix can be made symmetric in whole numbers. Threads share it.
/// </summary>
internal sealed class DoubledCosts
{
    public DoubledCosts(Problem problem, Scaling scaling)
    {
        (int m, int n) = (problem.FacilityCount, problem.LocationCount);
        bool evensFlows = problem.Distances.Cells.Profile.IsSymmetric;
        bool evensDistances = !evensFlows && problem.Flows.Cells.Profile.IsSymmetric;
        IsSymmetric = evensFlows || evensDistances;
        Flows = Table(
            m, m, (i, j) => i == j ? 0 : Flow(i, j) + (evensFlows ? Flow(j, i) : evensDistances ? 0 : Flow(i, j)));
        Distances = Table(n, n, (k, l) => k == l ? 0 : Distance(k, l) + (evensDistances ? Distance(l, k) : 0));
        Linear = Table(m, n, (i, k) => 2 * ((Flow(i, i) * Distance(k, k)) + Placement(i, k)));
        Rules = Bans.OfRules(problem);

        // Between symmetric matrices, each product comes twice.
        long ofPairs = (IsSymmetric ? 2 : 1) * CommonDivisor(Flows) * CommonDivisor(Distances);
        long divisor = CommonDivisor(ofPairs, CommonDivisor(Linear));
        Step = divisor % 2 == 0 ? Math.Max(2, divisor) : 2 * divisor;

        long Flow(int i, int j) => scaling.Flow.Apply(problem.Flows.Cells[i, j]);

        long Distance(int k, int l) => scaling.Distance.Apply(problem.Distances.Cells[k, l]);

        long Placement(int i, int k) => scaling.Placement.Apply(problem.PlacementCosts?.Cells[i, k] ?? 0);
    }

    public long[][] Flows { get; }

    public long[][] Distances { get; }

    public long[][] Linear { get; }

    /// <summary>What the problem's rules forbid.</summary>
    public Bans Rules { get; }

    /// <summary>Whether both matrices are.</summary>
    public bool IsSymmetric { get; }

    /// <summary>Every layout's doubled cost is a multiple of this even number.</summary>
    public long Step { get; }

    public int Facilities => Flows.Length;

    public int Locations => Distances.Length;

    /// <summary>The least search cost that a bound on the doubled cost leaves possible.</summary>
    public long ToSearchCost(long bound) => (bound + ((Step - (bound % Step)) % Step)) / 2;

    private static long[][] Table(int rows, int columns, Func<int, int, long> entry)
    {
        var table = new long[rows][];
        for (int i = 0; i < rows; i++)
        {
            table[i] = new long[columns];
            for (int j = 0; j < columns; j++)
            {
                table[i][j] = entry(i, j);
            }
        }

        return table;
    }

    private static long CommonDivisor(long[][] matrix)
    {
        long divisor = 0;
        foreach (long[] row in matrix)
        {
            for (int j = 0; j < row.Length && divisor != 1; j++)
            {
                divisor = CommonDivisor(Math.Abs(row[j]), divisor);
            }
        }

        return divisor;
    }

    private static long CommonDivisor(long first, long second) =>
        second == 0 ? first : CommonDivisor(second, first % second);
}
