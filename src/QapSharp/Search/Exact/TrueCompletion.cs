using System.Numerics;
using QapSharp.Bounds;

namespace QapSharp.Search.Exact;

/// <summary>
/// Completes a partial layout at the least true cost, where the bounds saw only rounded values. That is a linear
/// assignment once no flow joins two free facilities.
/// </summary>
internal static class TrueCompletion
{
    // The linear assignment adds up to some thousand values of this many bits.
    private const int BitsPerPass = 48;

    /// <summary>
    /// The location of each facility, or null if two free ones have a flow. The bans must leave a layout.
    /// </summary>
    public static int[]? Of(Problem problem, GilmoreLawler partial, Bans bans, Action poll)
    {
        List<int> facilities = partial.FreeFacilities;
        if (facilities.Exists(from => facilities.Exists(to => from != to && problem.Flows.Cells[from, to] != 0)))
        {
            return null;
        }

        int sign = problem.Maximize ? -1 : 1;
        Dictionary<int, BigInteger>[] options = [.. facilities.Select(CheapestLocations)];
        int[] locations = [.. options.SelectMany(ofOne => ofOne.Keys).Distinct()];

        // Rows without costs take the spare locations.
        BigInteger?[][] costs =
        [
            .. Enumerable.Range(0, locations.Length).Select(row => Array.ConvertAll(locations, at => CostOf(row, at))),
        ];
        int[] columnOf = Assign(costs, poll), places = [.. partial.Places];
        foreach ((int row, int facility) in facilities.Index())
        {
            places[facility] = locations[columnOf[row]];
        }

        return places;

        // Of a facility's k cheapest locations, the k − 1 others leave one free.
        Dictionary<int, BigInteger> CheapestLocations(int facility) => partial.FreeLocations
            .Where(location => !bans.Has(facility, location))
            .Select(location => (location, Cost: sign * problem.Costing.OfPlacing(facility, location, partial.Places)))
            .OrderBy(option => option.Cost)
            .Take(facilities.Count)
            .ToDictionary();

        BigInteger? CostOf(int row, int location) =>
            row >= options.Length ? 0 : options[row].TryGetValue(location, out BigInteger cost) ? cost : null;
    }

    /// <summary>
    /// Solves a square linear assignment of any magnitude, in which null bars a pair. Each pass solves the leading
    /// bits, bars the pairs that the rest cannot redeem, and leaves the reduced costs to the next.
    /// </summary>
    private static int[] Assign(BigInteger?[][] costs, Action poll)
    {
        int size = costs.Length;
        var leading = new LinearAssignment(size, size);
        while (true)
        {
            long bits = costs.SelectMany(row => row).Max(cost => cost?.GetBitLength()) ?? 0;
            int shift = (int)Math.Max(0, bits - BitsPerPass);
            ForEachPair((row, column) =>
                leading.Costs[row][column] = (long?)(costs[row][column] >> shift) ?? LinearAssignment.Barred);
            leading.Solve(size, size, poll);
            if (shift == 0)
            {
                return leading.ColumnOf;
            }

            BigInteger unit = BigInteger.One << shift;
            ForEachPair((row, column) =>
            {
                long reduced = leading.ReducedCost(row, column);
                costs[row][column] = reduced > size ? null : (reduced * unit) + (costs[row][column] & (unit - 1));
            });
        }

        void ForEachPair(Action<int, int> visit)
        {
            for (int cell = 0; cell < size * size; cell++)
            {
                visit(cell / size, cell % size);
            }
        }
    }
}
