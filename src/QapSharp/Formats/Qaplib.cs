using System.Globalization;
using QapSharp.Common;
using QapSharp.Formats;
using QapSharp.Model;

namespace QapSharp;

/// <summary>Reads and writes QAPLIB's text formats. The first matrix is taken as the flows, and the second as the distances.</summary>
public static class Qaplib
{
    /// <summary>Reads a <c>.dat</c> or <c>.qap</c> file.</summary>
    /// <exception cref="InvalidInputException">The file cannot be read, or is not such a problem.</exception>
    public static Problem ReadProblem(string path)
    {
        using Stream stream = TextInput.OpenFile(path);
        return ReadProblem(stream, path);
    }

    /// <summary>Reads a problem from a stream, which stays open. Errors call it <paramref name="source"/>.</summary>
    /// <exception cref="InvalidInputException">The text is not such a problem.</exception>
    public static Problem ReadProblem(Stream stream, string source)
    {
        using TextReader reader = TextInput.Open(stream, source);
        return new QaplibProblemReader(new NumberScanner(reader, source, commasSeparate: false)).Read(source);
    }

    /// <summary>Reads a <c>.sln</c> file, in either direction, counted from 0 or 1.</summary>
    /// <exception cref="InvalidInputException">The file cannot be read, or is not a solution of this problem.</exception>
    public static Solution ReadSolution(string path, Problem problem)
    {
        using Stream stream = TextInput.OpenFile(path);
        return ReadSolution(stream, path, problem);
    }

    /// <summary>Reads a solution from a stream, which stays open. Errors call it <paramref name="source"/>.</summary>
    /// <exception cref="InvalidInputException">The text is not a solution of this problem.</exception>
    public static Solution ReadSolution(Stream stream, string source, Problem problem)
    {
        using TextReader reader = TextInput.Open(stream, source);
        return QaplibSolutionReader.Read(new NumberScanner(reader, source, commasSeparate: true), problem);
    }

    /// <summary>Writes n and the two matrices.</summary>
    /// <exception cref="InvalidInputException">The problem has something that the format cannot hold.</exception>
    public static void WriteProblem(TextWriter writer, Problem problem)
    {
        bool isPlain = problem is { PlacementCosts: null, Rules: [], Maximize: false, IsASum: false };
        if (!isPlain || problem.FacilityCount != problem.LocationCount)
        {
            throw new InvalidInputException(
                "A QAPLIB file cannot hold spare locations, several terms, placement costs, rules or a maximum.");
        }

        writer.Write(FormattableString.Invariant($"{problem.FacilityCount}\n"));
        WriteMatrix(writer, problem.Flows.Cells);
        WriteMatrix(writer, problem.Distances.Cells);
    }

    /// <summary>Writes n, the cost, and the permutation counted from 1.</summary>
    public static void WriteSolution(TextWriter writer, Problem problem, IReadOnlyList<int> permutation)
    {
        writer.Write(FormattableString.Invariant($"{permutation.Count} {Decimals.Format(problem.Cost(permutation))}\n"));
        writer.Write(string.Join(' ', permutation.Select(place => place + 1)));
        writer.Write('\n');
    }

    private static void WriteMatrix(TextWriter writer, Matrix matrix)
    {
        Span<char> text = stackalloc char[40];
        writer.Write('\n');
        for (int i = 0; i < matrix.Rows; i++)
        {
            for (int j = 0; j < matrix.Columns; j++)
            {
                _ = matrix.Scale == 0
                    ? matrix[i, j].TryFormat(text, out int length, provider: CultureInfo.InvariantCulture)
                    : Decimals.Trim(matrix.Value(i, j)).TryFormat(text, out length, provider: CultureInfo.InvariantCulture);
                text[length] = j + 1 < matrix.Columns ? ' ' : '\n';
                writer.Write(text[..(length + 1)]);
            }
        }
    }
}
