namespace QapSharp.Tables;

/// <summary>
/// A worksheet's extent, and its faulty cells, which the workbook library would hand over as blank or as 0.
/// Rows and columns count from 0.
/// </summary>
internal sealed class SheetSurvey(string source)
{
    public int LastRow { get; private set; } = -1;

    public int LastColumn { get; private set; } = -1;

    public Dictionary<(int Row, int Column), Cell> Faults { get; } = [];

    public Cell? FaultAt(int row, int column) => Faults.Count == 0 ? null : Faults.GetValueOrDefault((row, column));

    public void Include(int row, int column)
    {
        LastRow = Math.Max(LastRow, row);
        LastColumn = Math.Max(LastColumn, column);
        if (LastRow >= Sheet.MaxRows || LastColumn >= Sheet.MaxColumns || (long)LastRow * LastColumn > Sheet.MaxCells)
        {
            throw Sheet.TooLarge(source);
        }
    }
}
