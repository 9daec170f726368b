using System.Numerics;
using System.Runtime.CompilerServices;
using QapSharp.Common;

namespace QapSharp.Model;

/// <summary>
/// Decimals as <see cref="Units"/> of one scale, which grows as finer values come. Each takes 32 bits until one needs
/// more.
/// </summary>
internal sealed class UnitArray(int length, int scale = 0)
{
    private int[]? narrow = new int[length];
    private long[]? wide;
    private long largest;
    private int scaleLimit = Units.MaxScale;

    public int Scale { get; private set; } = scale;

    public bool LostDigits { get; private set; }

    public long this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => narrow is { } small ? small[index] : wide![index];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyTo(int start, Span<long> units)
    {
        if (wide is not null)
        {
            wide.AsSpan(start, units.Length).CopyTo(units);
            return;
        }

        ReadOnlySpan<int> source = narrow.AsSpan(start, units.Length);
        int k = 0;
        for (; k + Vector<int>.Count <= source.Length; k += Vector<int>.Count)
        {
            Vector.Widen(new Vector<int>(source[k..]), out Vector<long> low, out Vector<long> high);
            low.CopyTo(units[k..]);
            high.CopyTo(units[(k + Vector<long>.Count)..]);
        }

        for (; k < source.Length; k++)
        {
            units[k] = source[k];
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Set(int index, decimal value)
    {
        if (Units.TryCount(value, Scale, out long units))
        {
            Store(index, units);
            return;
        }

        Rescale(ScaleToHold(Units.InRange(value)));
        Store(index, Round(value));
    }

    public void Add(int index, decimal value) => Set(index, Decimals.FromUnits(this[index], Scale) + value);

    /// <summary>The scale that keeps every decimal of the value, or the finest at which all values still fit.</summary>
    private int ScaleToHold(decimal value)
    {
        int needed = value.Scale > Scale ? Math.Max(Scale, Decimals.Trim(value).Scale) : Scale;
        int scale = Math.Min(needed, scaleLimit);
        decimal top = Math.Max(Math.Abs(value), Decimals.FromUnits(largest, Scale));
        while (top > Decimals.FromUnits(Units.Max, scale))
        {
            scaleLimit = --scale;
        }

        return scale;
    }

    private long Round(decimal value)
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
        if (scale == before || largest == 0)
        {
            return;
        }

        largest = 0;
        for (int index = 0; index < length; index++)
        {
            if (this[index] != 0)
            {
                Store(index, Round(Decimals.FromUnits(this[index], before)));
            }
        }
    }

    /// <summary>Takes a count of units, where <see cref="Set(int, decimal)"/> takes a value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(int index, long units)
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
