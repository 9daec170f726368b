using System.Runtime.CompilerServices;
using QapSharp.Common;
using QapSharp.Model;

namespace QapSharp.Formats;

/// <summary>
/// Reads n and two n×n matrices. Public files add up to two numbers after n on its line, or one on a line of its own at
/// the end. Line breaks tell these from a file with a number too many or too few.
/// </summary>
internal sealed class QaplibProblemReader(NumberScanner scanner)
{
    private const int MostHeaderNumbers = 2;

    private UnitArray first = null!, second = null!;
    private int cells, count;
    private bool secondStartsLine;

    public Problem Read(string source)
    {
        int n = ReadSize();
        cells = n * n;
        first = new UnitArray(cells);
        second = new UnitArray(cells);

        var besideSize = new List<decimal>();
        bool more;
        while ((more = scanner.MoveNext()) && !scanner.StartsLine && besideSize.Count < MostHeaderNumbers)
        {
            besideSize.Add(scanner.Value);
        }

        bool hasHeader = besideSize.Count > 0 && more && scanner.StartsLine;
        if (!hasHeader)
        {
            besideSize.ForEach(Store);
        }

        more = ReadEntries(more);
        if (count < 2 * cells)
        {
            string header = hasHeader ? " after its first line" : "";
            throw scanner.Error($"the file ends after {count} of the {2 * cells} numbers that n = {n} needs{header}. It is cut short, or n is wrong.");
        }

        if (more)
        {
            int line = scanner.Line;
            bool isOptimum = !hasHeader && scanner.StartsLine && secondStartsLine && !scanner.MoveNext();
            if (!isOptimum)
            {
                throw scanner.Error($"there are too many numbers: two {n}×{n} matrices need {2 * cells}. Remove the extra ones, or correct n.", line);
            }
        }

        try
        {
            var flows = new ProblemMatrix(new DenseMatrix(n, n, first));
            var distances = new ProblemMatrix(new DenseMatrix(n, n, second));
            return new Problem(flows, distances);
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException($"{source}: {error.Message}", error);
        }
    }

    private int ReadSize()
    {
        if (!scanner.MoveNext())
        {
            throw scanner.Error("the file is empty. It should hold n, then two n×n matrices.");
        }

        decimal n = scanner.Value;
        return n is >= 1 and <= Problem.MaxSize && decimal.IsInteger(n)
            ? (int)n
            : throw scanner.Error($"the size n is {Decimals.Format(n)}, and must be a whole number from 1 to {Problem.MaxSize}.");
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool ReadEntries(bool more)
    {
        for (; more && count < 2 * cells; more = scanner.MoveNext())
        {
            secondStartsLine |= count == cells && scanner.StartsLine;
            if (scanner.Small is int small)
            {
                (count < cells ? first : second).Set(count < cells ? count : count - cells, small);
                count++;
            }
            else
            {
                Store(scanner.Value);
            }
        }

        return more;
    }

    private void Store(decimal value)
    {
        if (Math.Abs(value) > Units.Max)
        {
            throw scanner.Error($"{Decimals.Format(value)} is past the limit of 10^18 on a value.");
        }

        (count < cells ? first : second).Set(count % cells, value);
        count++;
    }
}
