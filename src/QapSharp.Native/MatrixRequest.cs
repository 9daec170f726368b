using System.Numerics;
using QapSharp.Common;

namespace QapSharp.Native;

/// <summary>
/// A matrix, which errors call by its name. Values, and a sparse one's entry rows and columns, are numbers of arrays.
/// </summary>
internal sealed record MatrixRequest(
    string Name,
    string Kind,
    int Rows,
    int Columns,
    int Values,
    int EntryRows,
    int EntryColumns,
    string Metric,
    int[] Sides,
    decimal[] Levels)
{
    public ProblemMatrix ToMatrix(CallerArrays arrays)
    {
        try
        {
            return Kind switch
            {
                "grid" => ProblemMatrix.Grid(Sides),
                "torus" => ProblemMatrix.Torus(Sides),
                "hierarchy" => ProblemMatrix.Hierarchy(Sides.Zip(Levels)),
                _ => arrays.IsWhole(Values) ? Read<long>(arrays) : Read<double>(arrays),
            };
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException($"{Name}: {error.Message}", error);
        }
    }

    private ProblemMatrix Read<T>(CallerArrays arrays)
        where T : unmanaged, INumber<T>
    {
        Func<T> next = arrays.Reader<T>(Values);
        return Kind switch
        {
            "sparse" => ProblemMatrix.FromEntries(Rows, Columns, Entries(arrays, next)),
            "points" => ProblemMatrix.FromCoordinates(Points(next), Words.Require<Metric>(Metric, "metric")),
            _ => ProblemMatrix.FromFunction(Rows, Columns, (_, _) => next()),
        };
    }

    private IEnumerable<(int Row, int Column, T Value)> Entries<T>(CallerArrays arrays, Func<T> nextValue)
    {
        Func<long> nextRow = arrays.Reader<long>(EntryRows);
        Func<long> nextColumn = arrays.Reader<long>(EntryColumns);
        for (long entry = 0; entry < arrays.LengthOf(Values); entry++)
        {
            yield return (int.CreateSaturating(nextRow()), int.CreateSaturating(nextColumn()), nextValue());
        }
    }

    private T[,] Points<T>(Func<T> next)
    {
        var points = new T[Rows, Columns];
        for (int cell = 0; cell < points.Length; cell++)
        {
            points[cell / Columns, cell % Columns] = next();
        }

        return points;
    }
}
