using System.Runtime.CompilerServices;

namespace QapSharp.Moves.Kernels;

/// <summary>A zeroed matrix whose rows start on cache lines and are padded to whole vectors. Its pointers hold while it is reachable.</summary>
internal sealed unsafe class Grid<T>
    where T : unmanaged
{
    private const int LineBytes = 64;

    // Unused lines at each end, so that prefetching does not run on into another thread's grid.
    private const int GuardLines = 32;

    // Held only to keep the memory alive.
    private readonly T[] storage;

    public Grid(int rows, int columns)
    {
        int perLine = LineBytes / sizeof(T), lines = (columns + perLine - 1) / perLine;
        Rows = rows;
        Length = lines * perLine;

        // With a stride of many whole lines, a column would fall into few cache sets.
        Stride = Length + (lines % 8 == 0 ? perLine : 0);
        storage = GC.AllocateArray<T>((rows * Stride) + (2 * GuardLines * perLine), pinned: true);
        Data = (T*)(((nint)Unsafe.AsPointer(ref storage[0]) + (GuardLines * LineBytes)) & -LineBytes);
    }

    public int Rows { get; }

    /// <summary>The number of columns, with their padding.</summary>
    public int Length { get; }

    public int Stride { get; }

    public T* Data { get; }

    public T* this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Data + ((nint)row * Stride);
    }

    public Span<T> Row(int row) => new(this[row], Length);

    public void Fill(T value) => new Span<T>(Data, Rows * Stride).Fill(value);
}
