using System.Numerics;

namespace QapSharp.Moves.Kernels;

/// <summary>
/// A mark for each cell of a <see cref="PairTable{T}"/>, and the least of each column as of the last sweep. The
/// greatest T marks a cell that is left out, as all are at first.
/// </summary>
internal sealed unsafe class PairMarks<T>
    where T : unmanaged, INumber<T>, IMinMaxValue<T>
{
    private readonly Grid<T> cells;
    private readonly Lines<T> columns;

    public PairMarks(PairTable<T> table, bool leavesOutPairs)
    {
        (Table, LeavesOutPairs) = (table, leavesOutPairs);
        cells = new Grid<T>(1, table.CellCount);
        cells.Fill(T.MaxValue);
        columns = new Lines<T>(3, table.Size, T.MaxValue);
        Cells = cells.Data;
        ColumnValues = columns[0];
        ColumnKeys = columns[1];
        ColumnMarks = columns[2];
    }

    public PairTable<T> Table { get; }

    /// <summary>If not, only the cells that are no pair are left out.</summary>
    public bool LeavesOutPairs { get; }

    public T* Cells { get; }

    public T* ColumnValues { get; }

    public T* ColumnKeys { get; }

    /// <summary>Found only where marks are compared with a limit.</summary>
    public T* ColumnMarks { get; }
}
