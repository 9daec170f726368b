namespace QapSharp.Model;

/// <summary>Compares two layouts that differ in a few facilities, without the n² time of their exact costs.</summary>
internal static class NearbyLayouts
{
    private const int MostMovers = 8;

    // For each term of a sum, several times what a double can lose.
    private const double RoundingPerTerm = 1e-15;

    /// <summary>The sign of the change in cost, or null where only the exact costs can tell.</summary>
    public static int? SignOfChange(Problem problem, int[] from, int[] to)
    {
        int[] movers = [.. Enumerable.Range(0, from.Length).Where(i => from[i] != to[i]).Take(MostMovers + 1)];
        if (movers.Length is 0 or > MostMovers || problem.IsASum)
        {
            return movers.Length == 0 ? 0 : null;
        }

        (Matrix flows, Matrix distances) = (problem.Flows.Cells, problem.Distances.Cells);
        double linearUnit = Math.Pow(10, problem.Costing.QuadraticScale - problem.Costing.LinearScale);
        double change = 0, magnitude = 0, terms = 0;
        foreach (int mover in movers)
        {
            for (int other = 0; other < from.Length; other++)
            {
                AddPair(mover, other);
                if (from[other] == to[other])
                {
                    AddPair(other, mover);
                }
            }

            if (problem.PlacementCosts?.Cells is { } costs)
            {
                Add(linearUnit * (costs[mover, to[mover]] - costs[mover, from[mover]]));
            }
        }

        return magnitude == 0 || Math.Abs(change) > RoundingPerTerm * terms * magnitude ? Math.Sign(change) : null;

        void AddPair(int i, int j)
        {
            if (flows[i, j] is not 0 and long flow)
            {
                Add((double)flow * (distances[to[i], to[j]] - distances[from[i], from[j]]));
            }
        }

        void Add(double term) => (change, magnitude, terms) = (change + term, magnitude + Math.Abs(term), terms + 1);
    }
}
