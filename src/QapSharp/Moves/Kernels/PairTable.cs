using System.Numerics;
using System.Runtime.CompilerServices;

namespace QapSharp.Moves.Kernels;

/// <summary>
/// A value for each pair u &lt; v or, given a split, for each u &lt; split ≤ v. Columns are stored in bands one vector
/// wide, so that a pass reads memory in order. The cells of a band that are no such pair hold anything.
/// </summary>
internal sealed unsafe class PairTable<T>
    where T : unmanaged, INumber<T>, IMinMaxValue<T>
{
    private readonly Grid<T> cells;
    private readonly int[] offsets;

    public PairTable(int size, int split, int width)
    {
        (Size, Split, Width) = (size, split, width);

        // The last band is the longest, so it is the one that must be full.
        int bands = (size - Math.Max(split, 1) + width - 1) / width;
        FirstBand = size - (bands * width);
        offsets = GC.AllocateArray<int>(size + width, pinned: true);
        Offsets = (int*)Unsafe.AsPointer(ref offsets[width]);
        for (int band = FirstBand; band < size; band += width)
        {
            for (int lane = 0; lane < width; lane++)
            {
                Offsets[band + lane] = CellCount + lane;
            }

            CellCount += BandRows(band) * width;
        }

        cells = new Grid<T>(1, CellCount);
        Values = cells.Data;
    }

    public int Size { get; }

    public int Split { get; }

    public int Width { get; }

    public int CellCount { get; }

    /// <summary>The first column of the first band. It may lie below 0, by less than a vector.</summary>
    public int FirstBand { get; }

    /// <summary>Pair (u, v) is at <c>Offsets[v] + u · Width</c>.</summary>
    public int* Offsets { get; }

    public T* Values { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CellOf(int u, int v) => Offsets[v] + (u * Width);

    /// <summary>The first column of the band that holds a column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int BandOf(int v) => v - ((v - FirstBand) & (Width - 1));

    /// <summary>How many pairs (u, v) column v has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ColumnRows(int v) => Split == 0 ? v : v >= Split ? Split : 0;

    /// <summary>The first v of a pair (u, v), or the size if row u has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int RowStart(int u) => Split == 0 ? u + 1 : u < Split ? Split : Size;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int BandRows(int band) => ColumnRows(band + Width - 1);
}
