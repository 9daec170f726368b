using System.Numerics;

namespace QapSharp.Moves.Kernels;

/// <summary>
/// A value and a mark for each pair u &lt; v or, given a split, for each u &lt; split ≤ v. Columns are stored in bands one
/// vector wide, so that a pass reads memory in order. The greatest T marks a pair that is left out, as all are at first.
/// </summary>
internal sealed unsafe class PairTable<T>
    where T : unmanaged, INumber<T>, IMinMaxValue<T>
{
    private readonly Grid<T> cells, columns;
    private readonly int split;

    public PairTable(int size, int split, int width)
    {
        Size = size;
        Width = width;
        this.split = split;
        FirstBand = split / width * width;
        Offsets = new int[size];
        int total = 0;
        for (int band = FirstBand; band < size; band += width)
        {
            for (int v = band; v < Math.Min(band + width, size); v++)
            {
                Offsets[v] = total + v - band;
            }

            total += BandRows(band) * width;
        }

        cells = new Grid<T>(2, total);
        columns = new Grid<T>(2, size);
        cells.Fill(T.MaxValue);
        columns.Fill(T.MaxValue);
    }

    public int Size { get; }

    public int Width { get; }

    public int FirstBand { get; }

    /// <summary>Pair (u, v) is at <c>Offsets[v] + u · Width</c>.</summary>
    public int[] Offsets { get; }

    public T* Values => cells[0];

    public T* Marks => cells[1];

    /// <summary>Each column's least value, as of the last sweep.</summary>
    public T* ColumnValues => columns[0];

    /// <summary>Each column's least key.</summary>
    public T* ColumnKeys => columns[1];

    public T LeastValue { get; set; }

    public T LeastKey { get; set; }

    /// <summary>Found only where marks are compared with a limit.</summary>
    public T LeastMark { get; set; }

    public int ColumnRows(int v) => split > 0 ? split : v;

    public int BandRows(int band) => ColumnRows(Math.Min(band + Width, Size) - 1);
}
