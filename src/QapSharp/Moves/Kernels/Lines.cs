using System.Runtime.CompilerServices;

namespace QapSharp.Moves.Kernels;

/// <summary>Rows as in a <see cref="Grid{T}"/>, with room for the widest vector before each.</summary>
internal sealed unsafe class Lines<T>
    where T : unmanaged
{
    private const int Margin = 16;

    private readonly Grid<T> grid;

    public Lines(int count, int length, T value = default)
    {
        grid = new Grid<T>(count, Margin + length);
        grid.Fill(value);
        Length = grid.Length - Margin;
    }

    /// <summary>With the padding.</summary>
    public int Length { get; }

    public T* this[int line]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => grid[line] + Margin;
    }
}
