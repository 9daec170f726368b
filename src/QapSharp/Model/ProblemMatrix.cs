using System.Numerics;
using QapSharp.Common;
using QapSharp.Model;

namespace QapSharp;

/// <summary>
/// Flows, distances or placement costs: a table, a sparse list or a formula. It is immutable. Rows and columns count
/// from 0. Values may be of any real number type; a double that is not whole keeps 15 digits, as in a spreadsheet.
/// Each factory throws <see cref="InvalidInputException"/> for a size or value that is past its limit, or not finite.
/// </summary>
public sealed class ProblemMatrix
{
    private const int MostAxes = 3;

    internal ProblemMatrix(Matrix cells) => Cells = cells;

    /// <summary>The number of rows.</summary>
    public int Rows => Cells.Rows;

    /// <summary>The number of columns.</summary>
    public int Columns => Cells.Columns;

    /// <summary>
    /// The decimal places that it keeps. Every value times 10 to this power is whole, and fits in 64 bits.
    /// </summary>
    public int DecimalPlaces => Cells.Scale;

    /// <summary>
    /// Whether the values given span more than 18 digits, so that the last decimals of some were rounded.
    /// </summary>
    public bool IsRounded => Cells.LostDigits;

    internal Matrix Cells { get; }

    /// <summary>The value that costs are worked out from.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such cell.</exception>
    public decimal this[int row, int column]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)row, (uint)Rows, nameof(row));
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)column, (uint)Columns, nameof(column));
            return Cells.Value(row, column);
        }
    }

    /// <summary>A copy of an array.</summary>
    public static ProblemMatrix FromArray<T>(T[,] values)
        where T : INumber<T> => FromArray(values, "values");

    /// <summary>A table of what a function gives. It is asked once for each cell, row by row.</summary>
    public static ProblemMatrix FromFunction<T>(int rows, int columns, Func<int, int, T> value)
        where T : INumber<T>
    {
        ArgumentNullException.ThrowIfNull(value);
        return Tabulate(rows, columns, value, "values");
    }

    /// <summary>
    /// A sparse matrix, whose memory follows its entries. Each counts in its own direction only, those of one cell add
    /// up, and every other cell is 0.
    /// </summary>
    public static ProblemMatrix FromEntries<T>(
        int rows, int columns, IEnumerable<(int Row, int Column, T Value)> entries)
        where T : INumber<T>
    {
        ArgumentNullException.ThrowIfNull(entries);
        CheckShape(rows, columns, "entries", Problem.MaxFormulaSize);
        var list = new EntryList();
        var converter = new ValueConverter<T>("entries");
        foreach ((int row, int column, T value) in entries)
        {
            if (row < 0 || row >= rows || column < 0 || column >= columns)
            {
                throw new InvalidInputException(
                    $"There is an entry at [{row}, {column}], and the last cell is [{rows - 1}, {columns - 1}].");
            }

            list.Add(row, column, converter.ToDecimal(value, row, column));
        }

        converter.CheckThatDigitsWereKept();
        return new ProblemMatrix(list.ToMatrix(rows, columns));
    }

    /// <summary>
    /// The distances between points, as a formula. Each row is a location's x, with y and z as needed.
    /// </summary>
    public static ProblemMatrix FromCoordinates<T>(T[,] points, Metric metric = Metric.Euclidean)
        where T : INumber<T>
    {
        ProblemMatrix table = FromArray(points, "coordinates");
        if (table.Columns > MostAxes)
        {
            throw new InvalidInputException($"A point has {table.Columns} coordinates, and may have up to {MostAxes}.");
        }

        return new ProblemMatrix(CoordinateDistances.Of([.. Enumerable.Range(0, table.Rows).Select(Point)], metric));

        (decimal, decimal, decimal) Point(int location) => (At(location, 0), At(location, 1), At(location, 2));

        decimal At(int location, int axis) => axis < table.Columns ? table[location, axis] : 0;
    }

    /// <summary>
    /// The Manhattan distances on a grid with these sides, as a formula. The first axis counts fastest.
    /// </summary>
    public static ProblemMatrix Grid(params IEnumerable<int> sides) =>
        new(new GridDistances(CheckedFactors(sides, "grid"), wraps: false));

    /// <summary>The distances of <see cref="Grid"/>, where each axis wraps round.</summary>
    public static ProblemMatrix Torus(params IEnumerable<int> sides) =>
        new(new GridDistances(CheckedFactors(sides, "torus"), wraps: true));

    /// <summary>
    /// The distances in groups within groups, as a formula, from the lowest level up: (4, 1), (16, 10) is 16 sockets of
    /// 4 cores. Two locations are as far apart as the lowest level that holds both. Neighbours are numbered together.
    /// </summary>
    public static ProblemMatrix Hierarchy(params IEnumerable<(int Members, decimal Distance)> levels)
    {
        (int Members, decimal Distance)[] given = [.. levels];
        CheckedFactors(given.Select(level => level.Members), "hierarchy");
        return new ProblemMatrix(new HierarchyDistances(given));
    }

    /// <summary>The cells that are not 0, row by row. On a sparse matrix, the time follows their number.</summary>
    public IEnumerable<(int Row, int Column, decimal Value)> NonZeros()
    {
        var reader = new RowReader(Cells);
        List<(int Column, long Units)> found = [];
        for (int row = 0; row < Rows; row++)
        {
            reader.Stored(row).ListNonZeros(found);
            foreach ((int column, long units) in found)
            {
                yield return (row, column, Decimals.FromUnits(units, DecimalPlaces));
            }
        }
    }

    /// <summary>Errors call the values <paramref name="what"/>.</summary>
    internal static ProblemMatrix FromArray<T>(T[,] values, string what)
        where T : INumber<T>
    {
        ArgumentNullException.ThrowIfNull(values, what);
        return Tabulate(values.GetLength(0), values.GetLength(1), (row, column) => values[row, column], what);
    }

    private static ProblemMatrix Tabulate<T>(int rows, int columns, Func<int, int, T> value, string what)
        where T : INumber<T>
    {
        // A narrow table, as of coordinates or of a few facilities' costs, may be long.
        bool isNarrow = (long)rows * columns <= (long)Problem.MaxSize * Problem.MaxSize;
        CheckShape(rows, columns, what, isNarrow ? Problem.MaxFormulaSize : Problem.MaxSize);
        var converter = new ValueConverter<T>(what);
        var cells = DenseMatrix.From(rows, columns, (i, j) => converter.ToDecimal(value(i, j), i, j));
        converter.CheckThatDigitsWereKept();
        return new ProblemMatrix(cells);
    }

    private static void CheckShape(int rows, int columns, string what, int most)
    {
        Problem.CheckSize(rows, $"rows of {what}", most);
        Problem.CheckSize(columns, $"columns of {what}", most);
    }

    private static int[] CheckedFactors(IEnumerable<int> factors, string shape)
    {
        int[] sizes = [.. factors];
        if (sizes.Length == 0 || sizes.Min() < 1)
        {
            throw new InvalidInputException($"A {shape} needs one or more sizes, each 1 or more.");
        }

        BigInteger locations = sizes.Aggregate(BigInteger.One, (product, size) => product * size);
        Problem.CheckSize(long.CreateSaturating(locations), $"locations in the {shape}", Problem.MaxFormulaSize);
        return sizes;
    }
}
