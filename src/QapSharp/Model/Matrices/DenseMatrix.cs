using System.Runtime.CompilerServices;

namespace QapSharp.Model;

/// <summary>A matrix that holds every cell, row after row.</summary>
internal sealed class DenseMatrix(int rows, int columns, UnitArray cells) : Matrix(rows, columns)
{
    public override int Scale => cells.Scale;

    public override bool LostDigits => cells.LostDigits;

    public override long this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
        get => cells[(row * Columns) + column];
    }

    /// <summary>Asks for each value once, row by row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static DenseMatrix From(int rows, int columns, Func<int, int, decimal> value)
    {
        var cells = new UnitArray(rows * columns);
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                cells.Set((row * columns) + column, value(row, column));
            }
        }

        return new DenseMatrix(rows, columns, cells);
    }

    /// <summary>The same for counts of units of one scale.</summary>
    public static DenseMatrix FromUnits(int rows, int columns, int scale, Func<int, int, long> units)
    {
        var cells = new UnitArray(rows * columns, scale);
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                cells.Store((row * columns) + column, units(row, column));
            }
        }

        return new DenseMatrix(rows, columns, cells);
    }

    public override void ReadRow(int row, Span<long> units) => cells.CopyTo(row * Columns, units[..Columns]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void ReadColumn(int column, Span<long> units)
    {
        for (int row = 0; row < Rows; row++)
        {
            units[row] = this[row, column];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool EqualsItsTranspose()
    {
        // A band of rows at a time, so that the column reads share cache lines.
        const int Band = 16;
        for (int top = 0; top < Rows; top += Band)
        {
            int bottom = Math.Min(top + Band, Rows);
            for (int column = top; column < Columns; column++)
            {
                for (int row = top; row < bottom; row++)
                {
                    if (this[row, column] != this[column, row])
                    {
                        return false;
                    }
                }
            }
        }

        return true;
    }
}
