using System.Runtime.CompilerServices;
using QapSharp.Common;

namespace QapSharp.Model;

/// <summary>
/// Decimal values held as whole numbers of units of 10^-<see cref="Scale"/>, in 32 bits each until one needs more.
/// It is filled once, and only read after that.
/// </summary>
internal sealed class Matrix(int rows, int columns)
{
    private int[]? narrow = new int[rows * columns];
    private long[]? wide;
    private long largest;
    private int scaleLimit = Units.MaxScale;

    public int Rows => rows;

    public int Columns => columns;

    public int Scale { get; private set; }

    /// <summary>Whether the values span more than 18 digits, so that the last decimals of some were rounded.</summary>
    public bool LostDigits { get; private set; }

    public long this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => narrow is { } small ? small[(row * columns) + column] : wide![(row * columns) + column];
    }

    public static Matrix From(int rows, int columns, Func<int, int, decimal> value)
    {
        var matrix = new Matrix(rows, columns);
        for (int index = 0; index < rows * columns; index++)
        {
            matrix.Set(index, value(index / columns, index % columns));
        }

        return matrix;
    }

    /// <summary>A matrix from whole counts of units, which is much quicker than from decimals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Matrix FromUnits(int rows, int columns, int scale, Func<int, int, long> units)
    {
        var matrix = new Matrix(rows, columns) { Scale = scale };
        for (int i = 0; i < rows; i++)
        {
            for (int j = 0; j < columns; j++)
            {
                matrix.Store((i * columns) + j, units(i, j));
            }
        }

        return matrix;
    }

    public decimal Value(int row, int column) => Units.ToDecimal(this[row, column], Scale);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadRow(int row, Span<long> units)
    {
        if (wide is not null)
        {
            wide.AsSpan(row * columns, columns).CopyTo(units);
            return;
        }

        ReadOnlySpan<int> source = narrow.AsSpan(row * columns, columns);
        for (int column = 0; column < source.Length; column++)
        {
            units[column] = source[column];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int index, int value)
    {
        if (Scale == 0)
        {
            Store(index, value);
        }
        else
        {
            Set(index, (decimal)value);
        }
    }

    public void Set(int row, int column, decimal value) => Set((row * columns) + column, value);

    public void Set(int index, decimal value)
    {
        decimal magnitude = Math.Abs(Units.InRange(value));
        int needed = value.Scale > Scale ? Math.Max(Scale, Decimals.Trim(value).Scale) : Scale;
        int scale = Math.Min(needed, scaleLimit);
        if (scale > 0)
        {
            decimal top = scale == Scale ? magnitude : Math.Max(magnitude, Units.ToDecimal(largest, Scale));
            while (top > Units.ToDecimal(Units.Max, scale))
            {
                scaleLimit = --scale;
            }
        }

        if (scale != Scale)
        {
            Rescale(scale);
        }

        Store(index, ToUnits(value));
    }

    private long ToUnits(decimal value)
    {
        decimal units = value * Units.PowerOfTen(Scale);
        decimal whole = Math.Round(units);
        LostDigits |= whole != units;
        return (long)whole;
    }

    private void Rescale(int scale)
    {
        int before = Scale;
        Scale = scale;
        if (largest == 0)
        {
            return;
        }

        largest = 0;
        for (int index = 0; index < rows * columns; index++)
        {
            long units = narrow is null ? wide![index] : narrow[index];
            if (units != 0)
            {
                Store(index, ToUnits(Units.ToDecimal(units, before)));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(int index, long units)
    {
        largest = Math.Max(largest, Math.Abs(units));
        if (narrow is not null && units == (int)units)
        {
            narrow[index] = (int)units;
            return;
        }

        wide ??= Array.ConvertAll(narrow!, entry => (long)entry);
        narrow = null;
        wide[index] = units;
    }
}
