using System.Runtime.CompilerServices;
using QapSharp.Moves;

namespace QapSharp.Search.Starts;

/// <summary>
/// A problem of half the size, whose positions and items are pairs of those of a finer one. Of an odd number, one
/// position keeps one item.
/// </summary>
internal sealed class Level
{
    // Coarse values keep this many steps, so that their products fit narrow lanes.
    private const double Resolution = 1000;

    private readonly Instance fine;
    private readonly int[] positions, items;

    /// <summary>Each order lists the pairs one after another.</summary>
    public Level(Instance fine, int[] positions, int[] items, Action poll)
    {
        (this.fine, this.positions, this.items) = (fine, positions, items);
        (ProblemMatrix flows, double flowScale) = Merge(fine.Positions, positions);
        poll();
        (ProblemMatrix distances, double distanceScale) = Merge(fine.Items, items);

        // Flows add up over four pairs, and so do the distances, of which the mean counts.
        double scale = 4 * flowScale * distanceScale;
        bool hasLinearTerm = fine.Problem.PlacementCosts is not null || fine.Rules is not null;
        ProblemMatrix? costs =
            hasLinearTerm ? DerivedMatrix.Of(Size, (position, item) => scale * PlacementOf(position, item)) : null;
        Coarse = new Instance(new Problem(flows, distances, new ProblemOptions { PlacementCosts = costs }), poll);
    }

    public Instance Coarse { get; }

    private int Size => fine.Size / 2;

    public int[] Refine(int[] coarseLayout)
    {
        int[] pairAt = Coarse.ToPlaces(coarseLayout), layout = new int[fine.Size];
        for (int k = 0; k < layout.Length; k++)
        {
            layout[positions[k]] = items[k / 2 < Size ? (2 * pairAt[k / 2]) + (k % 2) : k];
        }

        return layout;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (ProblemMatrix Merged, double Scale) Merge(Side side, int[] order)
    {
        int size = Size;
        var sums = new double[size * size];
        var row = new long[side.Size];
        double largest = 1;
        for (int k = 0; k < 2 * size; k++)
        {
            side.ReadRow(order[k], row);
            Span<double> merged = sums.AsSpan(k / 2 * size, size);
            for (int pair = 0; pair < size; pair++)
            {
                merged[pair] += (double)row[order[2 * pair]] + row[order[(2 * pair) + 1]];
                largest = double.MaxNative(largest, Math.Abs(merged[pair]));
            }
        }

        double scale = Math.Min(1, Resolution / largest);
        return (DerivedMatrix.Of(size, (i, j) => scale * sums[(i * size) + j]), scale);
    }

    /// <summary>
    /// The better of the two ways to put a pair on a pair. A broken rule costs as much as any swap can.
    /// </summary>
    private double PlacementOf(int position, int item)
    {
        (int u, int v, int f, int g) =
            (positions[2 * position], positions[(2 * position) + 1], items[2 * item], items[(2 * item) + 1]);
        return Math.Min(Cost(u, f) + Cost(v, g), Cost(u, g) + Cost(v, f));

        double Cost(int at, int held) =>
            fine.Rules?.Allows(at, held) == false ? fine.DeltaBound : fine.Placement(at, held);
    }
}
