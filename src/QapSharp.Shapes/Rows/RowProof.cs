using System.Numerics;
using System.Runtime.CompilerServices;

namespace QapSharp.Shapes;

/// <summary>
/// The best order of one row, by a dynamic programme over the sets of chains that may stand first. A machine costs its
/// length times the mean of the flows across its two ends, and those depend only on the sets to their left.
/// </summary>
internal sealed class RowProof(RowModel model, Walk walk)
{
    private const double WorkOfAStep = 2;

    private readonly int all = (1 << model.Size) - 1;
    private readonly int[][] ways =
    [
        .. from chain in model.Chains
           from isTurned in chain.CanTurn ? [false, true] : (bool[])[false]
           select isTurned ? chain.Machines.Reverse().ToArray() : chain.Machines,
    ];

    private double[] cuts = [], least = [];

    public static bool Takes(RowModel model) => model.Site.Count == 1 && model.Size <= Rows.MaxProven;

    /// <summary>Null if a limit came first.</summary>
    public Lineup? Solve()
    {
        (cuts, least) = (new double[all + 1], new double[all + 1]);
        int[] masks = Array.ConvertAll(ways, MaskOf);
        (int first, int last) = (MaskOfPinned(chain => chain.IsFirst), MaskOfPinned(chain => chain.IsLast));
        for (int set = 1; set <= all; set++)
        {
            if (!walk.Spend(0, WorkOfAStep * model.Size))
            {
                return null;
            }

            bool keepsThePins = (set & first) == first && (set == all || (set & last) == 0);
            cuts[set] = CutOf(set);
            least[set] = keepsThePins ? BestEnd(set, masks).Cost : double.PositiveInfinity;
        }

        var boxes = new Box[model.Size];
        for (int set = all; set != 0;)
        {
            int way = BestEnd(set, masks).Way;
            set ^= masks[way];
            foreach ((int k, int machine) in ways[way].Index())
            {
                boxes[machine] = new Box(int.PopCount(set) + k, 0, 0, 0) { Row = 1 };
            }
        }

        return model.FromBoxes(boxes) with { Cost = least[all] };
    }

    private static int MaskOf(int[] machines) => machines.Sum(machine => 1 << machine);

    private int MaskOfPinned(Func<Chain, bool> isPinned) =>
        model.Chains.Where(isPinned).Sum(chain => MaskOf(chain.Machines));

    /// <summary>From three smaller sets: they count each flow rightly but that between the set's two lowest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CutOf(int set)
    {
        int lowest = BitOperations.TrailingZeroCount(set), rest = set & (set - 1);
        if (rest == 0)
        {
            return model.Flows[lowest].Sum();
        }

        int next = BitOperations.TrailingZeroCount(rest);
        return cuts[rest] + cuts[set ^ (1 << next)] - cuts[rest & (rest - 1)] - (2 * model.Flows[lowest][next]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Cost, int Way) BestEnd(int set, int[] masks)
    {
        (double Cost, int Way) best = (double.PositiveInfinity, 0);
        for (int way = 0; way < masks.Length; way++)
        {
            if ((set & masks[way]) != masks[way])
            {
                continue;
            }

            int before = set ^ masks[way];
            double cost = least[before];
            foreach (int machine in ways[way])
            {
                cost += model.Lengths[machine] * (cuts[before] + cuts[before |= 1 << machine]) / 2;
            }

            best = cost < best.Cost ? (cost, way) : best;
        }

        return best;
    }
}
