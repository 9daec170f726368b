using System.Numerics;
using System.Runtime.CompilerServices;
using QapSharp.Moves.Kernels;

namespace QapSharp.Moves;

/// <summary>
/// A matrix of the positions and one of the items, whose entries multiply. The mirror is the index of the product with
/// their transposes. In a crossed one, A is item × position and B position × item, and the mirror has Bᵀ and Aᵀ.
/// </summary>
internal sealed record Product(Operand A, Operand B, int Mirror, bool IsCrossed = false);

/// <summary>
/// One matrix of a product: <paramref name="Straight"/> · m + <paramref name="Mirrored"/> · mᵀ of a side's matrix m,
/// as a rule without the diagonal.
/// </summary>
internal sealed record Operand(Side Side, int Straight, int Mirrored)
{
    private const int RowsPerBand = 16;

    /// <summary>Only its grid has it.</summary>
    public bool KeepsTheDiagonal { get; init; }

    public long this[int i, int j]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (i == j)
            {
                return 0;
            }

            return Mirrored == 0 ? Straight * Side[i, j] : (Straight * Side[i, j]) + (Mirrored * Side[j, i]);
        }
    }

    public static Operand Plain(Side side) => new(side, Straight: 1, Mirrored: 0);

    public static Operand Transposed(Side side) => new(side, Straight: 0, Mirrored: 1);

    public static Operand BothWays(Side side) =>
        side.Profile.IsSymmetric ? new(side, Straight: 2, Mirrored: 0) : new(side, Straight: 1, Mirrored: 1);

    /// <summary>Fills a span of n.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadRow(int i, Span<long> row)
    {
        Side.ReadRow(i, row);
        for (int j = 0; Straight != 1 && j < row.Length; j++)
        {
            row[j] *= Straight;
        }

        for (int j = 0; Mirrored != 0 && j < row.Length; j++)
        {
            row[j] += Mirrored * Side[j, i];
        }

        row[i] = 0;
    }

    /// <summary>Takes n² lanes of memory. <paramref name="poll"/> may throw to give up.</summary>
    public Grid<T> ToGrid<T>(Action poll)
        where T : unmanaged, INumber<T>
    {
        var grid = new Grid<T>(Side.Size, Side.Size);
        var buffers = new long[RowsPerBand][];
        for (int k = 0; k < buffers.Length; k++)
        {
            buffers[k] = new long[Side.Size];
        }

        for (int top = 0; top < Side.Size; top += RowsPerBand)
        {
            poll();
            long[][] band = buffers[..Math.Min(RowsPerBand, Side.Size - top)];
            for (int k = 0; k < band.Length; k++)
            {
                Side.ReadRow(top + k, band[k]);
                band[k][top + k] = KeepsTheDiagonal ? band[k][top + k] : 0;
            }

            if (Straight != 0)
            {
                AddAsRows(grid, top, band);
            }

            if (Mirrored != 0)
            {
                AddAsColumns(grid, top, band);
            }
        }

        return grid;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe void AddAsRows<T>(Grid<T> grid, int top, long[][] band)
        where T : unmanaged, INumber<T>
    {
        long times = Straight;
        for (int k = 0; k < band.Length; k++)
        {
            long[] source = band[k];
            T* row = grid[top + k];
            for (int j = 0; j < source.Length; j++)
            {
                row[j] += T.CreateTruncating(times * source[j]);
            }
        }
    }

    // A band at a time, so that the writes down a column share cache lines.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe void AddAsColumns<T>(Grid<T> grid, int left, long[][] band)
        where T : unmanaged, INumber<T>
    {
        long times = Mirrored;
        for (int i = 0; i < grid.Rows; i++)
        {
            T* cells = grid[i] + left;
            for (int k = 0; k < band.Length; k++)
            {
                cells[k] += T.CreateTruncating(times * band[k][i]);
            }
        }
    }
}
