namespace QapSharp.Tables;

/// <summary>Names and small numbers recur, so each is made into a cell only once.</summary>
internal sealed class CellPool<TValue>(Func<TValue, Cell> create)
    where TValue : class
{
    private const int MostCells = 1 << 16;

    private readonly Dictionary<TValue, Cell> cells = [];

    public Cell Get(TValue value)
    {
        if (cells.TryGetValue(value, out Cell? known))
        {
            return known;
        }

        return cells.Count < MostCells ? cells[value] = create(value) : create(value);
    }
}
