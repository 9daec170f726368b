using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using QapSharp.Model;

namespace QapSharp.Search;

/// <summary>Makes the matrices of the problems that a search sets itself.</summary>
internal static class DerivedMatrix
{
    private const double Largest = 1e15;

    /// <summary>The values are rounded to whole numbers.</summary>
    public static ProblemMatrix Of(int size, Func<int, int, double> value) => Of(size, size, value);

    /// <inheritdoc cref="Of(int, Func{int, int, double})"/>
    public static ProblemMatrix Of(int rows, int columns, Func<int, int, double> value)
    {
        long Whole(int row, int column) => (long)Math.Clamp(Math.Round(value(row, column)), -Largest, Largest);
        return new ProblemMatrix(DenseMatrix.FromUnits(rows, columns, scale: 0, Whole));
    }

    /// <summary>
    /// A matrix of the same shape and scale, from a function of each cell's row, column and units. A sparse one stays
    /// sparse if <paramref name="keepsZeros"/>.
    /// </summary>
    public static Matrix Map(Matrix source, bool keepsZeros, Func<int, int, long, long> map)
    {
        if (source is not SparseMatrix sparse || !keepsZeros)
        {
            return DenseMatrix.FromUnits(source.Rows, source.Columns, source.Scale, (i, j) => map(i, j, source[i, j]));
        }

        List<long> cells = [], units = [];
        for (int row = 0; row < source.Rows; row++)
        {
            StoredRow stored = sparse.Row(row);
            for (int k = 0; k < stored.Length; k++)
            {
                if (map(row, stored.Columns[k], stored.Units[k]) is not 0 and long value)
                {
                    cells.Add(((long)row * source.Columns) + stored.Columns[k]);
                    units.Add(value);
                }
            }
        }

        return new SparseMatrix(source.Rows, source.Columns, [.. cells], [.. units], source.Scale, lostDigits: false);
    }

    /// <summary>Its cell [i, j] is the source's [fromRow[i], fromColumn[j]].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Matrix Reordered(Matrix source, int[] fromRow, int[] fromColumn)
    {
        if (source is not SparseMatrix sparse)
        {
            return DenseMatrix.FromUnits(
                source.Rows, source.Columns, source.Scale, (i, j) => source[fromRow[i], fromColumn[j]]);
        }

        int[] toColumn = Permutations.Inverse(fromColumn);
        List<long> cells = [], units = [];
        for (int row = 0; row < source.Rows; row++)
        {
            StoredRow stored = sparse.Row(fromRow[row]);
            for (int k = 0; k < stored.Length; k++)
            {
                cells.Add(((long)row * source.Columns) + toColumn[stored.Columns[k]]);
                units.Add(stored.Units[k]);
            }

            CollectionsMarshal.AsSpan(cells)[^stored.Length..].Sort(CollectionsMarshal.AsSpan(units)[^stored.Length..]);
        }

        return new SparseMatrix(source.Rows, source.Columns, [.. cells], [.. units], source.Scale, lostDigits: false);
    }
}
