namespace QapSharp.Shapes;

/// <summary>The chains in each row from the left, and which of them are turned round.</summary>
internal sealed record Lineup(int[][] Rows, bool[] IsTurned, double Cost = double.PositiveInfinity);

/// <summary>A problem in rows, as the search reads it. Threads share it.</summary>
internal sealed class RowModel
{
    // Below this share of the dearest possible move, a gain may be rounding.
    private const double Noise = 1e-12;

    public RowModel(ShapeProblem problem)
    {
        (Problem, Site, Chains) = (problem, (Rows)problem.Site, Chain.AllOf(problem));
        Lengths = [.. problem.Facilities.Select(machine => machine.Length!.Value + Site.Clearance)];
        ChainLengths = Array.ConvertAll(Chains, chain => chain.Machines.Sum(machine => Lengths[machine]));
        Flows = Array.ConvertAll(Lengths, _ => new double[Size]);
        (double total, long pairs) = (0, 0);
        foreach ((int from, int to, decimal value) in problem.Flows.NonZeros().Where(flow => flow.Row != flow.Column))
        {
            double flow = (double)value;
            Flows[to][from] = Flows[from][to] += flow;
            (total, pairs) = (total + Math.Abs(flow), pairs + 1);
        }

        Density = pairs / (0.5 * Size * Size);
        LeastGain = Noise * total * (Lengths.Sum() + (Site.Count * Site.RowDistance)) / Size;
    }

    public ShapeProblem Problem { get; }

    public Rows Site { get; }

    /// <summary>Without rules, chain i is machine i.</summary>
    public Chain[] Chains { get; }

    public int Size => Lengths.Length;

    /// <summary>Each with the clearance after it, which keeps the distances between centres.</summary>
    public double[] Lengths { get; }

    public double[] ChainLengths { get; }

    /// <summary>Both directions together.</summary>
    public double[][] Flows { get; }

    public double Density { get; }

    public double LeastGain { get; }

    public bool IsOnePlainRow => Site.Count == 1 && Problem.Rules.Count == 0;

    public IEnumerable<int> MachinesOf(int chain, bool isTurned) =>
        isTurned ? Chains[chain].Machines.Reverse() : Chains[chain].Machines;

    public Box[] ToBoxes(Lineup lineup)
    {
        var boxes = new Box[Size];
        foreach ((int row, int[] chains) in lineup.Rows.Index())
        {
            double x = 0;
            foreach (int machine in chains.SelectMany(chain => MachinesOf(chain, lineup.IsTurned[chain])))
            {
                boxes[machine] = new Box(x, 0, Problem.Facilities[machine].Length!.Value, 0) { Row = row + 1 };
                x += Lengths[machine];
            }
        }

        return boxes;
    }

    public Lineup FromBoxes(IReadOnlyList<Box> boxes)
    {
        ILookup<int, int> byRow = Enumerable.Range(0, Chains.Length).OrderBy(chain => HeadOf(chain).X)
            .ToLookup(chain => HeadOf(chain).Row);
        return new Lineup(
            [.. Enumerable.Range(1, Site.Count).Select(row => byRow[row].ToArray())],
            Array.ConvertAll(Chains, chain => boxes[chain.Machines[^1]].X < boxes[chain.Machines[0]].X));

        Box HeadOf(int chain) => boxes[Chains[chain].Machines[0]];
    }

    /// <summary>
    /// A legal lineup with the chains in about this order. Each goes to the row that it wishes for or, without a wish,
    /// to the shortest so far.
    /// </summary>
    public Lineup Deal(IEnumerable<int> order, bool[] isTurned, Func<int, int>? wishedRow = null)
    {
        List<int>[] rows = [.. Enumerable.Range(0, Site.Count).Select(_ => new List<int>())];
        (double[] ends, bool[] isClosed) = (new double[Site.Count], new bool[Site.Count]);
        foreach (int chain in order.OrderBy(Turn))
        {
            int row = wishedRow?.Invoke(chain) ?? -1;
            if (row < 0 || !Suits(chain, row))
            {
                row = Enumerable.Range(0, Site.Count).Where(each => Suits(chain, each)).MinBy(each => ends[each]);
            }

            rows[row].Add(chain);
            ends[row] += ChainLengths[chain];
            isClosed[row] = Chains[chain].IsLast;
        }

        return new Lineup(Array.ConvertAll(rows, row => row.ToArray()), isTurned);

        int Turn(int chain) => Chains[chain].IsFirst ? 0 : Chains[chain].IsLast ? 2 : 1;

        bool Suits(int chain, int row) => !isClosed[row] && (!Chains[chain].IsFirst || rows[row].Count == 0);
    }

    /// <summary>The chains by their left ends.</summary>
    public int[] OrderOf(Lineup lineup)
    {
        int[] chains = [.. lineup.Rows.SelectMany(row => row)];
        double[] starts = new double[chains.Length];
        foreach (int[] row in lineup.Rows)
        {
            for (int k = 1; k < row.Length; k++)
            {
                starts[row[k]] = starts[row[k - 1]] + ChainLengths[row[k - 1]];
            }
        }

        return lineup.Rows.Length == 1 ? chains : [.. chains.OrderBy(chain => starts[chain])];
    }
}
