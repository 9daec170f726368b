namespace QapSharp.Bounds;

/// <summary>The linear assignment problem, for no more rows than columns, by shortest augmenting paths.</summary>
internal sealed class LinearAssignment(int mostRows, int mostColumns)
{
    /// <summary>The cost of a pair that may not be chosen. It is skipped, never added.</summary>
    public const long Barred = long.MaxValue;

    private readonly long[] rowPrices = new long[mostRows], columnPrices = new long[mostColumns], distances = new long[mostColumns];
    private readonly int[] rowOf = new int[mostColumns], reachedFrom = new int[mostColumns], pending = new int[mostColumns];

    /// <summary>Fill this in before <see cref="Solve"/>.</summary>
    public long[][] Costs { get; } = Array.ConvertAll(new int[mostRows], _ => new long[mostColumns]);

    public int[] ColumnOf { get; } = new int[mostRows];

    /// <summary>The least by which the total rises if this pair must be chosen.</summary>
    public long ReducedCost(int row, int column) => Costs[row][column] == Barred ? Barred : Costs[row][column] - rowPrices[row] - columnPrices[column];

    /// <summary>The least total, or <see cref="Barred"/> if the rows cannot all have a column.</summary>
    public long Solve(int rows, int columns, Action poll)
    {
        rowOf.AsSpan(0, columns).Fill(-1);
        columnPrices.AsSpan(0, columns).Clear();
        for (int root = 0; root < rows; root++)
        {
            if (root % 32 == 31)
            {
                poll();
            }

            if (!Augment(root, columns))
            {
                return Barred;
            }
        }

        long total = 0;
        for (int row = 0; row < rows; row++)
        {
            total += Costs[row][ColumnOf[row]];
        }

        return total;
    }

    private bool Augment(int root, int columns)
    {
        for (int column = 0; column < columns; column++)
        {
            (distances[column], pending[column]) = (Barred, column);
        }

        int left = columns, row = root, end;
        long reach = rowPrices[root] = 0;
        do
        {
            long[] costs = Costs[row];
            (long offset, long least, int nearest) = (reach - rowPrices[row], Barred, -1);
            for (int k = 0; k < left; k++)
            {
                int column = pending[k];
                if (costs[column] != Barred && offset + costs[column] - columnPrices[column] < distances[column])
                {
                    (distances[column], reachedFrom[column]) = (offset + costs[column] - columnPrices[column], row);
                }

                if (distances[column] < least || (distances[column] == least && rowOf[column] < 0))
                {
                    (least, nearest) = (distances[column], k);
                }
            }

            if (least == Barred)
            {
                return false;
            }

            (end, reach) = (pending[nearest], least);
            (pending[nearest], pending[left - 1]) = (pending[left - 1], end);
            left--;
            row = rowOf[end];
        }
        while (row >= 0);

        rowPrices[root] = reach;
        foreach (int column in pending.AsSpan((left + 1)..columns))
        {
            rowPrices[rowOf[column]] += reach - distances[column];
            columnPrices[column] -= reach - distances[column];
        }

        do
        {
            row = rowOf[end] = reachedFrom[end];
            (ColumnOf[row], end) = (end, ColumnOf[row]);
        }
        while (row != root);
        return true;
    }
}
