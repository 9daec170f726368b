using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace QapSharp.Shapes;

/// <summary>
/// Descends in several rows, or under rules. It inserts a chain anywhere, turns it round, and trades it or the rest of
/// its row with those across the way. Every move keeps the rules.
/// </summary>
internal sealed class RowsDescent(RowModel model, Walk walk)
{
    private const double WorkOfAMachine = 60;

    // A chain is traded with so many on either side of the one across the way, in rows that are so near.
    private const int Reach = 2, RowsInReach = 3;

    private readonly Centres now = new(model), trial = new(model), lifted = new(model);
    private readonly List<int> firstRow = [], secondRow = [];
    private readonly int[] rowOf = new int[model.Chains.Length];
    private List<int>[] rows = [];
    private bool[] isTurned = [];

    public Lineup Improve(Lineup lineup)
    {
        (rows, isTurned) = (Array.ConvertAll(lineup.Rows, row => row.ToList()), [.. lineup.IsTurned]);
        Array.ForEach([.. Enumerable.Range(0, rows.Length)], row => rows[row].ForEach(chain => rowOf[chain] = row));
        now.Load(model.ToBoxes(lineup));
        walk.Spend(0, 2.0 * model.Size * model.Size);
        int[] turns = walk.Random.Permutation(rowOf.Length);
        for (int turn = 0, idle = 0; idle < turns.Length && walk.GoesOn; turn = (turn + 1) % turns.Length)
        {
            int chain = turns[turn];
            idle = Insert(chain) | Turn(chain) | TradeAcross(chain) ? 0 : idle + 1;
            walk.Spend(1, WorkOfAMachine * model.Size * Math.Min(rows.Length, RowsInReach));
        }

        return new Lineup(Array.ConvertAll(rows, row => row.ToArray()), isTurned, now.Cost);
    }

    /// <summary>The chain is taken to the end of each row, and steps from there to the front.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Insert(int chain)
    {
        int home = rowOf[chain], from = rows[home].IndexOf(chain);
        rows[home].RemoveAt(from);
        lifted.CopyFrom(now);
        Lay(lifted, home, rows[home], from);
        (double Cost, int Row, int Place) best = (now.Cost - model.LeastGain, home, from);
        for (int row = 0; row < rows.Length; row++)
        {
            ReadOnlySpan<int> others = CollectionsMarshal.AsSpan(rows[row]);
            trial.CopyFrom(lifted);
            double x = LengthOf(others);
            for (int place = others.Length; place >= 0; place--)
            {
                if (place < others.Length)
                {
                    x -= model.ChainLengths[others[place]];
                    Put(trial, others[place], row, x + model.ChainLengths[chain]);
                }

                Put(trial, chain, row, x);
                if (trial.Cost < best.Cost && Admits(others, place, model.Chains[chain]))
                {
                    best = (trial.Cost, row, place);
                }
            }
        }

        rows[best.Row].Insert(best.Place, chain);
        if ((best.Row, best.Place) == (home, from))
        {
            return false;
        }

        rowOf[chain] = best.Row;
        now.CopyFrom(lifted);
        Lay(now, best.Row, rows[best.Row], best.Place);
        return true;
    }

    private bool Admits(ReadOnlySpan<int> row, int place, Chain chain) =>
        (place == 0 || !(chain.IsFirst || model.Chains[row[place - 1]].IsLast))
        && (place == row.Length || !(chain.IsLast || model.Chains[row[place]].IsFirst));

    private bool Turn(int chain)
    {
        if (!model.Chains[chain].CanTurn)
        {
            return false;
        }

        isTurned[chain] ^= true;
        trial.CopyFrom(now);
        Lay(trial, rowOf[chain], rows[rowOf[chain]], from: 0);
        bool gains = KeepsTheTrial();
        isTurned[chain] ^= !gains;
        return gains;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TradeAcross(int chain)
    {
        int home = rowOf[chain], place = rows[home].IndexOf(chain);
        double x = now[model.Chains[chain].Machines[0]];
        for (int row = home + 1; row < Math.Min(rows.Length, home + 1 + RowsInReach); row++)
        {
            int across = 0;
            while (across < rows[row].Count && now[model.Chains[rows[row][across]].Machines[0]] < x)
            {
                across++;
            }

            for (int there = Math.Max(0, across - Reach); there < Math.Min(rows[row].Count, across + Reach); there++)
            {
                if (Trade(home, place, 1, row, there, 1)
                    || Trade(home, place, rows[home].Count - place, row, there, rows[row].Count - there))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Trades a run of chains in one row for a run in another, if that gains.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Trade(int home, int place, int given, int row, int there, int taken)
    {
        Span<int> here = CollectionsMarshal.AsSpan(rows[home]), across = CollectionsMarshal.AsSpan(rows[row]);
        if (!Splice(firstRow, here[..place], across.Slice(there, taken), here[(place + given)..])
            || !Splice(secondRow, across[..there], here.Slice(place, given), across[(there + taken)..]))
        {
            return false;
        }

        trial.CopyFrom(now);
        Lay(trial, home, firstRow, place);
        Lay(trial, row, secondRow, there);
        if (!KeepsTheTrial())
        {
            return false;
        }

        (rows[home], rows[row]) = ([.. firstRow], [.. secondRow]);
        firstRow.ForEach(chain => rowOf[chain] = home);
        secondRow.ForEach(chain => rowOf[chain] = row);
        return true;
    }

    /// <summary>Says whether the pinned chains stay at their ends.</summary>
    private bool Splice(List<int> row, ReadOnlySpan<int> head, ReadOnlySpan<int> middle, ReadOnlySpan<int> tail)
    {
        row.Clear();
        row.AddRange(head);
        row.AddRange(middle);
        row.AddRange(tail);
        for (int k = 1; k < row.Count && model.Problem.Rules.Count > 0; k++)
        {
            if (model.Chains[row[k]].IsFirst || model.Chains[row[k - 1]].IsLast)
            {
                return false;
            }
        }

        return true;
    }

    private bool KeepsTheTrial()
    {
        bool gains = trial.Cost < now.Cost - model.LeastGain;
        if (gains)
        {
            now.CopyFrom(trial);
        }

        return gains;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LengthOf(ReadOnlySpan<int> chains)
    {
        double length = 0;
        foreach (int chain in chains)
        {
            length += model.ChainLengths[chain];
        }

        return length;
    }

    /// <summary>Brings a row's chains to their places, from one on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Lay(Centres centres, int row, List<int> chains, int from)
    {
        ReadOnlySpan<int> all = CollectionsMarshal.AsSpan(chains);
        double x = LengthOf(all[..from]);
        foreach (int chain in all[from..])
        {
            Put(centres, chain, row, x);
            x += model.ChainLengths[chain];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Put(Centres centres, int chain, int row, double x)
    {
        int[] machines = model.Chains[chain].Machines;
        for (int k = 0; k < machines.Length; k++)
        {
            int machine = machines[isTurned[chain] ? ^(k + 1) : k];
            centres.SetRow(machine, row);
            centres.Slide(machine, x + (model.Lengths[machine] / 2));
            x += model.Lengths[machine];
        }
    }
}
