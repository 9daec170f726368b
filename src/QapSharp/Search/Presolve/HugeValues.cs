using QapSharp.Model;
using QapSharp.Moves;
using QapSharp.Search.Parameters;
using QapSharp.Search.Structure;

namespace QapSharp.Search.Presolve;

/// <summary>
/// A value that stands for "never" can be so large that the search, whose costs have 59 bits, would round the others
/// away. Such values are scaled down as far as that takes. They keep their order, and still outweigh the others.
/// </summary>
internal static class HugeValues
{
    private const int BitsOfACost = 59, BitsForOrdinaryValues = 11, NarrowestGap = 6;

    // The true problem still gets the rest, in case a huge value could have been avoided.
    private const double Share = 0.95;

    public static Simplification? Of(Problem problem, SearchParameters _) =>
        Narrowed(problem) is { } narrowed ? new Simplification(narrowed, Share) : null;

    /// <summary>Null if the search sees the values exactly, or none stands out.</summary>
    public static Problem? Narrowed(Problem problem)
    {
        if (problem.IsASum || !new Scaling(problem).IsRounded)
        {
            return null;
        }

        (Matrix flows, Matrix distances) = (problem.Flows.Cells, problem.Distances.Cells);
        double largestProduct = Math.Max(1, (double)Largest(flows) * Largest(distances));
        double bits = BitsOfACost - Math.Log2(Math.Max(1, problem.Costing.QuadraticReach / largestProduct));
        Matrix newFlows = CloseGaps(flows, WidestGapBeside(distances));
        Matrix newDistances = CloseGaps(distances, WidestGapBeside(newFlows));
        Matrix? costs = problem.PlacementCosts?.Cells;
        Matrix? newCosts =
            costs is null ? null : Capped(costs, problem.WithValues(newFlows, newDistances, costs).Costing);
        return (newFlows, newDistances, newCosts) == (flows, distances, costs)
            ? null
            : problem.WithValues(newFlows, newDistances, newCosts);

        // A matrix has half the bits, or all that the other one leaves.
        int WidestGapBeside(Matrix other) => (int)Math.Max(
            NarrowestGap, Math.Max(bits / 2, bits - Math.Log2(1 + Largest(other))) - BitsForOrdinaryValues);
    }

    private static long Largest(Matrix matrix) => Math.Max(matrix.Profile.Largest, matrix.Profile.LargestOnDiagonal);

    /// <summary>Closes each gap in the magnitudes to this many octaves, counted from the lowest that matters.</summary>
    private static Matrix CloseGaps(Matrix matrix, int widest, int lowestOctave = 0)
    {
        if (matrix is DistanceFormula { Rows: > Problem.MaxSize })
        {
            return matrix;
        }

        var magnitudes = new Magnitudes(matrix, skipsTheDiagonal: false);
        var shifts = new int[Magnitudes.Octaves];
        foreach ((int below, int above) in magnitudes.Gaps(widest, isZeroInUse: lowestOctave > 0))
        {
            int excess = above - Math.Max(below, lowestOctave) - widest;
            for (int octave = above; octave < shifts.Length; octave++)
            {
                shifts[octave] += Math.Max(0, excess);
            }
        }

        long Lowered(int row, int column, long units) => units / (1L << shifts[Magnitudes.OctaveOf(units)]);
        return shifts[^1] == 0 ? matrix : DerivedMatrix.Map(matrix, keepsZeros: true, Lowered);
    }

    /// <summary>A placement cost must still outweigh all flows together.</summary>
    private static Matrix Capped(Matrix costs, Costing costing)
    {
        double ofAllFlows = costing.QuadraticReach * Math.Pow(10, costing.LinearScale - costing.QuadraticScale);
        int lowest = (int)Math.Log2(1 + ofAllFlows), widest = NarrowestGap + (int)Math.Log2(costs.Rows);
        return CloseGaps(costs, widest, lowest);
    }
}
