using System.Numerics;

namespace QapSharp.Moves.Kernels;

/// <summary>The plain reference that the vector kernel is tested against.</summary>
internal sealed unsafe class ScalarPairKernel<T> : PairKernel<T>
    where T : unmanaged, INumber<T>, IMinMaxValue<T>
{
    public override int Width => 1;

    public override void Update(PairTable<T> table, T* x, T* z)
    {
        for (int v = table.FirstBand; v < table.Size; v++)
        {
            T* values = table.Values + table.Offsets[v];
            for (int u = 0, rows = table.ColumnRows(v); u < rows; u++)
            {
                values[u] += (x[u] - x[v]) * (z[v] - z[u]);
            }
        }
    }

    public override void Sweep(PairMarks<T> marks, T* x, T* z, Ranking ranking, int from, int to)
    {
        PairTable<T> table = marks.Table;
        T limit = T.CreateTruncating(ranking.Limit), scale = T.CreateTruncating(1L << ranking.Shift);
        for (int v = from; v < to; v++)
        {
            T* values = table.Values + table.Offsets[v], stored = marks.Cells + table.Offsets[v];
            T leastValue = T.MaxValue, leastKey = T.MaxValue, leastMark = T.MaxValue;
            for (int u = 0, rows = table.ColumnRows(v); u < rows; u++)
            {
                T value = values[u] += (x[u] - x[v]) * (z[v] - z[u]), mark = stored[u];
                if (mark != T.MaxValue)
                {
                    T key = ranking.AddsMarks ? (value * scale) + mark : mark < limit ? value : T.MaxValue;
                    leastValue = T.Min(leastValue, value);
                    leastKey = T.Min(leastKey, key);
                    leastMark = T.Min(leastMark, mark);
                }
            }

            (marks.ColumnValues[v], marks.ColumnKeys[v], marks.ColumnMarks[v]) = (leastValue, leastKey, leastMark);
        }
    }

    public override void AddLine(PairTable<T> table, int u, T* line)
    {
        for (int v = 0; v < table.Size; v++)
        {
            if (CellOf(table, u, v) is int cell)
            {
                table.Values[cell] += line[v];
            }
        }
    }

    public override void StoreMarks(PairMarks<T> marks, int u, T* line)
    {
        for (int v = 0; v < marks.Table.Size; v++)
        {
            if (CellOf(marks.Table, u, v) is int cell)
            {
                marks.Cells[cell] = line[v];
            }
        }
    }

    public override void LowerMarks(PairMarks<T> marks, int u, T* line, int shift)
    {
        StoreMarks(marks, u, line);
        for (int v = 0; v < marks.Table.Size; v++)
        {
            if (CellOf(marks.Table, u, v) is int cell && line[v] != T.MaxValue)
            {
                T key = (marks.Table.Values[cell] * T.CreateTruncating(1L << shift)) + line[v];
                marks.ColumnKeys[Math.Max(u, v)] = T.Min(marks.ColumnKeys[Math.Max(u, v)], key);
            }
        }
    }

    public override int FirstWithin(PairTable<T> table, int u, int from, T* limits)
    {
        while (from < table.Size && table.Values[table.CellOf(u, from)] > limits[from])
        {
            from++;
        }

        return from;
    }

    private static int? CellOf(PairTable<T> table, int u, int v) =>
        Math.Min(u, v) < table.ColumnRows(Math.Max(u, v)) ? table.CellOf(Math.Min(u, v), Math.Max(u, v)) : null;
}
