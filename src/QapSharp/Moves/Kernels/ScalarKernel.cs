using System.Numerics;

namespace QapSharp.Moves.Kernels;

/// <summary>The plain reference that the vector kernel is tested against.</summary>
internal sealed unsafe class ScalarKernel<T> : Kernel<T>
    where T : unmanaged, INumber<T>, IMinMaxValue<T>
{
    public override int Width => 1;

    public override void Subtract(T* result, T* left, T* right, int length)
    {
        for (int j = 0; j < length; j++)
        {
            result[j] = left[j] - right[j];
        }
    }

    public override void AddProducts(T* target, T* left, T* right, int length)
    {
        for (int j = 0; j < length; j++)
        {
            target[j] += left[j] * right[j];
        }
    }

    public override void AddOuterProduct(Grid<T> target, ReadOnlySpan<int> rows, T* x, T* y)
    {
        foreach (int i in rows)
        {
            AddMultiple(target[i], x[i], y, 0, target.Length);
        }
    }

    public override void AddProduct(Grid<T> target, Grid<T> left, Grid<T> right, ReadOnlySpan<int> order, int from, int to)
    {
        for (int i = 0; i < target.Rows; i++)
        {
            for (int k = 0; k < order.Length; k++)
            {
                AddMultiple(target[i], left[i][k], right[order[k]], from, to);
            }
        }
    }

    public override void Sweep(PairTable<T> table, T* x, T* z, Ranking ranking)
    {
        T limit = T.CreateTruncating(ranking.Limit), scale = T.CreateTruncating(1L << ranking.Shift);
        table.LeastValue = table.LeastKey = table.LeastMark = T.MaxValue;
        for (int v = table.FirstBand; v < table.Size; v++)
        {
            T* values = table.Values + table.Offsets[v], marks = table.Marks + table.Offsets[v];
            T leastValue = T.MaxValue, leastKey = T.MaxValue, leastMark = T.MaxValue;
            for (int u = 0, rows = table.ColumnRows(v); u < rows; u++)
            {
                T value = values[u] += (x[u] - x[v]) * (z[v] - z[u]);
                if (marks[u] == T.MaxValue)
                {
                    continue;
                }

                leastValue = T.Min(leastValue, value);
                leastMark = T.Min(leastMark, marks[u]);
                leastKey = T.Min(leastKey, ranking.AddsMarks ? (value * scale) + marks[u] : marks[u] < limit ? value : T.MaxValue);
            }

            table.LeastValue = T.Min(table.LeastValue, table.ColumnValues[v] = leastValue);
            table.LeastKey = T.Min(table.LeastKey, table.ColumnKeys[v] = leastKey);
            table.LeastMark = T.Min(table.LeastMark, leastMark);
        }
    }

    public override void UndoSweep(T* line, int u, T* x, T* z, int length)
    {
        for (int v = 0; v < length; v++)
        {
            line[v] -= (x[u] - x[v]) * (z[v] - z[u]);
        }
    }

    public override void StoreLine(PairTable<T> table, int u, int from, int to, T* values, T* marks)
    {
        for (int v = from; v < to; v++)
        {
            if (v != u)
            {
                int at = table.Offsets[Math.Max(u, v)] + Math.Min(u, v);
                table.Values[at] = values[v];
                table.Marks[at] = marks[v];
            }
        }
    }

    private static void AddMultiple(T* target, T factor, T* source, int from, int to)
    {
        for (int j = from; j < to; j++)
        {
            target[j] += factor * source[j];
        }
    }
}
