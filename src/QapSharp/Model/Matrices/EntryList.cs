namespace QapSharp.Model;

/// <summary>Collects the entries of a matrix in any order. Those of one cell add up.</summary>
internal sealed class EntryList
{
    // A table is quicker to look into than lists, but every pass over it takes the time of all its cells. So the larger
    // it would be, the fuller it must be.
    private const int CellsOfASmallTable = 1 << 16, CellsOfAMediumTable = 1 << 20;
    private const int CellsPerEntryOfAMediumTable = 50, CellsPerEntryOfALargeTable = 8;

    private readonly List<(int Row, int Column, decimal Value)> entries = [];

    public bool IsEmpty => entries.Count == 0;

    public void Add(int row, int column, decimal value)
    {
        if (value != 0)
        {
            entries.Add((row, column, Units.InRange(value)));
        }
    }

    public Matrix ToMatrix(int rows, int columns)
    {
        long cells = (long)rows * columns;
        long cellsPerEntry = cells <= CellsOfAMediumTable ? CellsPerEntryOfAMediumTable : CellsPerEntryOfALargeTable;
        bool isWorthATable = cells <= Math.Max(CellsOfASmallTable, cellsPerEntry * entries.Count)
            && Math.Max(rows, columns) <= Problem.MaxSize;
        return isWorthATable ? ToDense(rows, columns) : ToSparse(rows, columns);
    }

    public DenseMatrix ToDense(int rows, int columns)
    {
        var cells = new UnitArray(rows * columns);
        foreach ((int row, int column, decimal value) in entries)
        {
            cells.Add((row * columns) + column, value);
        }

        return new DenseMatrix(rows, columns, cells);
    }

    public SparseMatrix ToSparse(int rows, int columns)
    {
        (List<long> cells, int[] slotOfEntry) = NumberCells(columns);

        // Adding in the order given rounds as a dense matrix would.
        var sums = new UnitArray(cells.Count);
        for (int entry = 0; entry < entries.Count; entry++)
        {
            sums.Add(slotOfEntry[entry], entries[entry].Value);
        }

        var units = new long[cells.Count];
        sums.CopyTo(0, units);
        return new SparseMatrix(rows, columns, [.. cells], units, sums.Scale, sums.LostDigits);
    }

    /// <summary>
    /// The cells that have entries, in ascending order, and where each entry's cell stands among them.
    /// </summary>
    private (List<long> Cells, int[] SlotOfEntry) NumberCells(int columns)
    {
        long[] sorted = [.. entries.Select(entry => ((long)entry.Row * columns) + entry.Column)];
        int[] order = Permutations.Identity(sorted.Length);
        Array.Sort(sorted, order);

        List<long> cells = [];
        var slotOfEntry = new int[sorted.Length];
        for (int k = 0; k < sorted.Length; k++)
        {
            if (k == 0 || sorted[k] != sorted[k - 1])
            {
                cells.Add(sorted[k]);
            }

            slotOfEntry[order[k]] = cells.Count - 1;
        }

        return (cells, slotOfEntry);
    }
}
