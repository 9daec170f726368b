using System.Runtime.CompilerServices;

namespace QapSharp.Model;

/// <summary>
/// A matrix that holds only the cells that were given, row after row and in the order of their columns.
/// </summary>
internal sealed class SparseMatrix : Matrix
{
    private const int LongestScannedRow = 256;

    private readonly int[] rowStarts;
    private readonly int[] columnOf;
    private readonly long[] stored;

    /// <summary>Each cell is row · columns + column. They must ascend, and have a value each.</summary>
    public SparseMatrix(int rows, int columns, ReadOnlySpan<long> cells, long[] units, int scale, bool lostDigits)
        : base(rows, columns)
    {
        Scale = scale;
        LostDigits = lostDigits;
        stored = units;
        columnOf = new int[cells.Length];
        rowStarts = new int[rows + 1];
        for (int k = 0; k < cells.Length; k++)
        {
            (long row, long column) = Math.DivRem(cells[k], columns);
            columnOf[k] = (int)column;
            rowStarts[row + 1]++;
        }

        for (int row = 0; row < rows; row++)
        {
            rowStarts[row + 1] += rowStarts[row];
        }
    }

    public override int Scale { get; }

    public override bool LostDigits { get; }

    /// <summary>It is made when it is first needed.</summary>
    public SparseMatrix Transpose => field ??= Transposed();

    public override long this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get
        {
            StoredRow held = Row(row);
            int at =
                held.Length <= LongestScannedRow ? held.Columns.IndexOf(column) : held.Columns.BinarySearch(column);
            return at < 0 ? 0 : held.Units[at];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public StoredRow Row(int row)
    {
        int start = rowStarts[row];
        int length = rowStarts[row + 1] - start;
        return new StoredRow(columnOf.AsSpan(start, length), stored.AsSpan(start, length));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void ReadRow(int row, Span<long> units)
    {
        units[..Columns].Clear();
        StoredRow held = Row(row);
        for (int k = 0; k < held.Length; k++)
        {
            units[held.Columns[k]] = held.Units[k];
        }
    }

    public override void ReadColumn(int column, Span<long> units) =>
        Transpose.ReadRow(column, units);

    public override bool EqualsItsTranspose()
    {
        for (int row = 0; row < Rows; row++)
        {
            for (int k = rowStarts[row]; k < rowStarts[row + 1]; k++)
            {
                if (stored[k] != this[columnOf[k], row])
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>The same square matrix, with a stored 0 opposite each cell that has nothing there.</summary>
    public SparseMatrix WithCellsOfItsTranspose()
    {
        List<long> cells = [], units = [];
        for (int row = 0; row < Rows; row++)
        {
            int[] columns = [.. Row(row).Columns, .. Transpose.Row(row).Columns];
            Array.Sort(columns);
            foreach (int column in columns.Distinct())
            {
                cells.Add(((long)row * Columns) + column);
                units.Add(this[row, column]);
            }
        }

        return new SparseMatrix(Rows, Columns, [.. cells], [.. units], Scale, LostDigits);
    }

    private SparseMatrix Transposed()
    {
        var cells = new long[stored.Length];
        for (int row = 0; row < Rows; row++)
        {
            for (int k = rowStarts[row]; k < rowStarts[row + 1]; k++)
            {
                cells[k] = ((long)columnOf[k] * Rows) + row;
            }
        }

        long[] units = [.. stored];
        Array.Sort(cells, units);
        return new SparseMatrix(Columns, Rows, cells, units, Scale, LostDigits);
    }
}
