using System.Runtime.CompilerServices;

namespace QapSharp.Shapes;

/// <summary>
/// Descends by insertions in one row without rules. With each machine's leftward less rightward flow, its balance, each
/// step past a neighbour is priced in O(1).
/// </summary>
internal sealed class LineDescent(RowModel model, Walk walk)
{
    private const double WorkOfAStep = 1.3;

    // By place in the row.
    private readonly double[] lengths = new double[model.Size], balances = new double[model.Size];
    private readonly int[] placeOf = new int[model.Size];
    private int[] order = [];

    /// <summary>It changes the order in place, and gives its cost.</summary>
    public double Improve(int[] machines)
    {
        Load(machines);
        int[] turns = walk.Random.Permutation(order.Length);
        for (int turn = 0, idle = 0; idle < turns.Length && walk.GoesOn; turn = (turn + 1) % turns.Length)
        {
            int from = placeOf[turns[turn]], to = BestPlace(from);
            idle = to == from ? idle + 1 : 0;
            Move(from, to);
            walk.Spend(1, WorkOfAStep * order.Length);
        }

        (double cost, double x) = (0, 0);
        for (int place = 0; place < order.Length; x += lengths[place++])
        {
            cost += (x + (lengths[place] / 2)) * balances[place];
        }

        return cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Load(int[] machines)
    {
        order = machines;
        Array.Clear(balances);
        for (int place = 0; place < machines.Length; place++)
        {
            (lengths[place], placeOf[machines[place]]) = (model.Lengths[machines[place]], place);
            double[] flows = model.Flows[machines[place]];
            double leftward = 0;
            for (int left = 0; left < place; left++)
            {
                leftward += flows[machines[left]];
                balances[left] -= flows[machines[left]];
            }

            balances[place] = leftward;
        }

        walk.Spend(0, 0.5 * WorkOfAStep * machines.Length * machines.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BestPlace(int from)
    {
        (double[] flows, int[] machines, double own) = (model.Flows[order[from]], order, lengths[from]);
        (double least, int best) = (-model.LeastGain, from);
        (double change, double balance) = (0, balances[from]);
        for (int place = from + 1; place < machines.Length; place++)
        {
            double flow = flows[machines[place]];
            change += (lengths[place] * (flow + balance)) + (own * (flow - balances[place]));
            balance += 2 * flow;
            if (change < least)
            {
                (least, best) = (change, place);
            }
        }

        (change, balance) = (0, balances[from]);
        for (int place = from - 1; place >= 0; place--)
        {
            double flow = flows[machines[place]];
            change += (lengths[place] * (flow - balance)) + (own * (flow + balances[place]));
            balance -= 2 * flow;
            if (change < least)
            {
                (least, best) = (change, place);
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(int from, int to)
    {
        (int machine, double length, double balance) = (order[from], lengths[from], balances[from]);
        int step = Math.Sign(to - from);
        for (int place = from; place != to; place += step)
        {
            int passed = order[place] = order[place + step];
            double turned = 2 * step * model.Flows[machine][passed];
            (lengths[place], balances[place]) = (lengths[place + step], balances[place + step] - turned);
            placeOf[passed] = place;
            balance += turned;
        }

        (order[to], lengths[to], balances[to], placeOf[machine]) = (machine, length, balance, to);
    }
}
