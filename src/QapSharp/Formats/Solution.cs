using QapSharp.Common;
using QapSharp.Model;

namespace QapSharp;

/// <summary>A stored solution, checked against its problem.</summary>
public sealed class Solution
{
    /// <summary>
    /// A layout that is known to give the location of each facility, counted from 0. Rules are not checked.
    /// </summary>
    /// <exception cref="InvalidInputException">It is not a permutation for this problem.</exception>
    public Solution(Problem problem, IReadOnlyList<int> permutation, decimal? statedCost = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        Cost = problem.Cost(permutation);
        Permutation = permutation.ToArray();
        StatedCost = statedCost;
    }

    /// <summary>The location of each facility, counted from 0, whichever way the file had it.</summary>
    public IReadOnlyList<int> Permutation { get; }

    /// <summary>The recomputed cost of <see cref="Permutation"/>.</summary>
    public decimal Cost { get; }

    /// <summary>The cost that the file states, if it states one. It may be wrong.</summary>
    public decimal? StatedCost { get; }

    /// <summary>Whether the file held the inverse permutation: only that direction gives its stated cost.</summary>
    public bool WasInverted { get; private set; }

    /// <summary>Whether the file counted from 0, where QAPLIB counts from 1.</summary>
    public bool WasCountedFromZero { get; private set; }

    /// <summary>
    /// A permutation as a file has it: counted from 0 if it holds a 0 and else from 1, and inverted if only its inverse
    /// gives the stated cost.
    /// </summary>
    /// <exception cref="InvalidInputException">The numbers are not a permutation for this problem.</exception>
    public static Solution FromNumbers(Problem problem, IReadOnlyList<decimal> entries, decimal? statedCost = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(entries);
        return entries.Count == problem.FacilityCount
            ? FromNumbers(problem, entries, statedCost, (_, cause) => new InvalidInputException(cause))
            : throw new InvalidInputException(
                $"the permutation has {entries.Count} entries, and the problem needs {problem.FacilityCount}.");
    }

    /// <summary><paramref name="error"/> makes the error for an entry and a cause.</summary>
    internal static Solution FromNumbers(
        Problem problem, IReadOnlyList<decimal> entries, decimal? statedCost, Func<int, string, Exception> error)
    {
        int origin = entries.Contains(0) ? 0 : 1;
        var written = new Solution(problem, ToPlaces(entries, origin, problem, error), statedCost);
        Solution solution = written.InverseWithTheStatedCost(problem) ?? written;
        solution.WasCountedFromZero = origin == 0;
        return solution;
    }

    private static int[] ToPlaces(
        IReadOnlyList<decimal> entries, int origin, Problem problem, Func<int, string, Exception> error)
    {
        int last = origin + problem.LocationCount - 1;
        var places = new int[entries.Count];
        var firstUse = new int[problem.LocationCount];
        foreach ((int i, decimal entry) in entries.Index())
        {
            if (!decimal.IsInteger(entry) || entry < origin || entry > last)
            {
                throw error(i, $"entry {i + 1} of the permutation is {Decimals.Format(entry)}, "
                    + $"and must be a whole number from {origin} to {last}.");
            }

            places[i] = (int)entry - origin;
            if (!problem.Shares && firstUse[places[i]] is > 0 and int earlier)
            {
                throw error(i, $"the permutation repeats {Decimals.Format(entry)}, as entries {earlier} and {i + 1}. "
                    + "Each number may stand once.");
            }

            firstUse[places[i]] = i + 1;
        }

        return places;
    }

    private Solution? InverseWithTheStatedCost(Problem problem)
    {
        if (StatedCost is null
            || StatedCost == Cost
            || problem.Shares
            || problem.FacilityCount != problem.LocationCount)
        {
            return null;
        }

        var inverse = new Solution(problem, Permutations.Inverse([.. Permutation]), StatedCost) { WasInverted = true };
        return inverse.Cost == StatedCost ? inverse : null;
    }
}
