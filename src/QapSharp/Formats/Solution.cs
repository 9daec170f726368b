using QapSharp.Common;
using QapSharp.Model;

namespace QapSharp;

/// <summary>A stored solution, checked against its problem.</summary>
public sealed class Solution
{
    internal Solution(Problem problem, int[] permutation, decimal? statedCost, bool countedFromZero = false, bool mayBeInverted = false)
    {
        Cost = problem.Cost(permutation);
        if (mayBeInverted && statedCost is { } stated && stated != Cost && problem.FacilityCount == problem.LocationCount)
        {
            int[] inverse = Permutations.Inverse(permutation);
            if (problem.Cost(inverse) == stated)
            {
                (permutation, Cost, WasInverted) = (inverse, stated, true);
            }
        }

        Permutation = permutation;
        StatedCost = statedCost;
        WasCountedFromZero = countedFromZero;
    }

    /// <summary>The location of each facility, counted from 0, whichever way the file had it.</summary>
    public IReadOnlyList<int> Permutation { get; }

    /// <summary>The recomputed cost of <see cref="Permutation"/>.</summary>
    public decimal Cost { get; }

    /// <summary>The cost that the file states, if it states one. It may be wrong.</summary>
    public decimal? StatedCost { get; }

    /// <summary>Whether the file held the inverse permutation: only that direction gives its stated cost.</summary>
    public bool WasInverted { get; }

    /// <summary>Whether the file counted from 0, where QAPLIB counts from 1.</summary>
    public bool WasCountedFromZero { get; }

    /// <summary>Checks a permutation as a file has it. <paramref name="error"/> makes the error for an entry and a cause.</summary>
    internal static Solution FromNumbers(Problem problem, List<decimal> entries, decimal? statedCost, Func<int, string, Exception> error)
    {
        int origin = entries.Contains(0) ? 0 : 1, last = problem.LocationCount - 1 + origin;
        var permutation = new int[entries.Count];
        var firstUse = new int[problem.LocationCount];
        for (int i = 0; i < entries.Count; i++)
        {
            decimal entry = entries[i];
            if (!decimal.IsInteger(entry) || entry < origin || entry > last)
            {
                throw error(i, $"entry {i + 1} of the permutation is {Decimals.Format(entry)}, and must be a whole number from {origin} to {last}.");
            }

            int place = permutation[i] = (int)entry - origin;
            if (firstUse[place] > 0)
            {
                throw error(i, $"the permutation repeats {Decimals.Format(entry)}, as entries {firstUse[place]} and {i + 1}. Each number may stand once.");
            }

            firstUse[place] = i + 1;
        }

        return new Solution(problem, permutation, statedCost, origin == 0, mayBeInverted: true);
    }
}
