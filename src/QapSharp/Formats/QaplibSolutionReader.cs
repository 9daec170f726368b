using QapSharp.Common;

namespace QapSharp.Formats;

/// <summary>Reads <c>n cost permutation</c>, where n, or n and the cost, may be missing.</summary>
internal static class QaplibSolutionReader
{
    public static Solution Read(NumberScanner scanner, Problem problem)
    {
        int n = problem.FacilityCount;
        var numbers = new List<(decimal Value, int Line)>();
        while (numbers.Count <= n + 2 && scanner.MoveNext())
        {
            numbers.Add((scanner.Value, scanner.Line));
        }

        int header = numbers.Count - n;
        bool twoOnFirstLine = numbers.Count > 2 && numbers[0].Line == numbers[1].Line && numbers[1].Line != numbers[2].Line;
        if (numbers.Count > 0 && (header == 2 || (twoOnFirstLine && header != 0)) && numbers[0].Value != n)
        {
            throw scanner.Error($"the solution is for n = {Decimals.Format(numbers[0].Value)}, and the problem has n = {n}.", numbers[0].Line);
        }

        if (header is < 0 or > 2 || (header == 1 && twoOnFirstLine))
        {
            string found = header > 2 ? "too many" : "too few";
            throw scanner.Error($"there are {found} numbers. A solution is n and the cost, then {n} entries.");
        }

        // A lone n before the permutation is its size; it would be a coincidence as a cost.
        decimal? stated = header == 0 || (header == 1 && numbers[0].Value == n) ? null : numbers[header - 1].Value;
        numbers.RemoveRange(0, header);
        return Solution.FromNumbers(problem, numbers.ConvertAll(number => number.Value), stated, (entry, cause) => scanner.Error(cause, numbers[entry].Line));
    }
}
