using System.Runtime.CompilerServices;

namespace QapSharp.Shapes;

/// <summary>
/// The machines of all rows in the order of their centres, each with its leftward less rightward flow. A machine that
/// slides changes the cost at that rate, and the rate changes only where it passes another. A step past a neighbour
/// passes about one machine in each row, so it is priced in O(1).
/// </summary>
internal sealed class Centres(RowModel model)
{
    private readonly double[][] flows = model.Flows;
    private readonly int[] rankOf = new int[model.Size], rowOf = new int[model.Size];

    // By rank, between two that stand beyond either end.
    private readonly Entry[] entries = new Entry[model.Size + 2];

    public double Cost { get; private set; }

    public double this[int machine] => entries[rankOf[machine]].X;

    public void Load(Box[] boxes)
    {
        int[] order = [.. Enumerable.Range(0, boxes.Length).OrderBy(Middle)];
        (entries[0].X, entries[^1].X, Cost) = (double.NegativeInfinity, double.PositiveInfinity, 0);
        for (int rank = 1; rank <= order.Length; rank++)
        {
            int machine = order[rank - 1];
            (rankOf[machine], rowOf[machine]) = (rank, boxes[machine].Row - 1);
            entries[rank] = new Entry { Machine = machine, X = Middle(machine) };
            AddFlowsToTheLeft(rank);
        }

        double Middle(int machine) => boxes[machine].X + (model.Lengths[machine] / 2);
    }

    public void CopyFrom(Centres other)
    {
        other.entries.AsSpan().CopyTo(entries);
        other.rankOf.AsSpan().CopyTo(rankOf);
        other.rowOf.AsSpan().CopyTo(rowOf);
        Cost = other.Cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Slide(int machine, double to)
    {
        (Entry[] all, double[] own, int rank) = (entries, flows[machine], rankOf[machine]);
        double balance = all[rank].Balance, change = balance * (to - all[rank].X);
        for (; all[rank + 1].X < to; rank++)
        {
            Entry passed = all[rank + 1];
            double turned = 2 * own[passed.Machine];
            change += turned * (to - passed.X);
            balance += turned;
            passed.Balance -= turned;
            (all[rank], rankOf[passed.Machine]) = (passed, rank);
        }

        for (; all[rank - 1].X > to; rank--)
        {
            Entry passed = all[rank - 1];
            double turned = 2 * own[passed.Machine];
            change += turned * (passed.X - to);
            balance -= turned;
            passed.Balance += turned;
            (all[rank], rankOf[passed.Machine]) = (passed, rank);
        }

        (all[rank], rankOf[machine]) = (new Entry { Machine = machine, X = to, Balance = balance }, rank);
        Cost += change;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetRow(int machine, int row)
    {
        if (row != rowOf[machine] && model.Site.RowDistance != 0)
        {
            Cost += model.Site.RowDistance * (Crossings(machine, row) - Crossings(machine, rowOf[machine]));
        }

        rowOf[machine] = row;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Crossings(int machine, int row)
    {
        (double[] own, double sum) = (flows[machine], 0);
        for (int other = 0; other < own.Length; other++)
        {
            sum += own[other] * Math.Abs(row - rowOf[other]);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddFlowsToTheLeft(int rank)
    {
        ref Entry entry = ref entries[rank];
        double[] own = flows[entry.Machine];
        foreach (ref Entry left in entries.AsSpan(1..rank))
        {
            double flow = own[left.Machine];
            int crossed = Math.Abs(rowOf[entry.Machine] - rowOf[left.Machine]);
            Cost += flow * (entry.X - left.X + (model.Site.RowDistance * crossed));
            entry.Balance += flow;
            left.Balance -= flow;
        }
    }

    private struct Entry
    {
        public int Machine;
        public double X, Balance;
    }
}
