using System.Runtime.CompilerServices;

namespace QapSharp.Model;

/// <summary>Some cells of a row, in the order of their columns. All others are 0, and some of these may be.</summary>
internal readonly ref struct StoredRow(ReadOnlySpan<int> columns, ReadOnlySpan<long> units)
{
    public ReadOnlySpan<int> Columns { get; } = columns;

    public ReadOnlySpan<long> Units { get; } = units;

    public int Length => Columns.Length;

    /// <summary>Replaces what the list holds.</summary>
    public void ListNonZeros(List<(int Column, long Units)> list)
    {
        list.Clear();
        for (int k = 0; k < Length; k++)
        {
            if (Units[k] != 0)
            {
                list.Add((Columns[k], Units[k]));
            }
        }
    }
}

/// <summary>
/// Goes through any matrix in a time that follows what it stores. It serves one thread, and what it gives lasts until
/// the next call.
/// </summary>
internal sealed class RowReader(Matrix matrix, int mostPartners = 0)
{
    // Reading a whole row costs about as much as asking for this share of its cells one by one.
    private const double ShareWorthAWholeRow = 0.2;

    private readonly int[] everyColumn = Permutations.Identity(matrix.Columns);
    private readonly long[] whole = new long[matrix.Columns];
    private readonly long[] picked = new long[Math.Max(matrix.Columns, mostPartners)];

    public StoredRow Stored(int row)
    {
        if (matrix is SparseMatrix sparse)
        {
            return sparse.Row(row);
        }

        matrix.ReadRow(row, whole);
        return new StoredRow(everyColumn, whole);
    }

    /// <summary>The same for a column of a square matrix.</summary>
    public StoredRow StoredColumn(int column)
    {
        if (matrix is SparseMatrix sparse)
        {
            return sparse.Transpose.Row(column);
        }

        matrix.ReadColumn(column, whole);
        return new StoredRow(everyColumn, whole);
    }

    /// <summary>The distances from the place of one facility to those of its partners.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<long> Between(int facility, ReadOnlySpan<int> partners, ReadOnlySpan<int> places)
    {
        int row = places[facility];
        Span<long> units = picked.AsSpan(0, partners.Length);
        if (partners.Length < ShareWorthAWholeRow * whole.Length)
        {
            for (int k = 0; k < partners.Length; k++)
            {
                units[k] = matrix[row, places[partners[k]]];
            }

            return units;
        }

        long[] cells = whole;
        matrix.ReadRow(row, cells);
        for (int k = 0; k < partners.Length; k++)
        {
            units[k] = cells[places[partners[k]]];
        }

        return units;
    }
}
